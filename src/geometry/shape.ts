import { boundsOfPairs } from '../../features/position.js';
import type { TileOrigin } from '../../features/tile-grid.js';
import type { Chunks } from './chunks.js';
import type { Box } from './pixel.js';

/**
 * Lines or rings on a flat sheet with y pointing down, packed as a `Geometry` is.
 * A ring repeats its first vertex. An outer ring runs clockwise, and its holes follow it and run anticlockwise.
 */
export class Shape {
  /** Made when a long shape is first drawn in part. */
  chunks: Chunks | undefined = undefined;
  private measured: Box | undefined = undefined;

  constructor(
    readonly coordinates: Float64Array,
    readonly offsets: readonly number[],
    readonly isClosed: boolean,
    private stroked?: Shape,
    readonly tile?: TileOrigin,
  ) {}

  /** What to stroke: the shape without the edges that are only cuts, at the antimeridian, a pole or a tile's edge. */
  get outline(): Shape {
    if (!this.stroked && this.tile && this.isClosed) {
      const { coordinates } = this;
      const { extent } = this.tile.grid;
      const isOnSide = (at: number): boolean =>
        (coordinates[at] <= 0 || coordinates[at] >= extent) &&
        coordinates[at] === coordinates[at + 2];
      this.stroked = withCuts(this, (edge) => isOnSide(edge) || isOnSide(edge + 1)).stroked ?? this;
    }
    return this.stroked ?? this;
  }

  static of(parts: readonly ArrayLike<number>[], { isClosed }: { isClosed: boolean }): Shape {
    const offsets = [0];
    for (const part of parts) offsets.push(offsets[offsets.length - 1] + part.length);
    const coordinates = new Float64Array(offsets[parts.length]);
    parts.forEach((part, i) => coordinates.set(part, offsets[i]));
    return new Shape(coordinates, offsets, isClosed);
  }

  get vertexCount(): number {
    return (this.offsets[this.offsets.length - 1] - this.offsets[0]) / 2;
  }

  get box(): Box {
    if (this.measured) return this.measured;
    const bounds = boundsOfPairs(
      this.coordinates,
      this.offsets[0],
      this.offsets[this.offsets.length - 1],
    );
    return (this.measured = {
      left: bounds[0],
      top: bounds[1],
      right: bounds[2],
      bottom: bounds[3],
    });
  }
}

export function reversePairs<T extends number[] | Float64Array>(
  pairs: T,
  start = 0,
  end: number = pairs.length,
): T {
  for (let i = start, j = end - 2; i < j; i += 2, j -= 2) {
    const x = pairs[i];
    const y = pairs[i + 1];
    pairs[i] = pairs[j];
    pairs[i + 1] = pairs[j + 1];
    pairs[j] = x;
    pairs[j + 1] = y;
  }
  return pairs;
}

/** The same rings, with an outline that leaves out the edges for which `isCut` holds. An edge is known by the index of its start. */
export function withCuts(shape: Shape, isCut: (edge: number) => boolean): Shape {
  const { coordinates, offsets } = shape;
  const cuts: number[] = [];
  for (let part = 1; part < offsets.length; part++) {
    for (let edge = offsets[part - 1]; edge < offsets[part] - 2; edge += 2)
      if (isCut(edge)) cuts.push(edge);
  }
  if (cuts.length === 0) return shape;

  const kept = new Float64Array(offsets[offsets.length - 1] - offsets[0]);
  const ends = [0];
  let length = 0;
  const copy = (from: number, to: number): void => {
    for (let i = from; i < to; i++) kept[length++] = coordinates[i];
  };
  const endStretch = (): void => {
    if (length - ends[ends.length - 1] > 2) ends.push(length);
    else length = ends[ends.length - 1];
  };
  for (let part = 1, next = 0; part < offsets.length; part++) {
    const first = next;
    while (next < cuts.length && cuts[next] < offsets[part]) next++;
    // The stretch after the last cut runs on round the ring's first vertex.
    copy(first === next ? offsets[part - 1] : cuts[next - 1] + 2, offsets[part]);
    if (first < next) copy(offsets[part - 1] + 2, cuts[first] + 2);
    endStretch();
    for (let cut = first + 1; cut < next; cut++) {
      copy(cuts[cut - 1] + 2, cuts[cut] + 2);
      endStretch();
    }
  }
  return new Shape(coordinates, offsets, true, new Shape(kept, ends, false));
}
