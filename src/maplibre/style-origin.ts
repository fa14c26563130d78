// A compiled layer remembers what it was made from. `loadStyle(edited, { reuse: scene })` compares
// an edited style with that, and keeps each source, sprite, font and layer whose JSON is the same.

import { haveSameItems } from '../caching/same-items.js';
import { Layer } from '../engine/layer.js';
import type { Scene } from '../engine/scene.js';
import type { Warn } from '../errors/warn.js';

/**
 * All that something was made from. JSON is given as text, and the rest is compared by identity.
 */
type Inputs = readonly unknown[];

/** Something that was loaded for a style, such as a source. */
interface Part {
  readonly inputs: Inputs;
  readonly loading: Promise<unknown>;
  readonly warnings: readonly string[];
}

/** What was loaded for one style, by name. */
type Parts = Map<string, Part>;

/** A compiled layer's `origin` option. */
interface Origin {
  readonly parts: Parts;
  readonly inputs: Inputs;
  /** The layer's options as they were compiled. */
  options?: object;
}

/** Makes the parts and the layers of one style, or takes them from an earlier one. */
export class StyleRecycler {
  private readonly parts: Parts = new Map();
  private readonly earlierParts = new Set<Parts>();
  private readonly earlierLayers = new Map<string | undefined, Layer>();

  constructor(
    earlier: Scene | undefined,
    private readonly warn: Warn,
  ) {
    for (const layer of earlier?.layers ?? []) {
      const origin = originOf(layer);
      if (!origin) continue;
      this.earlierLayers.set(layer.name, layer);
      this.earlierParts.add(origin.parts);
    }
  }

  /** The earlier part of this name if it was made from the same, or else a new one. */
  async part<T>(name: string, inputs: Inputs, load: (warn: Warn) => Promise<T>): Promise<T> {
    const earlier = Array.from(this.earlierParts, (parts) => parts.get(name));
    const kept = earlier.find((part) => part && haveSameItems(part.inputs, inputs));
    const part = kept ?? startLoading(inputs, load);
    this.parts.set(name, part);

    const result = await part.loading;
    for (const warning of part.warnings) {
      this.warn(warning);
    }
    return result as T;
  }

  /**
   * The earlier layer of this id if it was made from the same, or else a new one. A new one takes
   * over the states of its features.
   */
  layer(id: string, inputs: Inputs, compile: () => Layer): Layer {
    const earlier = this.earlierLayers.get(id);
    if (earlier && isAsCompiled(earlier, inputs)) return earlier;

    const { source, style, options } = compile();
    const siblings = [...this.earlierLayers.values()];
    const withStates = siblings.find((layer) => layer.states && layer.source.sharesIdsWith(source));
    const history = { lineage: earlier?.lineage, states: withStates?.states };

    const origin: Origin = { parts: this.parts, inputs };
    const layer = new Layer(source, style, { origin, ...options }, history);
    origin.options = layer.options;
    return layer;
  }
}

function startLoading(inputs: Inputs, load: (warn: Warn) => Promise<unknown>): Part {
  const warnings: string[] = [];
  const loading = load((message) => {
    warnings.push(message);
  });
  return { inputs, loading, warnings };
}

function originOf(layer: Layer): Origin | undefined {
  return layer.options.origin as Origin | undefined;
}

/** Whether a layer was compiled from these inputs, and has been given no other style or options. */
function isAsCompiled(layer: Layer, inputs: Inputs): boolean {
  const origin = originOf(layer)!;
  const compiledOptions = Object.values(origin.options!);
  return (
    haveSameItems(origin.inputs, inputs) &&
    haveSameItems(compiledOptions, Object.values(layer.options))
  );
}
