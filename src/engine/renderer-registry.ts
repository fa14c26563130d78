import type { FeatureClass } from '../../features/feature.js';
import {
  TileClass,
  type TileClassFeature,
  type TileClassOptions,
} from '../sources/tiles/tile-class.js';
import { ClassTable, type Match, type MatchOptions } from './class-table.js';
import type { AnyFeature, MustDraw } from './coverage.js';
import type { RendererClass } from './renderer.js';

/**
 * Which renderer class draws which feature class. A registry is immutable: start from
 * `standardRenderers` or `RendererRegistry.empty`, and make new ones with `with`.
 *
 * The type parameters are inferred. `Covered` is the classes that are registered along with their
 * subclasses, and `Exact` is those that are registered alone.
 */
export class RendererRegistry<
  Covered extends AnyFeature = never,
  Exact extends AnyFeature = never,
> {
  /** A registry with no renderers. */
  static readonly empty: RendererRegistry = new RendererRegistry(new ClassTable());

  /** Exists only in types, so that a registry that covers more can stand in for one with less. */
  declare protected readonly covers?: (feature: Covered, exact: Exact) => void;

  private constructor(
    /** @internal */ readonly table: ClassTable<RendererClass>,
    /** @internal */ readonly tileClasses: readonly TileClass[] = [],
  ) {
    Object.freeze(this);
  }

  /** The feature classes that are registered, in the order of their first registration. */
  get classes(): FeatureClass<AnyFeature>[] {
    return this.table.classes as FeatureClass<AnyFeature>[];
  }

  /**
   * A new registry, in which `rendererClass` draws `featureClass`. A class that is not registered
   * gets the renderer of its nearest ancestor that is, whatever the order of registration.
   */
  with<F extends AnyFeature, Drawn extends AnyFeature, M extends Match = 'subclasses'>(
    featureClass: FeatureClass<F>,
    rendererClass: RendererClass<Drawn> & MustDraw<F, Drawn>,
    { match }: MatchOptions<M> = {},
  ): M extends 'exact'
    ? RendererRegistry<Covered, Exact | F>
    : RendererRegistry<Covered | F, Exact> {
    if (typeof rendererClass !== 'function') {
      throw new TypeError(
        `the renderer for ${featureClass?.name} must be a class that extends Renderer, ` +
          'not an instance',
      );
    }
    const table = this.table.with(featureClass, rendererClass as RendererClass, match);
    // TypeScript cannot check a value against a conditional return type.
    return new RendererRegistry(table, this.tileClasses) as never;
  }

  /**
   * A new registry, with which `loadStyle` reads some features of vector tiles as `featureClass`.
   * If several classes would take a feature, the one that was added last does.
   */
  withTileClass<F extends TileClassFeature>(
    featureClass: FeatureClass<F>,
    options: TileClassOptions<NoInfer<F>['properties']>,
  ): RendererRegistry<Covered, Exact> {
    const tileClass = new TileClass(featureClass, options);
    return new RendererRegistry(this.table, [...this.tileClasses, tileClass]);
  }
}
