// The gradients of OpenType's COLR table, version 1.

import type { Color, ColorLine } from 'harfbuzzjs';
import type { Point } from '../../geometry/point.js';

/** Red, green, blue and alpha from 0 to 1. The colours are multiplied by the alpha. */
export type Premultiplied = readonly number[];

/** Gives the colour at a point. */
export type Shader = (x: number, y: number) => Premultiplied;

/** Gives a point's position along a gradient's colours, or NaN if the point is not painted. */
export type GradientShape = (x: number, y: number) => number;

/** One of the two circles between which a radial gradient runs. */
export interface Circle extends Point {
  readonly radius: number;
}

const CLEAR: Premultiplied = [0, 0, 0, 0];
/** How the colours go on beyond the first and last stops. Any other value keeps those colours. */
const EXTEND = { repeat: 1, reflect: 2 };

/** Converts one of HarfBuzz's colours, whose channels run to 255. */
export function premultiply({ red, green, blue, alpha }: Color): Premultiplied {
  const opacity = alpha / 255;
  return [(opacity * red) / 255, (opacity * green) / 255, (opacity * blue) / 255, opacity];
}

/** Paints a gradient's colours over its shape. */
export function gradientShader({ colorStops, extend }: ColorLine, shape: GradientShape): Shader {
  const stops = colorStops.toSorted((a, b) => a.offset - b.offset);
  if (stops.length === 0) return () => CLEAR;

  const colors = stops.map(({ color }) => premultiply(color));
  const first = stops[0].offset;
  const span = stops[stops.length - 1].offset - first;

  return (x, y) => {
    const position = shape(x, y);
    if (Number.isNaN(position)) return CLEAR;

    const offset = span > 0 ? first + span * wrap((position - first) / span, extend) : position;
    const next = stops.findIndex((stop) => stop.offset > offset);
    if (next === 0) return colors[0];
    if (next < 0) return colors[colors.length - 1];

    const previousOffset = stops[next - 1].offset;
    const fraction = (offset - previousOffset) / (stops[next].offset - previousOffset);
    return colors[next - 1].map((value, i) => value + fraction * (colors[next][i] - value));
  };
}

function wrap(fraction: number, extend: number): number {
  if (extend === EXTEND.repeat) return fraction - Math.floor(fraction);
  if (extend === EXTEND.reflect) return Math.abs(fraction - 2 * Math.round(fraction / 2));
  return fraction;
}

/** Runs from `start` to `end`. Its bands are parallel to the line from `start` to `side`. */
export function linearShape(start: Point, end: Point, side: Point): GradientShape {
  const distanceFromFirstBand = (x: number, y: number): number =>
    (x - start.x) * (side.y - start.y) - (y - start.y) * (side.x - start.x);
  const length = distanceFromFirstBand(end.x, end.y);
  return (x, y) => (length === 0 ? NaN : distanceFromFirstBand(x, y) / length);
}

/**
 * A circle moves and grows from `start` at position 0 to `end` at 1. A point takes the greatest
 * position t at which the circle passes through it, which solves a·t² − 2b·t + c = 0.
 */
export function radialShape(start: Circle, end: Circle): GradientShape {
  const stepX = end.x - start.x;
  const stepY = end.y - start.y;
  const growth = end.radius - start.radius;
  const a = stepX ** 2 + stepY ** 2 - growth ** 2;
  const hasRadius = (t: number): boolean => Number.isFinite(t) && start.radius + t * growth >= 0;

  return (x, y) => {
    const offsetX = x - start.x;
    const offsetY = y - start.y;
    const b = offsetX * stepX + offsetY * stepY + start.radius * growth;
    const c = offsetX ** 2 + offsetY ** 2 - start.radius ** 2;
    const root = Math.sign(a) * Math.sqrt(b * b - a * c);
    const greatestFirst = a === 0 ? [c / (2 * b)] : [(b + root) / a, (b - root) / a];
    return greatestFirst.find(hasRadius) ?? NaN;
  };
}

/** Runs anticlockwise around `center`, between two angles from the x axis. */
export function sweepShape(center: Point, startRadians: number, endRadians: number): GradientShape {
  return (x, y) => {
    const signedAngle = Math.atan2(y - center.y, x - center.x);
    const angle = signedAngle < 0 ? signedAngle + 2 * Math.PI : signedAngle;
    return (angle - startRadians) / (endRadians - startRadians);
  };
}
