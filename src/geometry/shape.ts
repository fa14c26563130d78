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
      const isOnSide = (at: number): boolean => coordinates[at] === coordinates[at + 2] && (coordinates[at] <= 0 || coordinates[at] >= extent);
      const { left, top, right, bottom } = this.box;
      this.stroked = (Math.min(left, top) > 0 && Math.max(right, bottom) < extent ? this : withCuts(this, (edge) => isOnSide(edge) || isOnSide(edge + 1))).stroked ?? this;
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
    const bounds = boundsOfPairs(this.coordinates, this.offsets[0], this.offsets[this.offsets.length - 1]);
    return (this.measured = { left: bounds[0], top: bounds[1], right: bounds[2], bottom: bounds[3] });
  }
}

export function reversePairs<T extends number[] | Float64Array>(pairs: T, start = 0, end: number = pairs.length): T {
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
  const cuts = offsets.slice(1).map((end, part) => {
    const edges: number[] = [];
    for (let i = offsets[part]; i < end - 2; i += 2) if (isCut(i)) edges.push(i);
    return edges;
  });
  if (cuts.every((edges) => edges.length === 0)) return shape;

  const stretches = cuts.flatMap((edges, part) => {
    const [start, end] = [offsets[part], offsets[part + 1]];
    if (edges.length === 0) return [coordinates.subarray(start, end)];
    // The stretch after the last cut runs on round the ring's first vertex.
    const [tail, head] = [coordinates.subarray(edges[edges.length - 1] + 2, end), coordinates.subarray(start + 2, edges[0] + 2)];
    return [Shape.of([tail, head], { isClosed: false }).coordinates, ...edges.slice(1).map((edge, i) => coordinates.subarray(edges[i] + 2, edge + 2))];
  });
  return new Shape(coordinates, offsets, true, Shape.of(stretches.filter((stretch) => stretch.length > 2), { isClosed: false }));
}
