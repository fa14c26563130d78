import type { Space } from '../../features/geometry.js';
import type { Bounds } from '../../features/position.js';
import type { Pixel } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';

/** Features to draw together, in order. */
export interface Batch<F> {
  readonly features: readonly F[];
  /** The view to draw them in. It differs from the one asked for by which copy of the world it shows. */
  readonly view: View;
  /** How many pixels outside the view a feature's geometry lies, at least. */
  readonly gapPx?: (index: number) => number;
  /** Where a feature comes in its source, if that is not its index here. */
  readonly orderOf?: (index: number) => number;
  /** The corners of the tile that they are from. Nothing is drawn outside it, but labels that are anchored in it. */
  readonly tile?: readonly Pixel[];
}

/** What a query is told, and how it answers back. */
export interface Querying {
  readonly signal?: AbortSignal;
  /** Whether features need all their properties, and not only those that the style reads. */
  readonly wantsAllProperties?: boolean;
  readonly warn: (message: string) => void;
  /** A tile could not be had. This throws, unless the rest is wanted without it. */
  readonly fail: (error: unknown) => undefined;
}

/** What a layer asks for the features in view. */
export abstract class Source<F> {
  /** @internal The space of its features, if it has any. */
  abstract readonly space: Space | undefined;

  /** @internal The features that are at hand without loading, from which the engine learns how far their drawing reaches. */
  abstract readonly known: readonly F[];

  /** @internal Imagery and backgrounds are not things to pick. */
  readonly isPickable: boolean = true;

  /** @internal Whether it has symbols of unknown size, which reach over the edges of their tiles. */
  readonly reachesOverTiles: boolean = false;

  /** @internal The classes of its features that have only the properties that their style reads, unless all are wanted. */
  readonly sparingClasses: readonly { prototype: object }[] = [];

  /** @internal The zoom of its most detailed tiles. */
  readonly finestLevel: number = Infinity;

  /** @internal Does in small steps what the first query would otherwise do at once. */
  *prepare(): Generator<void, void> {}

  /** @internal Boxes that together cover the data, for a view to be fitted to. */
  abstract extents(): Iterable<Bounds>;

  /** @internal The features within `marginPx` of a view. */
  abstract query(view: View, marginPx: number, querying: Querying): Promise<Batch<F>[]>;
}
