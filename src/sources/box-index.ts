import Flatbush from 'flatbush';
import { type Bounds, boundsOfPairs, joinBounds } from '../../features/position.js';

/** Boxes are measured, and given trees, a run at a time, so that neither holds up a page for long. */
const RUN_LENGTH = 16_384;
/** Building a tree costs about as much as this many scans, so trees are built once that many have found little. */
const SCANS_BEFORE_TREES = 16;
const MIN_BOXES_FOR_TREES = 256;
const SAMPLE_SIZE = 256;

/** Finds which of many boxes meet another. */
export class BoxIndex {
  /** The box around all that have been measured. */
  bounds: Bounds = boundsOfPairs([]);
  private readonly boxes: Float64Array;
  private readonly trees: Flatbush[] = [];
  private measured = 0;
  private sparseScans = 0;

  constructor(
    private readonly count: number,
    private readonly measure: (index: number) => Bounds,
  ) {
    this.boxes = new Float64Array(4 * count);
  }

  /** Measures some more boxes, and says whether any are left. The other methods need them all. */
  measureMore(): boolean {
    const { boxes, measured } = this;
    if (measured === this.count) return false;
    const end = Math.min(
      this.count,
      measured + Math.min(RUN_LENGTH / 4, Math.ceil(this.count / 16)),
    );
    for (let i = measured; i < end; i++) {
      const box = this.measure(i);
      boxes[4 * i] = box[0];
      boxes[4 * i + 1] = box[1];
      boxes[4 * i + 2] = box[2] < box[0] ? box[2] + 360 : box[2];
      boxes[4 * i + 3] = box[3];
    }
    this.bounds = joinBounds(this.bounds, boundsOfPairs(boxes, 4 * measured, 4 * end));
    this.measured = end;
    return end < this.count;
  }

  boundsAt(index: number): Bounds {
    const { boxes } = this;
    return [boxes[4 * index], boxes[4 * index + 1], boxes[4 * index + 2], boxes[4 * index + 3]];
  }

  meets(index: number, other: Bounds): boolean {
    const { boxes } = this;
    return (
      boxes[4 * index] <= other[2] &&
      boxes[4 * index + 2] >= other[0] &&
      boxes[4 * index + 1] <= other[3] &&
      boxes[4 * index + 3] >= other[1]
    );
  }

  liesWithin([west, south, east, north]: Bounds): boolean {
    const { bounds } = this;
    return bounds[0] >= west && bounds[1] >= south && bounds[2] <= east && bounds[3] <= north;
  }

  /** By a sample, the share of the boxes that meet `wanted`. */
  shareIn(wanted: Bounds): number {
    let count = 0;
    for (let i = 0; i < SAMPLE_SIZE; i++)
      if (this.meets(Math.floor((i * this.count) / SAMPLE_SIZE), wanted)) count++;
    return count / SAMPLE_SIZE;
  }

  /** The indexes of the boxes that meet `wanted`, in rising order. */
  search(wanted: Bounds): number[] {
    const isSparse = this.count >= MIN_BOXES_FOR_TREES && this.shareIn(wanted) < 1 / 64;
    if (
      isSparse &&
      ++this.sparseScans > SCANS_BEFORE_TREES &&
      this.trees.length * RUN_LENGTH < this.count
    )
      this.addTree();
    const trees = isSparse ? this.trees : [];
    const found = trees.flatMap((tree, run) =>
      tree
        .search(...wanted)
        .sort((a, b) => a - b)
        .map((i) => run * RUN_LENGTH + i),
    );
    for (let i = trees.length * RUN_LENGTH; i < this.count; i++)
      if (this.meets(i, wanted)) found.push(i);
    return found;
  }

  private addTree(): void {
    const start = this.trees.length * RUN_LENGTH;
    const tree = new Flatbush(Math.min(RUN_LENGTH, this.count - start));
    for (let i = start; i < start + tree.numItems; i++) tree.add(...this.boundsAt(i));
    tree.finish();
    this.trees.push(tree);
  }
}
