import type { Style } from '../style/style.js';
import type { AnyFeature } from './coverage.js';
import { type Frame, Renderer, type RendererClass } from './renderer.js';
import { RendererRegistry } from './renderer-registry.js';
import { Sizing } from './sizing.js';

/** What to do with a feature whose class has no renderer: throw, skip it with a warning, or draw it with this renderer. */
export type OnMissing = 'throw' | 'skip' | RendererClass;

export interface EngineOptions<M extends OnMissing = OnMissing> {
  /** Default `'throw'`. */
  onMissing?: M;
}

export class MissingRendererError extends Error {
  override readonly name = 'MissingRendererError';

  constructor(readonly className: string) {
    super(
      `there is no renderer for ${className}; register one with registry.with(${className}, YourRenderer)`,
    );
  }
}

class SkippingRenderer extends Renderer {
  render(feature: AnyFeature, _style: Style, { warn }: Frame): void {
    warn(`skipped a feature of the class ${feature.constructor.name}, which has no renderer`);
  }
}

/** Maps each class of feature to a renderer that is built with one sizing. Engines share nothing, so many can draw the same features at once. */
export class RenderEngine<
  Covered extends AnyFeature = never,
  Exact extends AnyFeature = never,
  M extends OnMissing = 'throw',
> {
  /** @internal */ readonly onMissing: OnMissing;
  private readonly byClass = new WeakMap<object, Renderer>();
  private readonly kept = new Map<object, unknown>();

  constructor(
    readonly sizing: Sizing,
    readonly renderers: RendererRegistry<Covered, Exact>,
    { onMissing = 'throw' as M }: EngineOptions<M> = {},
  ) {
    if (!(sizing instanceof Sizing))
      throw new TypeError(
        "an engine's first argument is a Sizing, as in new Sizing({ width: 800, height: 600 })",
      );
    if (!(renderers instanceof RendererRegistry))
      throw new TypeError(
        "an engine's second argument is a RendererRegistry, such as standardRenderers",
      );
    if (onMissing !== 'throw' && onMissing !== 'skip' && typeof onMissing !== 'function')
      throw new RangeError('onMissing must be "throw", "skip" or a renderer class');
    this.onMissing = onMissing;
  }

  /** The renderer that draws a feature. The registry is searched once for each class. */
  rendererFor<F extends AnyFeature>(feature: F): Renderer<F> {
    let renderer = this.byClass.get(feature.constructor);
    if (!renderer) {
      const rendererClass =
        this.renderers.table.find(Object.getPrototypeOf(feature) as object) ??
        this.fallbackFor(feature);
      renderer = this.keep(rendererClass, () => new rendererClass(this.sizing));
      this.byClass.set(feature.constructor, renderer);
    }
    return renderer;
  }

  /** @internal The one object that this engine keeps under `key`, made when first asked for. */
  keep<T>(key: object, make: () => T): T {
    if (!this.kept.has(key)) this.kept.set(key, make());
    return this.kept.get(key) as T;
  }

  private fallbackFor(feature: AnyFeature): RendererClass {
    if (this.onMissing === 'throw') throw new MissingRendererError(feature.constructor.name);
    return this.onMissing === 'skip' ? SkippingRenderer : this.onMissing;
  }
}

/** An engine, whatever it covers. */
export type AnyEngine = RenderEngine<never, never, OnMissing>;

/** What an engine can draw: anything, if it has been told what to do when a renderer is missing. */
export type Drawable<Covered, M> = 'throw' extends M ? Covered : AnyFeature;
