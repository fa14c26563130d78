import type { FeatureClass } from '../../features/feature.js';
import { ClassTable, type Match, type MatchOptions } from './class-table.js';
import type { AnyFeature, MustDraw } from './coverage.js';
import type { RendererClass } from './renderer.js';

/**
 * Which renderer draws which class of feature. It never changes.
 * `Covered` is the classes that are registered with their subclasses, and `Exact` those without.
 */
export class RendererRegistry<
  Covered extends AnyFeature = never,
  Exact extends AnyFeature = never,
> {
  static readonly empty: RendererRegistry = new RendererRegistry(new ClassTable());

  /** Only for the compiler: a registry that covers more can stand in for one that covers less. */
  declare protected readonly covers?: (feature: Covered, exact: Exact) => void;

  private constructor(/** @internal */ readonly table: ClassTable<RendererClass>) {
    Object.freeze(this);
  }

  /** The registered classes. */
  get classes(): FeatureClass<AnyFeature>[] {
    return this.table.classes as FeatureClass<AnyFeature>[];
  }

  /** A new registry, in which `featureClass` is drawn by `rendererClass`. The nearest registered ancestor wins, in any order. */
  with<F extends AnyFeature, Drawn extends AnyFeature, M extends Match = 'subclasses'>(
    featureClass: FeatureClass<F>,
    rendererClass: RendererClass<Drawn> & MustDraw<F, Drawn>,
    { match }: MatchOptions<M> = {},
  ): M extends 'exact'
    ? RendererRegistry<Covered, Exact | F>
    : RendererRegistry<Covered | F, Exact> {
    if (typeof rendererClass !== 'function')
      throw new TypeError(
        `the renderer for ${featureClass?.name} must be a class that extends Renderer, not an instance`,
      );
    return new RendererRegistry(
      this.table.with(featureClass, rendererClass as RendererClass, match),
    ) as never;
  }
}
