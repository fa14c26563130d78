// Places a fill's gradient and hatching on the picture. Every surface draws them from what is
// worked out here, so they are the same in every output.

import { StyleError } from '../errors/style-error.js';
import type { Path } from '../geometry/path.js';
import type { Point } from '../geometry/point.js';
import { IDENTITY, Transform } from '../geometry/transform.js';
import { checkAmount } from '../style/amount.js';
import type { Color } from '../style/color.js';
import {
  checkFillGradient,
  checkHatch,
  DEFAULT_HATCH,
  type FillGradient,
  type Hatch,
  type LinearGradient,
  type RadialGradient,
  toFillGradient,
} from '../style/fill-paint.js';
import type { Gradient } from '../style/gradient.js';
import type { Fill } from '../style/style.js';

/** Lines that are closer than this are drawn as an even tint. */
const MIN_HATCH_SPACING_PX = 0.5;

/** The numbers by which shaders know each kind of shading. */
export const SHADING_CODES = { linear: 0, radial: 1, hatch: 2, crossHatch: 3 } as const;

/** A colour that varies with the coordinates (u, v) of a space of its own. */
export type Shading = GradientShading | HatchShading;

/** A linear gradient's value is u, and a radial one's is the distance from the origin. */
export interface GradientShading {
  readonly kind: 'linear' | 'radial';
  /** From (u, v) to CSS pixels. */
  readonly toPixels: Transform;
  readonly stops: Gradient;
  readonly opacity: number;
}

/** A line runs along each whole value of u, and in cross-hatching, of v too. */
export interface HatchShading {
  readonly kind: 'hatch' | 'crossHatch';
  /** From (u, v) to CSS pixels. */
  readonly toPixels: Transform;
  /** A line's width as a share of the spacing, from 0 to 1. */
  readonly lineShare: number;
  readonly color: Color | undefined;
  readonly opacity: number;
}

/** One of the things that a fill paints: a shading, or a fill that has none. */
export type Coat = Shading | Fill;

/** Whether a fill has to be broken up by `coatsOf`. */
export function hasShading({ gradient, hatch }: Fill): boolean {
  return Boolean(gradient) || Boolean(hatch);
}

export function isShading(coat: Coat): coat is Shading {
  return 'toPixels' in coat;
}

export function isHatching(shading: Shading): shading is HatchShading {
  return 'lineShare' in shading;
}

/** Checks a fill's gradient and hatching, and lists what it paints, from the bottom up. */
export function coatsOf(path: Path, fill: Fill): Coat[] {
  const { gradient, hatch, ...plainFill } = fill;
  const opacity = Math.min(1, checkAmount(fill.opacity ?? 1, 'opacity'));
  if (gradient) checkFillGradient(gradient, 'fill.gradient');
  if (hatch) checkHatch(hatch, 'fill.hatch');

  const { left, top, right, bottom } = path.figure.box;
  const hasArea = left < right && top < bottom && path.transform.scale > 0;
  if (!hasArea) return [];

  const coats: Coat[] = [];
  if (gradient && !fill.pattern) {
    coats.push(placeGradient(path, toFillGradient(gradient), opacity));
  } else if (fill.pattern ?? fill.color) {
    coats.push(plainFill);
  }
  if (hatch && hatch.width !== 0) coats.push(placeHatching(path, hatch, opacity));
  return coats;
}

function placeGradient(path: Path, gradient: FillGradient, opacity: number): GradientShading {
  const toPixels =
    gradient.type === 'linear' ? placeLinear(path, gradient) : placeRadial(path, gradient);
  return { kind: gradient.type, toPixels, stops: gradient.stops, opacity };
}

function placeLinear(path: Path, { from, to, units }: LinearGradient): Transform {
  const start = toPixel(path, from, units, { x: 0.5, y: 0 });
  const end = toPixel(path, to, units, { x: 0.5, y: 1 });
  const toPixels = new Transform(end.x - start.x, end.y - start.y, start.x, start.y);
  if (toPixels.scale === 0) {
    throw new StyleError('fill.gradient needs its from and its to at different points');
  }
  return toPixels;
}

function placeRadial(path: Path, { center, radius, units }: RadialGradient): Transform {
  const { left, top, right, bottom } = path.figure.box;
  const longerSidePx = Math.max(right - left, bottom - top) * path.transform.scale;
  const isInPixels = units === 'pixels' && radius !== undefined;
  const radiusPx = isInPixels ? radius : (radius ?? 0.5) * longerSidePx;
  return Transform.placing(toPixel(path, center, units, { x: 0.5, y: 0.5 }), 0, radiusPx);
}

/** The box is that of the path's own coordinates, so it turns with a symbol and with the map. */
function toPixel(
  path: Path,
  point: Point | undefined,
  units: FillGradient['units'],
  defaultInBox: Point,
): Point {
  if (point && units === 'pixels') return point;

  const { x, y } = point ?? defaultInBox;
  const { left, top, right, bottom } = path.figure.box;
  return path.transform.apply(left + x * (right - left), top + y * (bottom - top));
}

function placeHatching(path: Path, hatch: Hatch, opacity: number): Coat {
  const {
    color,
    cross,
    width = DEFAULT_HATCH.width,
    spacing = DEFAULT_HATCH.spacing,
    rotation = DEFAULT_HATCH.rotation,
  } = hatch;
  const lineShare = Math.min(1, width / spacing);
  if (spacing < MIN_HATCH_SPACING_PX || lineShare === 1) {
    const clearShare = cross ? (1 - lineShare) ** 2 : 1 - lineShare;
    return { color, opacity: opacity * (1 - clearShare) };
  }

  const grid = hatchGrid(path).after(Transform.placing({ x: 0, y: 0 }, rotation, spacing));
  // The grid may start too far away for 32-bit numbers. Moving it by whole cells changes nothing.
  const corner = grid.inverse().apply(0, 0);
  const toPixels = grid.after(Transform.translation(Math.round(corner.x), Math.round(corner.y)));
  return { kind: cross ? 'crossHatch' : 'hatch', toPixels, lineShare, color, opacity };
}

/**
 * Hatching starts at the corner of the world, or at a symbol's origin. A path that was made from
 * pixels knows neither, and its own origin differs from tile to tile, so it uses its box's corner.
 */
function hatchGrid(path: Path): Transform {
  if (path.transform !== IDENTITY) return path.patternGrid();

  const { left, top } = path.figure.box;
  return Transform.translation(left, top);
}
