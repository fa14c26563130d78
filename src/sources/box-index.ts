import Flatbush from 'flatbush';
import { type Bounds, boundsOfPairs, joinBounds } from '../../features/bounds.js';

// The boxes lie in one flat array, with four numbers for each.
const STRIDE = 4;
const WEST = 0;
const SOUTH = 1;
const EAST = 2;
const NORTH = 3;

// Boxes are measured and put into trees in portions, so that neither job blocks a page for long.
const BOXES_PER_TREE = 16_384;
const MAX_BOXES_PER_MEASURING_STEP = 4096;
const MIN_MEASURING_STEPS = 16;

/** Building a tree costs about as much as this many scans, so trees wait until it pays. */
const SCANS_BEFORE_TREES = 16;
const MIN_BOXES_FOR_TREES = 256;
/** A search counts as narrow if it finds less than this share of the boxes. */
const NARROW_SHARE = 1 / 64;
const SAMPLE_SIZE = 256;

/**
 * Finds which of many boxes intersect a given one. It starts by scanning all of them, and builds
 * R-trees only once there have been enough narrow searches to repay that.
 */
export class BoxIndex {
  /** The box around all the boxes that have been measured so far. */
  bounds: Bounds = boundsOfPairs([]);
  private readonly boxes: Float64Array;
  /** Each tree holds the next `BOXES_PER_TREE` boxes. Boxes past the last tree are scanned. */
  private readonly trees: Flatbush[] = [];
  private measuredCount = 0;
  private narrowSearchCount = 0;

  constructor(
    private readonly count: number,
    private readonly measure: (index: number) => Bounds,
  ) {
    this.boxes = new Float64Array(STRIDE * count);
  }

  /**
   * Measures some more boxes, and returns whether any are left. Call it until it returns false
   * before using the other methods.
   */
  measureMore(): boolean {
    const { boxes, count } = this;
    const start = this.measuredCount;
    if (start === count) return false;

    const stepSize = Math.min(MAX_BOXES_PER_MEASURING_STEP, Math.ceil(count / MIN_MEASURING_STEPS));
    const end = Math.min(count, start + stepSize);
    for (let index = start; index < end; index++) {
      this.measureBox(index);
    }

    const stepBounds = boundsOfPairs(boxes, STRIDE * start, STRIDE * end);
    this.bounds = joinBounds(this.bounds, stepBounds);
    this.measuredCount = end;
    return end < count;
  }

  /**
   * Takes the boxes of another index, but for those at `removedIndexes` there. Only the boxes at
   * `newIndexes` here are measured.
   */
  copyFrom(
    other: BoxIndex,
    removedIndexes: readonly number[],
    newIndexes: readonly number[],
  ): void {
    let start = 0;
    for (const [removedCount, end] of [...removedIndexes, other.count].entries()) {
      const stretch = other.boxes.subarray(STRIDE * start, STRIDE * end);
      this.boxes.set(stretch, STRIDE * (start - removedCount));
      start = end + 1;
    }

    for (const index of newIndexes) {
      this.measureBox(index);
    }
    this.measuredCount = this.count;

    // Without removals, a box that is replaced has the same index in both.
    const mayShrink = removedIndexes.length > 0 || newIndexes.some((i) => other.reachesEdge(i));
    this.bounds = mayShrink
      ? boundsOfPairs(this.boxes)
      : newIndexes.reduce((all, index) => joinBounds(all, this.boundsAt(index)), other.bounds);
  }

  /** Whether there is a box at an index, and it touches the edge of the box around them all. */
  private reachesEdge(index: number): boolean {
    return index < this.count && this.boundsAt(index).some((side, i) => side === this.bounds[i]);
  }

  private measureBox(index: number): void {
    const { boxes } = this;
    const box = this.measure(index);
    const crossesAntimeridian = box[EAST] < box[WEST];
    const offset = STRIDE * index;
    boxes[offset + WEST] = box[WEST];
    boxes[offset + SOUTH] = box[SOUTH];
    boxes[offset + EAST] = crossesAntimeridian ? box[EAST] + 360 : box[EAST];
    boxes[offset + NORTH] = box[NORTH];
  }

  boundsAt(index: number): Bounds {
    const { boxes } = this;
    const offset = STRIDE * index;
    return [
      boxes[offset + WEST],
      boxes[offset + SOUTH],
      boxes[offset + EAST],
      boxes[offset + NORTH],
    ];
  }

  /** Whether the box at `index` overlaps or touches `area`. */
  intersects(index: number, area: Bounds): boolean {
    const { boxes } = this;
    const offset = STRIDE * index;
    return (
      boxes[offset + WEST] <= area[EAST] &&
      boxes[offset + EAST] >= area[WEST] &&
      boxes[offset + SOUTH] <= area[NORTH] &&
      boxes[offset + NORTH] >= area[SOUTH]
    );
  }

  /** Whether every box lies inside `area`. */
  liesWithin(area: Bounds): boolean {
    const { bounds } = this;
    return (
      bounds[WEST] >= area[WEST] &&
      bounds[SOUTH] >= area[SOUTH] &&
      bounds[EAST] <= area[EAST] &&
      bounds[NORTH] <= area[NORTH]
    );
  }

  /** Estimates from an even sample what share of the boxes intersect `area`, from 0 to 1. */
  estimateShareIn(area: Bounds): number {
    let hits = 0;
    for (let sample = 0; sample < SAMPLE_SIZE; sample++) {
      const index = Math.floor((sample * this.count) / SAMPLE_SIZE);
      if (this.intersects(index, area)) hits++;
    }
    return hits / SAMPLE_SIZE;
  }

  /** Returns the indexes of the boxes that intersect `area`, in ascending order. */
  search(area: Bounds): number[] {
    const isNarrow = this.count >= MIN_BOXES_FOR_TREES && this.estimateShareIn(area) < NARROW_SHARE;
    if (!isNarrow) return this.scan(area, 0, []);

    this.narrowSearchCount++;
    if (this.narrowSearchCount > SCANS_BEFORE_TREES && this.firstWithoutTree < this.count) {
      this.addTree();
    }
    return this.scan(area, this.firstWithoutTree, this.searchTrees(area));
  }

  /** The index of the first box that is in no tree. */
  private get firstWithoutTree(): number {
    return this.trees.length * BOXES_PER_TREE;
  }

  /** Tests every box from `start` on, appends the matches to `found`, and returns that. */
  private scan(area: Bounds, start: number, found: number[]): number[] {
    for (let index = start; index < this.count; index++) {
      if (this.intersects(index, area)) found.push(index);
    }
    return found;
  }

  private searchTrees([west, south, east, north]: Bounds): number[] {
    return this.trees.flatMap((tree, treeIndex) => {
      const indexesInTree = tree.search(west, south, east, north).sort((a, b) => a - b);
      return indexesInTree.map((index) => treeIndex * BOXES_PER_TREE + index);
    });
  }

  private addTree(): void {
    const start = this.firstWithoutTree;
    const tree = new Flatbush(Math.min(BOXES_PER_TREE, this.count - start));
    for (let index = start; index < start + tree.numItems; index++) {
      const [west, south, east, north] = this.boundsAt(index);
      tree.add(west, south, east, north);
    }
    tree.finish();
    this.trees.push(tree);
  }
}
