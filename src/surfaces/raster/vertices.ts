import type { Path } from '../../geometry/path.js';
import type { Box } from '../../geometry/pixel.js';
import { type Heap, Room } from './heap.js';
import type { Pointer } from './kernels.js';

/** The parts of one path in the kernels' memory, as x, y pairs in device pixels. */
export class Vertices {
  pairs: Pointer = 0;
  /** For each part, how many vertices there are up to its end. */
  ends: Pointer = 0;
  partCount = 0;
  private readonly pairRoom: Room;
  private readonly endRoom: Room;

  constructor(
    private readonly heap: Heap,
    private readonly pixelRatio: number,
  ) {
    this.pairRoom = new Room(heap);
    this.endRoom = new Room(heap);
  }

  loadPath({ coordinates, offsets }: Path['shape'], transform: Path['transform']): void {
    const first = offsets[0];
    const last = offsets[offsets.length - 1];
    this.reserve(last - first, offsets.length - 1);
    const { doubles, integers } = this.heap;
    const a = transform.a * this.pixelRatio;
    const b = transform.b * this.pixelRatio;
    const dx = transform.dx * this.pixelRatio;
    const dy = transform.dy * this.pixelRatio;
    for (let i = first, at = this.pairs >> 3; i < last; i += 2, at += 2) {
      const x = coordinates[i];
      const y = coordinates[i + 1];
      doubles[at] = a * x - b * y + dx;
      doubles[at + 1] = b * x + a * y + dy;
    }
    for (let part = 0; part < this.partCount; part++)
      integers[(this.ends >> 2) + part] = (offsets[part + 1] - first) >> 1;
  }

  /** Loads parts that are already in CSS pixels. */
  loadParts(parts: readonly (readonly number[])[]): void {
    this.reserve(
      parts.reduce((sum, part) => sum + part.length, 0),
      parts.length,
    );
    const { doubles, integers } = this.heap;
    const start = this.pairs >> 3;
    let at = start;
    parts.forEach((part, index) => {
      for (let i = 0; i < part.length; i++) doubles[at++] = part[i] * this.pixelRatio;
      integers[(this.ends >> 2) + index] = (at - start) >> 1;
    });
  }

  /** The index of a part's first vertex. One more part than there are gives the count of all. */
  startOf(part: number): number {
    return part === 0 ? 0 : this.heap.integers[(this.ends >> 2) + part - 1];
  }

  box(): Box {
    const { doubles } = this.heap;
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = this.pairs >> 3, end = at + 2 * this.startOf(this.partCount); at < end; at += 2) {
      left = Math.min(left, doubles[at]);
      right = Math.max(right, doubles[at]);
      top = Math.min(top, doubles[at + 1]);
      bottom = Math.max(bottom, doubles[at + 1]);
    }
    return { left, top, right, bottom };
  }

  private reserve(numberCount: number, partCount: number): void {
    this.pairs = this.pairRoom.reserve(8 * numberCount);
    this.ends = this.endRoom.reserve(4 * partCount);
    this.partCount = partCount;
  }
}
