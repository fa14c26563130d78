import { Feature } from '../../features/feature.js';
import { Geometry } from '../../features/geometry.js';
import type { Space } from '../../features/position.js';
import type { Bounds } from '../../features/bounds.js';
import { ShapeCache } from '../geometry/shape-cache.js';
import type { View } from '../geometry/view.js';
import { BoxIndex } from './box-index.js';
import { FeatureList } from './feature-list.js';
import { type Batch, type ChangedSource, type ListedChanges, Source } from './source.js';

// When most of a large layer is in view, listing that part costs more than passing over the rest.
const LARGE_FEATURE_COUNT = 10_000;
const MOSTLY_IN_VIEW_SHARE = 0.9;

/** Features that are all in memory, indexed by their bounds. */
export class MemorySource<F extends Feature<object>> extends Source<F> {
  readonly space: Space | undefined;
  readonly known: readonly F[];
  private readonly list: FeatureList<F>;
  /** It may be only partly measured. Read it through `measuredBoxes`. */
  private readonly boxes: BoxIndex;

  /** The features of a `FeatureList` have been checked already. */
  constructor(
    features: Iterable<F> | FeatureList<F>,
    private readonly shapes = new ShapeCache(),
  ) {
    super();
    this.list = features instanceof FeatureList ? features : toCheckedList(features);
    this.known = this.list.features;
    this.boxes = new BoxIndex(this.known.length, (index) => this.known[index].bounds());
    this.space = this.known[0]?.space;
  }

  override withChanges(changes: ListedChanges<F>): ChangedSource<F> {
    const incoming = changes.add.concat(changes.update);
    const space = this.space ?? incoming[0]?.space;
    incoming.forEach((feature, index) => checkFeature(feature, index, space, 'the change'));

    const { list, touched, removedIndexes, newIndexes, unknownIds } = this.list.with(changes);
    const source = new MemorySource(list, this.shapes);
    source.boxes.copyFrom(this.measuredBoxes(), removedIndexes, newIndexes);
    return { source, touched, unknownIds };
  }

  override findById(id: string | number): F[] {
    return this.list.find(id);
  }

  override *prepare(): Generator<void, void> {
    while (this.boxes.measureMore()) {
      yield;
    }
  }

  *extents(): Iterable<Bounds> {
    if (this.known.length === 0) return;

    const boxes = this.measuredBoxes();
    if (this.space === 'plane' || fitsInHemisphere(boxes.bounds)) {
      yield boxes.bounds;
      return;
    }

    // Data that seems this wide may really be narrow, and lie on both sides of the antimeridian.
    // Only the boxes of its parts can tell.
    for (let index = 0; index < this.known.length; index++) {
      const box = boxes.boundsAt(index);
      const { geometry } = this.known[index] as { geometry?: unknown };
      if (fitsInHemisphere(box) || !(geometry instanceof Geometry)) yield box;
      else yield* boundsOfParts(geometry);
    }
  }

  query(view: View, marginPx: number): Promise<Batch<F>[]> {
    if (this.known.length === 0) return Promise.resolve([]);

    const cachingView = view.with({ shapes: this.shapes });
    const worldCopies = cachingView.copiesShowing(this.measuredBoxes().bounds, marginPx);
    const batches = worldCopies.map((copy) => {
      const isCurved = copy.projection.isCurved;
      return isCurved ? this.findInCurvedView(copy, marginPx) : this.findInFlatView(copy, marginPx);
    });
    return Promise.resolve(batches);
  }

  /** Finishes whatever measuring `prepare` has left, and returns the index. */
  private measuredBoxes(): BoxIndex {
    while (this.boxes.measureMore()) {
      // Each call measures one more portion.
    }
    return this.boxes;
  }

  /** Finds the features for a projection that bends boxes: any but Web Mercator and the plane. */
  private findInCurvedView(view: View, marginPx: number): Batch<F> {
    const boxes = this.measuredBoxes();
    const allFeatures = this.known;
    const [west, south, east, north] = view.bounds(marginPx);
    const [dataWest, , dataEast] = boxes.bounds;

    // Longitudes past 180° are drawn a full turn away from where they are indexed, so near the
    // antimeridian only latitude can rule a feature out.
    const wraps = dataWest < -180 || dataEast > 180 || west <= -180 || east >= 180;
    const area: Bounds = wraps ? [-Infinity, south, Infinity, north] : [west, south, east, north];
    const found = boxes.search(area);

    const features = found.map((index) => allFeatures[index]);
    return { features, view, orderOf: (i) => this.list.serialAt(found[i]) };
  }

  /** Finds the features for Web Mercator or the plane, where a box stays a box. */
  private findInFlatView(view: View, marginPx: number): Batch<F> {
    const boxes = this.measuredBoxes();
    const allFeatures = this.known;
    const viewBounds = view.bounds();
    const orderOf = this.list.hasGaps
      ? (index: number): number => this.list.serialAt(index)
      : undefined;
    if (boxes.liesWithin(viewBounds)) return { features: allFeatures, view, orderOf };

    const gapPxAt = (index: number): number =>
      boxes.intersects(index, viewBounds) ? 0 : distanceOutsidePx(boxes.boundsAt(index), view);

    const isLarge = allFeatures.length > LARGE_FEATURE_COUNT;
    if (isLarge && boxes.estimateShareIn(viewBounds) > MOSTLY_IN_VIEW_SHARE) {
      return { features: allFeatures, view, gapPx: gapPxAt, orderOf };
    }

    const found = boxes.search(view.bounds(marginPx));
    const features = new Array<F>(found.length);
    for (let i = 0; i < found.length; i++) {
      features[i] = allFeatures[found[i]];
    }
    return {
      features,
      view,
      gapPx: (i) => gapPxAt(found[i]),
      orderOf: (i) => this.list.serialAt(found[i]),
    };
  }
}

function toCheckedList<F extends Feature<object>>(iterable: Iterable<F>): FeatureList<F> {
  const features = Array.from(iterable);
  const space = features[0]?.space;
  features.forEach((feature, index) => checkFeature(feature, index, space, 'the layer'));
  return new FeatureList(features);
}

/** `listName` says what the index is in. */
function checkFeature(
  feature: Feature<object>,
  index: number,
  space: Space | undefined,
  listName: string,
): void {
  if (!(feature instanceof Feature)) {
    throw new TypeError(
      `item ${index} of ${listName} is not a Feature; parseGeoJSON makes features from GeoJSON`,
    );
  }
  if (feature.space !== space) {
    throw new TypeError(
      `feature ${index} of ${listName} is in the space "${feature.space}", ` +
        `but the first is in "${space}"`,
    );
  }
}

function fitsInHemisphere(bounds: Bounds): boolean {
  const west = bounds[0];
  const east = bounds[2];
  return east - west <= 180;
}

/** Gives a box for each point, line or ring of a geometry. */
function boundsOfParts(geometry: Geometry): Iterable<Bounds> {
  if (geometry.topology !== 'points') return geometry.partBounds();

  const [points] = geometry.parts();
  return points.map(([x, y]): Bounds => [x, y, x, y]);
}

/** Measures how far a box lies outside a view, along the axis on which that is furthest. */
function distanceOutsidePx(bounds: Bounds, view: View): number {
  const worldBox = view.projection.boundsToWorld(bounds);
  const { left, top, right, bottom } = view.transform.applyToBox(worldBox);
  return Math.max(0, -right, -bottom, left - view.width, top - view.height);
}
