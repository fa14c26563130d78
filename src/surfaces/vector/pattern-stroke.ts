// Neither SVG nor PDF can bend a pattern along a line, so each edge of the line becomes a straight
// strip that is filled with the pattern. The strips' ends are slanted to meet, as in a miter join.

import type { Bitmap } from '../../../features/bitmap.js';
import type { Pixel } from '../../geometry/pixel.js';
import { edgeLength } from '../../geometry/pairs.js';
import type { Polyline } from '../../geometry/polyline.js';
import type { Matrix } from './matrix.js';
import { ringOutline, toPairs } from './outline.js';
import type { ShapeElement } from './page.js';

/** The most that a strip's corner moves along the line at a sharp turn, in half widths. */
const MAX_SLANT = 1.5;

/** The pattern that runs along a line. */
export interface LinePattern {
  readonly bitmap: Bitmap;
  /** The line's width in CSS pixels, which the bitmap's height is scaled to. */
  readonly width: number;
  /** How much the bitmap is stretched along the line. */
  readonly stretch: number;
}

/** A vector of length 1, or of length 0 for an edge whose ends coincide. */
interface Direction {
  readonly x: number;
  readonly y: number;
}

/** The two corners at one end of a strip, as seen when travelling along the line. */
interface StripEnd {
  readonly left: Pixel;
  readonly right: Pixel;
}

/** The strips that draw a pattern along a line. */
export function patternStrips(line: Polyline, pattern: LinePattern): ShapeElement[] {
  const { pairs } = line;
  const lastVertex = pairs.length - 2;
  const strips: ShapeElement[] = [];
  let distance = line.distance;

  for (let i = 0; i < lastVertex; i += 2) {
    const direction = edgeDirection(pairs, i);
    if (direction.x !== 0 || direction.y !== 0) {
      const from = { x: pairs[i], y: pairs[i + 1] };
      const to = { x: pairs[i + 2], y: pairs[i + 3] };
      const incoming = i > 0 ? edgeDirection(pairs, i - 2) : direction;
      const outgoing = i + 2 < lastVertex ? edgeDirection(pairs, i + 2) : direction;
      const start = stripEnd(from, direction, incoming, pattern.width);
      const end = stripEnd(to, direction, outgoing, pattern.width);

      const outline = ringOutline(toPairs([start.right, start.left, end.left, end.right]));
      const matrix = patternMatrix(from, direction, distance, pattern);
      strips.push({
        kind: 'shape',
        outline,
        pattern: { bitmap: pattern.bitmap, matrix, opacity: 1 },
      });
    }
    distance += edgeLength(pairs, i);
  }
  return strips;
}

/** The direction of the edge that starts at an index of `pairs`. */
function edgeDirection(pairs: readonly number[], start: number): Direction {
  const length = edgeLength(pairs, start) || 1;
  return {
    x: (pairs[start + 2] - pairs[start]) / length,
    y: (pairs[start + 3] - pairs[start + 1]) / length,
  };
}

/** Cuts a strip off at a vertex, along the bisector of its angle with the neighbouring edge. */
function stripEnd(
  vertex: Pixel,
  { x, y }: Direction,
  neighbor: Direction,
  width: number,
): StripEnd {
  // The slant is the tangent of half the angle between the edges, which is sin / (1 + cos). The
  // divisor is 0 where the line doubles back.
  const sine = x * neighbor.y - y * neighbor.x;
  const onePlusCosine = 1 + x * neighbor.x + y * neighbor.y;
  const tangent = sine / (onePlusCosine || 1e-9);
  const slant = Math.max(-MAX_SLANT, Math.min(MAX_SLANT, tangent));

  const toRightX = (width * (-y - slant * x)) / 2;
  const toRightY = (width * (x - slant * y)) / 2;
  return {
    left: { x: vertex.x - toRightX, y: vertex.y - toRightY },
    right: { x: vertex.x + toRightX, y: vertex.y + toRightY },
  };
}

/**
 * Lays the bitmap along an edge, with its top on the line's left side. The edge starts at `from`,
 * `distance` along the line, and the pattern carries on from where the edge before it left off.
 */
function patternMatrix(
  from: Pixel,
  { x, y }: Direction,
  distance: number,
  { bitmap, width, stretch }: LinePattern,
): Matrix {
  const scaleAcross = width / bitmap.height;
  const scaleAlong = scaleAcross * stretch;
  const distanceIntoRepeat = distance % (bitmap.width * scaleAlong);
  return {
    a: x * scaleAlong,
    b: y * scaleAlong,
    c: -y * scaleAcross,
    d: x * scaleAcross,
    e: from.x - x * distanceIntoRepeat + (y * width) / 2,
    f: from.y - y * distanceIntoRepeat - (x * width) / 2,
  };
}
