import type { Space } from '../../features/position.js';
import type { Feature } from '../../features/feature.js';
import type { Bounds } from '../../features/bounds.js';
import type { Pixel } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';
import type { TileClass } from './tiles/tile-class.js';

/** Features to draw together, in order. */
export interface Batch<F> {
  readonly features: readonly F[];
  /** The view to draw them in. It may show another copy of the world than the queried view. */
  readonly view: View;
  /** Gives a lower bound for how many pixels outside the view a feature's geometry lies. */
  readonly gapPx?: (index: number) => number;
  /**
   * Gives a number that rises along the source's features, and that an edit to others does not
   * change. Without this, that is a feature's index in the batch.
   */
  readonly orderOf?: (index: number) => number;
  /**
   * The corners of the tile that the features come from. Drawing is clipped to the tile, except
   * for labels that are anchored inside it.
   */
  readonly tile?: readonly Pixel[];
}

/** The settings of a query, and the callbacks through which it reports problems. */
export interface QueryContext {
  readonly signal?: AbortSignal;
  /** Whether features need all their properties, and not only those that the style reads. */
  readonly wantsAllProperties?: boolean;
  /**
   * A viewer gives this. A source waits for it before long work, so that the page gets its turn.
   */
  readonly takeTurn?: () => Promise<void>;
  readonly warn: (message: string) => void;
  /** Reports a tile that failed to load. It throws, unless the caller can do without the tile. */
  readonly fail: (error: unknown) => undefined;
}

/** A reason why a set of tiles has nothing to draw in a view. */
export type Gap = 'below-minzoom' | 'outside-bounds' | 'absent-tiles';

/** Knows which views a set of tiles has nothing for. All the layers that read it share one. */
export interface GapFinder {
  /** Gives `undefined` if the view has a tile, even an empty one. */
  find(view: View, signal: AbortSignal | undefined): Promise<Gap | undefined>;
  /** Words a warning. It is the same for every view, so that it need be reported only once. */
  describe(gap: Gap): string;
}

/** `FeatureChanges`, as lists. */
export interface ListedChanges<F> {
  readonly add: F[];
  readonly update: F[];
  readonly remove: (string | number)[];
}

/** A copy of a source, with some features changed. */
export interface ChangedSource<F> {
  readonly source: Source<F>;
  /** The features that went out and came in, or `undefined` if others may be affected too. */
  readonly touched: F[] | undefined;
  /** The ids that were to be updated or removed, but that no feature has. */
  readonly unknownIds: (string | number)[];
}

/** The points that a cluster stands for. */
export interface Cluster<F> {
  /** All the points in it, and in any smaller clusters that it holds. */
  readonly members: F[];
  /** The lowest zoom at which it has come apart. */
  readonly expansionZoom: number;
}

/** Supplies a layer with the features that are in view. */
export abstract class Source<F> {
  /** @internal The space of the source's features. It is `undefined` if there are none. */
  abstract readonly space: Space | undefined;

  /**
   * @internal The features that are available without loading anything. The engine learns from
   * them how far the layer's drawing reaches.
   */
  abstract readonly known: readonly F[];

  /** @internal Whether picking can find the features. Imagery and backgrounds are not picked. */
  readonly isPickable: boolean = true;

  /** @internal Whether the source has symbols of unknown size that cross their tiles' edges. */
  readonly reachesOverTiles: boolean = false;

  /**
   * @internal The feature classes whose instances carry only the properties that the style reads,
   * unless a query asks for all of them.
   */
  readonly classesWithPartialProperties: readonly { prototype: object }[] = [];

  /**
   * @internal Whether users' code draws features that have to be loaded first. Their reach cannot
   * be measured in advance, so it is assumed.
   */
  readonly hasUnknownReach: boolean = false;

  /**
   * @internal Only a source whose data may change has this. It gives a source that keeps what it
   * loads for no longer than one picture.
   */
  forPicture?(picture: object): Source<F>;

  /** @internal Finds a class that would take some features, had `loadStyle` been told of it. */
  findMissedClass?(tileClasses: readonly TileClass[]): TileClass | undefined;

  /** @internal Only a source whose features are all in memory can be changed. */
  withChanges?(changes: ListedChanges<F>): ChangedSource<F>;

  /** @internal Only a source that draws the very features that it holds can find them by id. */
  findById?(id: string | number): F[];

  /** @internal Describes a feature, if it is a cluster that this source made. */
  findCluster?(feature: Feature<object>): Promise<Cluster<Feature<object>> | undefined>;

  /** @internal Whether another source has the same features under the same ids. */
  sharesIdsWith(other: Source<unknown>): boolean {
    return other === this;
  }

  /** @internal Only a source that loads tiles has one. */
  readonly gaps: GapFinder | undefined = undefined;

  /** @internal The zoom level of the smallest tiles that the source's features come in. */
  finestLevelIn(_view: View): number {
    return Infinity;
  }

  /** @internal Does in small steps the work that the first query would otherwise do at once. */
  *prepare(): Generator<void, void> {}

  /** @internal Gives boxes that together cover the data, so that a view can be fitted to it. */
  abstract extents(): Iterable<Bounds>;

  /**
   * @internal Finds the features that are within `marginPx` of a view. For tiles, that margin is
   * only an estimate, which decides what to load. They leave out only the features that are beyond
   * `maxReachPx`.
   */
  abstract query(
    view: View,
    marginPx: number,
    context: QueryContext,
    maxReachPx?: number,
  ): Promise<Batch<F>[]>;
}
