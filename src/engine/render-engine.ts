import type { Style } from '../style/style.js';
import type { AnyFeature } from './coverage.js';
import { EngineCaches } from './engine-caches.js';
import { type Frame, Renderer, type RendererClass } from './renderer.js';
import { RendererRegistry } from './renderer-registry.js';
import { Sizing } from './sizing.js';

/**
 * What to do with a feature whose class has no renderer: throw a `MissingRendererError`, skip the
 * feature with a warning, or draw it with the given renderer class.
 */
export type OnMissing = 'throw' | 'skip' | RendererClass;

/** The options of a `RenderEngine`. */
export interface EngineOptions<M extends OnMissing = OnMissing> {
  /** What to do with a feature whose class has no renderer. Default `'throw'`. */
  onMissing?: M;
}

/** Thrown when a feature is to be drawn and its class has no renderer. */
export class MissingRendererError extends Error {
  /** Always `'MissingRendererError'`. */
  override readonly name = 'MissingRendererError';

  constructor(
    /** The name of the feature class that has no renderer. */
    readonly className: string,
  ) {
    super(
      `there is no renderer for ${className}; ` +
        `register one with registry.with(${className}, YourRenderer)`,
    );
  }
}

/** Stands in for a missing renderer under `onMissing: 'skip'`. */
class SkippingRenderer extends Renderer {
  render(feature: AnyFeature, _style: Style, { warn }: Frame): void {
    warn(`skipped a feature of the class ${feature.constructor.name}, which has no renderer`);
  }
}

/**
 * Maps each class of feature to a renderer that is built with the engine's sizing. Engines share
 * no state, so many can draw the same features at once. Reuse an engine for pictures of one size:
 * it keeps its fonts and pixel memory.
 *
 * The type parameters are inferred. They let the compiler check that every feature in a scene has
 * a renderer.
 */
export class RenderEngine<
  Covered extends AnyFeature = never,
  Exact extends AnyFeature = never,
  M extends OnMissing = 'throw',
> {
  /** @internal */
  readonly onMissing: OnMissing;
  /** @internal */
  readonly caches = new EngineCaches();

  private readonly rendererByFeatureClass = new WeakMap<object, Renderer>();
  /** Feature classes that have the same renderer class share one instance of it. */
  private readonly rendererInstances = new Map<RendererClass, Renderer>();

  constructor(
    /** The size of the engine's images, and of what is drawn on them. */
    readonly sizing: Sizing,
    /** Which renderer class draws which feature class. */
    readonly renderers: RendererRegistry<Covered, Exact>,
    { onMissing = 'throw' as M }: EngineOptions<M> = {},
  ) {
    if (!(sizing instanceof Sizing)) {
      throw new TypeError(
        "an engine's first argument is a Sizing, as in new Sizing({ width: 800, height: 600 })",
      );
    }
    if (!(renderers instanceof RendererRegistry)) {
      throw new TypeError(
        "an engine's second argument is a RendererRegistry, such as standardRenderers",
      );
    }
    if (onMissing !== 'throw' && onMissing !== 'skip' && typeof onMissing !== 'function') {
      throw new RangeError('onMissing must be "throw", "skip" or a renderer class');
    }
    this.onMissing = onMissing;
  }

  /** The renderer that draws a feature. The registry is searched once for each feature class. */
  rendererFor<F extends AnyFeature>(feature: F): Renderer<F> {
    const known = this.rendererByFeatureClass.get(feature.constructor);
    if (known) return known;

    const prototype = Object.getPrototypeOf(feature) as object;
    const rendererClass = this.renderers.table.find(prototype) ?? this.fallbackFor(feature);
    const renderer = this.rendererInstances.get(rendererClass) ?? new rendererClass(this.sizing);
    this.rendererInstances.set(rendererClass, renderer);
    this.rendererByFeatureClass.set(feature.constructor, renderer);
    return renderer;
  }

  private fallbackFor(feature: AnyFeature): RendererClass {
    if (this.onMissing === 'throw') throw new MissingRendererError(feature.constructor.name);
    return this.onMissing === 'skip' ? SkippingRenderer : this.onMissing;
  }
}

/** An engine, whichever feature classes it has renderers for. */
export type AnyEngine = RenderEngine<never, never, OnMissing>;

/**
 * The features that an engine can draw: those that its registry covers, or all of them if its
 * `onMissing` is not `'throw'`.
 */
export type Drawable<Covered, M> = 'throw' extends M ? Covered : AnyFeature;
