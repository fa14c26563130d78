import { isFasterUnculled, visibleRings } from '../../geometry/cull.js';
import type { Path } from '../../geometry/path.js';
import { type Box, growBox } from '../../geometry/box.js';
import { doubleIndex, type Heap, HeapBuffer, integerIndex } from './heap.js';
import type { Pointer } from './kernels.js';

const COORDINATE_BYTES = Float64Array.BYTES_PER_ELEMENT;
const VERTEX_BYTES = 2 * COORDINATE_BYTES;
const PART_END_BYTES = Int32Array.BYTES_PER_ELEMENT;

/** Rings are cut this far outside the picture, in CSS pixels, so that the cuts do not show. */
const RING_MARGIN_PX = 1;

/**
 * The path that is being drawn, in the kernels' memory. Its parts are its rings or lines. Each load
 * replaces the last.
 */
export class Vertices {
  /** The vertices of all parts, as x, y pairs of doubles in device pixels. */
  pairs: Pointer = 0;
  /** For each part, the number of vertices up to its end, as a 32-bit integer. */
  partEnds: Pointer = 0;
  partCount = 0;

  private readonly pairBuffer: HeapBuffer;
  private readonly partEndBuffer: HeapBuffer;

  constructor(
    private readonly heap: Heap,
    private readonly pixelRatio: number,
  ) {
    this.pairBuffer = new HeapBuffer(heap);
    this.partEndBuffer = new HeapBuffer(heap);
  }

  /** The number of vertices in all parts. */
  get count(): number {
    return this.partStart(this.partCount);
  }

  /** Loads a path to be filled. Where that pays, it leaves out what is outside `visibleBox`. */
  loadRings(path: Path, visibleBox: Box): void {
    if (isFasterUnculled(path, visibleBox)) {
      this.loadShape(path.shape, path.transform);
    } else {
      this.loadParts(visibleRings(path, growBox(visibleBox, RING_MARGIN_PX)));
    }
  }

  /** Loads the whole of a shape, which `transform` takes to CSS pixels. */
  loadShape({ coordinates, offsets }: Path['shape'], transform: Path['transform']): void {
    const start = offsets[0];
    const end = offsets[offsets.length - 1];
    this.reserve(end - start, offsets.length - 1);
    const { doubles, integers } = this.heap;

    const a = transform.a * this.pixelRatio;
    const b = transform.b * this.pixelRatio;
    const dx = transform.dx * this.pixelRatio;
    const dy = transform.dy * this.pixelRatio;
    let target = doubleIndex(this.pairs);
    for (let i = start; i < end; i += 2) {
      const x = coordinates[i];
      const y = coordinates[i + 1];
      doubles[target] = a * x - b * y + dx;
      doubles[target + 1] = b * x + a * y + dy;
      target += 2;
    }

    const firstPartEnd = integerIndex(this.partEnds);
    for (let part = 0; part < this.partCount; part++) {
      const coordinateCount = offsets[part + 1] - start;
      integers[firstPartEnd + part] = coordinateCount >> 1;
    }
  }

  /** Loads parts that are x, y pairs in CSS pixels. */
  loadParts(parts: readonly (readonly number[])[]): void {
    const totalCoordinates = parts.reduce((sum, pairs) => sum + pairs.length, 0);
    this.reserve(totalCoordinates, parts.length);
    const { doubles, integers } = this.heap;

    const firstCoordinate = doubleIndex(this.pairs);
    const firstPartEnd = integerIndex(this.partEnds);
    let target = firstCoordinate;
    for (let part = 0; part < parts.length; part++) {
      const pairs = parts[part];
      for (let i = 0; i < pairs.length; i++) {
        doubles[target] = pairs[i] * this.pixelRatio;
        target++;
      }
      const coordinateCount = target - firstCoordinate;
      integers[firstPartEnd + part] = coordinateCount >> 1;
    }
  }

  /** The index of a part's first vertex, which is also where the part before it ends. */
  partStart(part: number): number {
    return part === 0 ? 0 : this.heap.integers[integerIndex(this.partEnds) + part - 1];
  }

  /** Where the vertex with an index is. */
  pointerTo(vertex: number): Pointer {
    return this.pairs + VERTEX_BYTES * vertex;
  }

  /** The box around all parts, in device pixels. */
  boundingBox(): Box {
    const { doubles } = this.heap;
    const start = doubleIndex(this.pairs);
    const end = start + 2 * this.count;

    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    for (let i = start; i < end; i += 2) {
      left = Math.min(left, doubles[i]);
      right = Math.max(right, doubles[i]);
      top = Math.min(top, doubles[i + 1]);
      bottom = Math.max(bottom, doubles[i + 1]);
    }
    return { left, top, right, bottom };
  }

  private reserve(coordinateCount: number, partCount: number): void {
    this.pairs = this.pairBuffer.reserve(COORDINATE_BYTES * coordinateCount);
    this.partEnds = this.partEndBuffer.reserve(PART_END_BYTES * partCount);
    this.partCount = partCount;
  }
}
