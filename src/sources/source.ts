import type { Space } from '../../features/position.js';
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
  /** Gives a feature's index in its source. Without this, that is its index in the batch. */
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
