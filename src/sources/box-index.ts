import Flatbush from 'flatbush';
import { type Bounds, boundsOfPairs } from '../../features/position.js';

/** Building a tree costs about as much as this many scans, so it is built once that many have found little. */
const SCANS_BEFORE_TREE = 16;
const MIN_BOXES_FOR_TREE = 256;
const SAMPLE_SIZE = 256;

/** Finds which of many boxes meet another. */
export class BoxIndex {
  /** The box around them all. */
  readonly bounds: Bounds;
  private readonly boxes: Float64Array;
  private tree: Flatbush | undefined;
  private sparseScans = 0;

  constructor(
    private readonly count: number,
    boundsAt: (index: number) => Bounds,
  ) {
    const boxes = new Float64Array(4 * count);
    for (let i = 0; i < count; i++) {
      const box = boundsAt(i);
      boxes[4 * i] = box[0];
      boxes[4 * i + 1] = box[1];
      boxes[4 * i + 2] = box[2] < box[0] ? box[2] + 360 : box[2];
      boxes[4 * i + 3] = box[3];
    }
    this.boxes = boxes;
    this.bounds = boundsOfPairs(boxes);
  }

  boundsAt(index: number): Bounds {
    const { boxes } = this;
    return [boxes[4 * index], boxes[4 * index + 1], boxes[4 * index + 2], boxes[4 * index + 3]];
  }

  meets(index: number, other: Bounds): boolean {
    const { boxes } = this;
    return boxes[4 * index] <= other[2] && boxes[4 * index + 2] >= other[0] && boxes[4 * index + 1] <= other[3] && boxes[4 * index + 3] >= other[1];
  }

  liesWithin([west, south, east, north]: Bounds): boolean {
    const { bounds } = this;
    return bounds[0] >= west && bounds[1] >= south && bounds[2] <= east && bounds[3] <= north;
  }

  /** Whether, by a sample, nearly all of very many boxes meet `wanted`. */
  isMostlyIn(wanted: Bounds): boolean {
    const step = Math.floor(this.count / SAMPLE_SIZE);
    let missed = 0;
    for (let i = 0; i < SAMPLE_SIZE; i++) if (!this.meets(i * step, wanted)) missed++;
    return step >= 64 && missed < SAMPLE_SIZE / 10;
  }

  /** The indexes of the boxes that meet `wanted`, in rising order. */
  search(wanted: Bounds): ArrayLike<number> {
    if (this.sparseScans >= SCANS_BEFORE_TREE && this.shareCoveredBy(wanted) < 1 / 64) {
      return Uint32Array.from((this.tree ??= this.buildTree()).search(...wanted)).sort();
    }
    const found: number[] = [];
    for (let i = 0; i < this.count; i++) if (this.meets(i, wanted)) found.push(i);
    if (this.count >= MIN_BOXES_FOR_TREE && found.length < this.count / 64) this.sparseScans++;
    return found;
  }

  private shareCoveredBy([west, south, east, north]: Bounds): number {
    const { bounds } = this;
    return Math.min(1, (east - west) / (bounds[2] - bounds[0])) * Math.min(1, (north - south) / (bounds[3] - bounds[1]));
  }

  private buildTree(): Flatbush {
    const tree = new Flatbush(this.count);
    for (let i = 0; i < this.count; i++) tree.add(...this.boundsAt(i));
    tree.finish();
    return tree;
  }
}
