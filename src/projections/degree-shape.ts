// The first step of every curved projection: a geometry becomes plain lists of degrees, with the
// antimeridian and the sides of its tile already dealt with.

import type { Geometry } from '../../features/geometry.js';
import { signedArea } from '../../features/ring.js';
import { positionInTile, type TileGrid } from '../../features/tile-grid.js';
import type { Arena } from '../geometry/arena.js';
import { growBox } from '../geometry/box.js';
import { clamp } from '../geometry/clamp.js';
import { clipLine, clipRing } from '../geometry/clip.js';
import {
  buildCylindricalShape,
  type CylindricalProjection,
} from '../geometry/cylindrical-shape.js';
import { closeRing, densify, mapPairs } from '../geometry/pairs.js';
import { wholeLine } from '../geometry/polyline.js';
import type { Shape } from '../geometry/shape.js';
import { tileShape } from '../geometry/tile-shape.js';

/** An outer ring followed by its holes. Each ring is a list of x, y pairs. */
export type Polygon = number[][];

/**
 * A geometry in degrees, as x, y pairs. x is the longitude, which runs on past 180° with no jump.
 * y is the latitude negated, so that it points down and rings are wound as in a `Shape`.
 */
export interface DegreeShape {
  /** What to fill. A geometry of lines has none. */
  readonly polygons: Polygon[];
  /** What to stroke. */
  readonly lines: number[][];
  /** Whether the lines are just the polygons' rings, with no cut edges taken out. */
  readonly linesAreRings: boolean;
}

/** The "projection" that leaves positions in degrees, and only makes y point down. */
const DEGREES: CylindricalProjection = {
  extent: { left: -180, top: -90, right: 180, bottom: 90 },
  projectPairs(pairs, start, end) {
    for (let i = start; i < end; i += 2) {
      pairs[i + 1] = -clamp(pairs[i + 1], -90, 90);
    }
  },
};

/** A tile's fills overlap its neighbours by this share of its side, so that no seam shows. */
const TILE_OVERLAP_SHARE = 1 / 1024;
/**
 * An edge that is straight in Web Mercator bends a little in degrees. It is therefore split into
 * steps, of which this many would span the tile.
 */
const STEPS_PER_TILE = 32;

/** Converts a geometry's lines or rings to degrees. */
export function toDegreeShape(geometry: Geometry, arena: Arena): DegreeShape {
  if (geometry.tile) return tileToDegreeShape(tileShape(geometry), geometry.tile.grid);

  const shape = buildCylindricalShape(geometry, DEGREES, arena);
  return {
    polygons: listPolygons(shape),
    lines: listParts(shape.outline),
    linesAreRings: shape.isClosed && shape.outline === shape,
  };
}

/** Clips off the tile's buffer, which its neighbours draw, and converts the rest. */
function tileToDegreeShape(shape: Shape, grid: TileGrid): DegreeShape {
  const tileBox = { left: 0, top: 0, right: grid.extent, bottom: grid.extent };
  const fillBox = growBox(tileBox, TILE_OVERLAP_SHARE * grid.extent);

  const polygons: Polygon[] = [];
  for (const rings of listPolygons(shape)) {
    const clippedRings = rings.map((ring) => closeRing(clipRing(ring, fillBox)));
    const polygon = clippedRings.map((ring) => tileUnitsToDegrees(ring, grid));
    const [outerRing] = polygon;
    if (outerRing.length > 0) polygons.push(polygon);
  }

  const stretches = listParts(shape.outline).flatMap((line) => clipLine(wholeLine(line), tileBox));
  const lines = stretches.map(({ pairs }) => tileUnitsToDegrees(pairs, grid));
  return { polygons, lines, linesAreRings: false };
}

function tileUnitsToDegrees(pairs: number[], grid: TileGrid): number[] {
  const dense = densify(pairs, grid.extent / STEPS_PER_TILE);
  const degrees = mapPairs(dense, (x, y) => positionInTile(grid, x, y));
  for (let i = 0; i < degrees.length; i += 2) {
    degrees[i + 1] = -degrees[i + 1];
  }
  return degrees;
}

/** Copies each of a shape's lines or rings into an array of its own. */
function listParts({ coordinates, offsets }: Shape): number[][] {
  const parts: number[][] = [];
  for (let part = 0; part < offsets.length - 1; part++) {
    parts.push(Array.from(coordinates.subarray(offsets[part], offsets[part + 1])));
  }
  return parts;
}

/** Groups a shape's rings into polygons. Each clockwise ring starts a new one. */
function listPolygons(shape: Shape): Polygon[] {
  if (!shape.isClosed) return [];

  const polygons: Polygon[] = [];
  for (const ring of listParts(shape)) {
    const isOuterRing = polygons.length === 0 || signedArea(ring) >= 0;
    if (isOuterRing) polygons.push([ring]);
    else polygons[polygons.length - 1].push(ring);
  }
  return polygons;
}
