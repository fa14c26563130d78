// Converts the drawing commands of a glyph in a font file: to curves for SVG and PDF, and to
// polygons for the surfaces that fill pixels.

import { appendAll } from '../../features/append-all.js';
import { Shape } from '../geometry/shape.js';
import type { Segment } from '../style/font.js';

/** The number of straight edges that stand for one curve. */
const EDGES_PER_CURVE = 6;

/** An SVG path command (M, L, Q, C or Z) as HarfBuzz gives it: in font units, with y upwards. */
export interface PathCommand {
  readonly type: string;
  /** x, y pairs. */
  readonly values: readonly number[];
}

/** A glyph's outline as lines and cubic curves. PDF has no quadratic ones. */
export function toCubicSegments(commands: readonly PathCommand[], scale: number): Segment[] {
  const segments: Segment[] = [];
  let pen: number[] = [];
  for (const { type, values } of commands) {
    const pairs = scaleAndFlip(values, scale);
    if (type === 'Q') segments.push({ op: 'C', values: quadraticToCubic(pen, pairs) });
    else segments.push({ op: type as Segment['op'], values: pairs });
    pen = pairs.slice(-2);
  }
  return segments;
}

/** A glyph's outline as closed rings of straight edges. */
export function toPolygon(commands: readonly PathCommand[], scale: number): Shape {
  const rings: number[][] = [];
  for (const { type, values } of commands) {
    const pairs = scaleAndFlip(values, scale);
    const ring = rings[rings.length - 1];
    if (type === 'M') {
      rings.push(pairs);
    } else if (type === 'Z') {
      ring.push(ring[0], ring[1]);
    } else {
      const pen = ring.slice(-2);
      appendAll(ring, flattenBezier([...pen, ...pairs]));
    }
  }
  return Shape.of(rings, { isClosed: true });
}

/** Scales x, y pairs, and turns y to point downwards. */
function scaleAndFlip(pairs: readonly number[], scale: number): number[] {
  return pairs.map((value, i) => value * (i % 2 === 0 ? scale : -scale));
}

/**
 * The two control points and the end of the cubic curve that equals a quadratic one. Each control
 * point is two thirds of the way from one end of the curve to the quadratic's control point.
 */
function quadraticToCubic(start: readonly number[], controlAndEnd: readonly number[]): number[] {
  const [startX, startY] = start;
  const [controlX, controlY, endX, endY] = controlAndEnd;
  return [
    (startX + 2 * controlX) / 3,
    (startY + 2 * controlY) / 3,
    (endX + 2 * controlX) / 3,
    (endY + 2 * controlY) / 3,
    endX,
    endY,
  ];
}

/** The x, y pairs along a line or a Bézier curve of any degree, without its start. */
function flattenBezier(controlPairs: number[]): number[] {
  const isCurve = controlPairs.length > 4;
  const edgeCount = isCurve ? EDGES_PER_CURVE : 1;

  const pairs: number[] = [];
  for (let edge = 1; edge <= edgeCount; edge++) {
    const [x, y] = pointOnBezier(controlPairs, edge, edgeCount);
    pairs.push(x, y);
  }
  return pairs;
}

/**
 * The point at `step / stepCount` of the way along a curve, by de Casteljau's algorithm: each
 * round interpolates between neighbouring points, until one point is left.
 */
function pointOnBezier(controlPairs: number[], step: number, stepCount: number): number[] {
  let pairs = controlPairs;
  while (pairs.length > 2) {
    const starts = pairs;
    const ends = pairs.slice(2);
    pairs = ends.map((end, i) => starts[i] + ((end - starts[i]) * step) / stepCount);
  }
  return pairs;
}
