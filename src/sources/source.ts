import type { Space } from '../../features/geometry.js';
import type { Bounds } from '../../features/position.js';
import type { View } from '../geometry/view.js';

/** Features to draw together, in order. */
export interface Batch<F> {
  readonly features: readonly F[];
  /** The view to draw them in. It differs from the one asked for by which copy of the world it shows. */
  readonly view: View;
  /** How many pixels outside the view a feature's geometry lies, at least. */
  readonly gapPx?: (index: number) => number;
}

/** What a layer asks for the features in view. */
export abstract class Source<F> {
  /** @internal The space of its features, if it has any. */
  abstract readonly space: Space | undefined;

  /** @internal The features that are at hand without loading, from which the engine learns how far their drawing reaches. */
  abstract readonly known: readonly F[];

  /** @internal Does in small steps what the first query would otherwise do at once. */
  *prepare(): Generator<void, void> {}

  /** @internal Boxes that together cover the data, for a view to be fitted to. */
  abstract extents(): Iterable<Bounds>;

  /** @internal The features within `marginPx` of a view. */
  abstract query(view: View, marginPx: number): Promise<Batch<F>[]>;
}
