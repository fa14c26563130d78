import type { TileOrigin } from '../../features/tile-grid.js';
import { type Box, boxAroundPairs } from './box.js';
import { type CutTest, removeCutEdges } from './cut-edges.js';
import type { Polyline } from './polyline.js';
import { type ChunkedPart, splitIntoChunks } from './shape-chunks.js';

interface ShapeOptions {
  /** Whether the parts are rings rather than open lines. */
  readonly isClosed: boolean;
}

/**
 * Lines or rings in a flat space with y pointing down: world units, tile units or pixels.
 * A ring ends with its first vertex. An outer ring runs clockwise, and its holes follow it and run
 * anticlockwise. A shape never changes, so what is worked out from it is cached on first use.
 */
export class Shape {
  private cachedChunks: readonly ChunkedPart[] | undefined = undefined;
  private cachedBox: Box | undefined = undefined;

  constructor(
    /** The vertices, as x, y pairs. Many shapes may share one array. */
    readonly coordinates: Float64Array,
    /** Part `i` is the coordinates from index `offsets[i]` up to `offsets[i + 1]`. */
    readonly offsets: readonly number[],
    /** Whether the parts are rings rather than open lines. */
    readonly isClosed: boolean,
    /** What to stroke, if that is not the shape itself. */
    private cachedOutline?: Shape,
    /** The vector tile that the shape comes from, if its coordinates are in tile units. */
    readonly tile?: TileOrigin,
    /**
     * What to stroke, in the shape's units, if its parts cannot say: some are open and some closed,
     * or some edges only stand in for curves that are out of view.
     */
    readonly lines?: readonly Polyline[],
  ) {}

  /** Copies lists of x, y pairs into a shape as they are: rings are neither closed nor rewound. */
  static of(parts: readonly ArrayLike<number>[], { isClosed }: ShapeOptions): Shape {
    const offsets = [0];
    let length = 0;
    for (const part of parts) {
      length += part.length;
      offsets.push(length);
    }

    const coordinates = new Float64Array(length);
    parts.forEach((part, i) => coordinates.set(part, offsets[i]));
    return new Shape(coordinates, offsets, isClosed);
  }

  get vertexCount(): number {
    return (this.offsets[this.offsets.length - 1] - this.offsets[0]) / 2;
  }

  /** The bounding box, in the shape's units. */
  get box(): Box {
    const { coordinates, offsets } = this;
    this.cachedBox ??= boxAroundPairs(coordinates, offsets[0], offsets[offsets.length - 1]);
    return this.cachedBox;
  }

  /** Each part as a list of chunks, for drawing only what is in view of a long shape. */
  get chunkedParts(): readonly ChunkedPart[] {
    this.cachedChunks ??= splitIntoChunks(this.coordinates, this.offsets);
    return this.cachedChunks;
  }

  /**
   * What to stroke: the shape without the edges that only come from cutting it at the
   * antimeridian, a pole or the side of a tile. With no such edges, it is the shape itself.
   */
  get outline(): Shape {
    if (!this.cachedOutline && this.tile && this.isClosed) {
      const { coordinates } = this;
      const { extent } = this.tile.grid;
      const isCut: CutTest = (edge) => runsAlongTileSide(coordinates, edge, extent);
      this.cachedOutline = this.outlineWithout(isCut) ?? this;
    }
    return this.cachedOutline ?? this;
  }

  /** Returns a shape that fills the same rings, but strokes `outline`. */
  withOutline(outline: Shape): Shape {
    return new Shape(this.coordinates, this.offsets, true, outline);
  }

  /** Returns a shape that fills the same rings, but strokes `lines`. */
  withLines(lines: readonly Polyline[]): Shape {
    return new Shape(this.coordinates, this.offsets, this.isClosed, undefined, undefined, lines);
  }

  /** Returns a shape that fills the same rings, but does not stroke the edges that are cuts. */
  withCutEdges(isCut: CutTest): Shape {
    const outline = this.outlineWithout(isCut);
    return outline ? this.withOutline(outline) : this;
  }

  private outlineWithout(isCut: CutTest): Shape | undefined {
    const lines = removeCutEdges(this, isCut);
    return lines && new Shape(lines.coordinates, lines.offsets, false);
  }
}

/** Whether an edge is parallel to a side of the tile, and lies on that side or beyond it. */
function runsAlongTileSide(coordinates: Float64Array, edge: number, extent: number): boolean {
  const x = coordinates[edge];
  if ((x <= 0 || x >= extent) && x === coordinates[edge + 2]) return true;

  const y = coordinates[edge + 1];
  return (y <= 0 || y >= extent) && y === coordinates[edge + 3];
}
