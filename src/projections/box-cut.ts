import {
  type Bounds,
  boundsOfPairs,
  nearestLongitude,
  type Position,
} from '../../features/position.js';
import { Arena } from '../geometry/arena.js';
import { clipLine, clipRing } from '../geometry/clip.js';
import { buildShape, packParts } from '../geometry/build-shape.js';
import { cornersOf, grownBox } from '../geometry/pixel.js';
import { wholeLine } from '../geometry/polyline.js';
import { Shape } from '../geometry/shape.js';
import type { Cut } from './curved-projection.js';
import { closed, densified, mapped } from './degrees.js';

/** Degrees kept from the very edge, where a projection may not know which side it is on. */
const INSET = 1e-7;

/** For a projection that shows a box of longitudes and latitudes. Shapes are cut flat, in degrees, and then bent. */
export function boxCut(
  forward: (lon: number, lat: number) => Position,
  [west, south, east, north]: Bounds,
  stepDegrees: number,
): Cut {
  const box = { left: west, top: -north, right: east, bottom: -south };
  const inner = grownBox(box, -INSET);
  const place = (x: number, y: number): Position =>
    forward(
      Math.max(inner.left, Math.min(inner.right, x)),
      -Math.max(inner.top, Math.min(inner.bottom, y)),
    );
  const bend = (pairs: number[]): number[] => mapped(densified(pairs, stepDegrees), place);
  const fillOf = (polygons: number[][][], lines?: number[][]): Shape => {
    const { coordinates, offsets } = buildShape(
      packParts('rings', polygons),
      () => {},
      new Arena(),
    );
    return new Shape(coordinates, offsets, true, lines && Shape.of(lines, { isClosed: false }));
  };
  /** The turns of the Earth by which a part has to be moved to meet the box. */
  const shiftsOf = (pairs: number[]): number[] => {
    const [left, , right] = boundsOfPairs(pairs);
    const first = Math.ceil((west - right) / 360 + (left < right ? 1e-12 : 0));
    return Array.from(
      {
        length: Math.max(
          0,
          Math.floor((east - left) / 360 - (left < right ? 1e-12 : 0)) - first + 1,
        ),
      },
      (_, i) => 360 * (first + i),
    );
  };
  const moved = (pairs: number[], shift: number): number[] =>
    shift === 0 ? pairs : pairs.map((value, i) => (i % 2 === 0 ? value + shift : value));

  // Round a pole, the box's two sides are one line, which is no edge.
  const [one, other] = [west, east].map((lon) => place(lon, -(south + north) / 2));
  const rim =
    Math.hypot(one[0] - other[0], one[1] - other[1]) < 1e-3
      ? north === 90
        ? -south
        : -north
      : undefined;
  const edge = fillOf([
    [
      bend(
        rim === undefined
          ? closed(cornersOf(box).flatMap(({ x, y }) => [x, y]))
          : [west, rim, east, rim],
      ),
    ],
  ]);

  return {
    edge,
    point(given, lat) {
      const lon = nearestLongitude(given, (west + east) / 2);
      return lon >= west && lon <= east && lat >= south && lat <= north
        ? place(lon, -lat)
        : undefined;
    },
    shape({ polygons, lines, areRings }) {
      const isWithin = (pairs: number[]): boolean =>
        [boundsOfPairs(pairs)].every(
          ([left, top, right, bottom]) =>
            left >= west && right <= east && top >= box.top && bottom <= box.bottom,
        );
      if (areRings && lines.every(isWithin))
        return fillOf(polygons.map((rings) => rings.map(bend)));
      const strokes = lines
        .flatMap((pairs) =>
          shiftsOf(pairs).flatMap((shift) => clipLine(wholeLine(moved(pairs, shift)), box)),
        )
        .map(({ pairs }) => bend(pairs));
      if (polygons.length === 0) return Shape.of(strokes, { isClosed: false });
      return fillOf(
        polygons.flatMap((rings) =>
          shiftsOf(rings[0]).map((shift) =>
            rings.map((ring) => bend(closed(clipRing(moved(ring, shift), box)))),
          ),
        ),
        strokes,
      );
    },
  };
}
