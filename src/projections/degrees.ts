import type { Geometry } from '../../features/geometry.js';
import { signedArea } from '../../features/ring.js';
import { positionInTile } from '../../features/tile-grid.js';
import type { Arena } from '../geometry/arena.js';
import { clipLine, clipRing } from '../geometry/clip.js';
import {
  type CylindricalProjection,
  buildCylindricalShape,
} from '../geometry/cylindrical-shape.js';
import { grownBox } from '../geometry/pixel.js';
import { wholeLine } from '../geometry/polyline.js';
import type { Shape } from '../geometry/shape.js';
import { tileShape } from '../geometry/tile-shape.js';

/** A geometry as pairs of longitude and negated latitude, with no jumps at 180°, and wound as a `Shape` is. */
export interface Degrees {
  /** An outer ring and its holes. Lines have none. */
  readonly polygons: number[][][];
  /** What to stroke. */
  readonly lines: number[][];
  /** Whether the lines are just the polygons' rings. */
  readonly areRings: boolean;
}

const FLAT: CylindricalProjection = {
  extent: { left: -180, top: -90, right: 180, bottom: 90 },
  projectPairs(pairs, start, end) {
    for (let i = start + 1; i < end; i += 2) pairs[i] = -Math.max(-90, Math.min(90, pairs[i]));
  },
};
/** A tile's fills run on by this share of its side, so that no seam shows. */
const TILE_OVERLAP = 1 / 1024;

export function inDegrees(geometry: Geometry, arena: Arena): Degrees {
  const { tile } = geometry;
  const shape = tile ? tileShape(geometry) : buildCylindricalShape(geometry, FLAT, arena);
  const polygons = shape.isClosed ? polygonsOf(partsOf(shape)) : [];
  if (!tile)
    return {
      polygons,
      lines: partsOf(shape.outline),
      areRings: shape.isClosed && shape.outline === shape,
    };

  const { grid } = tile;
  const box = { left: 0, top: 0, right: grid.extent, bottom: grid.extent };
  // A tile's edges are straight in Web Mercator, and so bend a little in degrees.
  const convert = (pairs: number[]): number[] =>
    mapped(densified(pairs, grid.extent / 32), (x, y) => positionInTile(grid, x, y)).map(
      (value, i) => (i % 2 === 0 ? value : -value),
    );
  return {
    polygons: polygons
      .map((rings) =>
        rings.map((ring) =>
          convert(closed(clipRing(ring, grownBox(box, TILE_OVERLAP * grid.extent)))),
        ),
      )
      .filter(([outer]) => outer.length > 0),
    lines: partsOf(shape.outline)
      .flatMap((pairs) => clipLine(wholeLine(pairs), box))
      .map(({ pairs }) => convert(pairs)),
    areRings: false,
  };
}

function partsOf({ coordinates, offsets }: Shape): number[][] {
  return offsets.slice(1).map((end, part) => Array.from(coordinates.subarray(offsets[part], end)));
}

function polygonsOf(rings: readonly number[][]): number[][][] {
  const polygons: number[][][] = [];
  for (const ring of rings) {
    if (polygons.length === 0 || signedArea(ring) >= 0) polygons.push([ring]);
    else polygons[polygons.length - 1].push(ring);
  }
  return polygons;
}

export function closed(ring: number[]): number[] {
  return ring.length === 0 || (ring[0] === ring.at(-2) && ring[1] === ring.at(-1))
    ? ring
    : [...ring, ring[0], ring[1]];
}

/** The line with enough vertices added that no edge goes further than `step` along either axis. */
export function densified(pairs: readonly number[], step: number): number[] {
  const dense = pairs.slice(0, 2);
  for (let i = 2; i < pairs.length; i += 2) {
    const [dx, dy] = [pairs[i] - pairs[i - 2], pairs[i + 1] - pairs[i - 1]];
    for (let k = 1, count = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)) / step); k < count; k++)
      dense.push(pairs[i - 2] + (dx * k) / count, pairs[i - 1] + (dy * k) / count);
    dense.push(pairs[i], pairs[i + 1]);
  }
  return dense;
}

/** Where each vertex goes. One that goes nowhere is left out. */
export function mapped(
  pairs: readonly number[],
  move: (x: number, y: number) => readonly number[],
): number[] {
  const moved: number[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    const [x, y] = move(pairs[i], pairs[i + 1]);
    if (Number.isFinite(x + y)) moved.push(x, y);
  }
  return moved;
}
