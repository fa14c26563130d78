import { Feature } from '../../features/feature.js';
import { Geometry, type Space } from '../../features/geometry.js';
import type { Bounds } from '../../features/position.js';
import { ShapeCache } from '../geometry/shape-cache.js';
import type { View } from '../geometry/view.js';
import { BoxIndex } from './box-index.js';
import { type Batch, Source } from './source.js';

/** Features that are all in memory, indexed by their bounds. */
export class MemorySource<F extends Feature<object>> extends Source<F> {
  readonly space: Space | undefined;
  readonly known: readonly F[];
  private readonly shapes = new ShapeCache();
  private readonly boxes: BoxIndex;

  constructor(features: Iterable<F>) {
    super();
    this.known = Array.from(features);
    this.boxes = new BoxIndex(this.known.length, (i) => this.known[i].bounds());
    this.space = this.known[0]?.space;
    this.known.forEach((feature, i) => {
      if (!(feature instanceof Feature))
        throw new TypeError(
          `item ${i} of the layer is not a Feature; parseGeoJSON makes features from GeoJSON`,
        );
      if (feature.space !== this.space)
        throw new TypeError(
          `feature ${i} of the layer is in the space "${feature.space}", but the first is in "${this.space}"`,
        );
    });
  }

  private get index(): BoxIndex {
    while (this.boxes.measureMore());
    return this.boxes;
  }

  override *prepare(): Generator<void, void> {
    while (this.boxes.measureMore()) yield;
  }

  *extents(): Iterable<Bounds> {
    if (this.known.length === 0) return;
    const { bounds } = this.index;
    if (this.space === 'plane' || bounds[2] - bounds[0] <= 180) {
      yield bounds;
      return;
    }
    // Data this wide may really be narrow, on both sides of the antimeridian. Only its parts can tell.
    for (let i = 0; i < this.known.length; i++) {
      const box = this.index.boundsAt(i);
      const { geometry } = this.known[i] as { geometry?: unknown };
      if (box[2] - box[0] <= 180 || !(geometry instanceof Geometry)) yield box;
      else if (geometry.topology === 'points')
        yield* geometry.parts()[0].map(([x, y]): Bounds => [x, y, x, y]);
      else yield* geometry.partBounds();
    }
  }

  query(view: View, marginPx: number): Promise<Batch<F>[]> {
    const copies =
      this.known.length === 0
        ? []
        : view.with({ shapes: this.shapes }).copiesShowing(this.index.bounds, marginPx);
    return Promise.resolve(copies.map((copy) => this.batchIn(copy, marginPx)));
  }

  private batchIn(view: View, marginPx: number): Batch<F> {
    const { index, known } = this;
    if (view.projection.home) {
      // Longitudes past 180° are drawn a turn away from where they are indexed.
      const [west, south, east, north] = view.bounds(marginPx);
      const wraps = index.bounds[0] < -180 || index.bounds[2] > 180 || west <= -180 || east >= 180;
      const near = index.search(
        wraps ? [-Infinity, south, Infinity, north] : [west, south, east, north],
      );
      return { features: near.map((at) => known[at]), view, orderOf: (i) => near[i] };
    }
    const inView = view.bounds();
    if (index.liesWithin(inView)) return { features: known, view };

    const gapAt = (at: number): number => {
      if (index.meets(at, inView)) return 0;
      const { left, top, right, bottom } = view.transform.applyToBox(
        view.projection.boxOf(index.boundsAt(at)),
      );
      return Math.max(0, -right, -bottom, left - view.width, top - view.height);
    };
    // Where most of the layer is in view, listing that part would cost more than passing over the rest.
    if (known.length > 10_000 && index.shareIn(inView) > 0.9)
      return { features: known, view, gapPx: gapAt };

    const found = index.search(view.bounds(marginPx));
    const features = new Array<F>(found.length);
    for (let i = 0; i < found.length; i++) features[i] = known[found[i]];
    return { features, view, gapPx: (i) => gapAt(found[i]), orderOf: (i) => found[i] };
  }
}
