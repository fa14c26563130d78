// The gradients and hatching that a fill can have, and the checks on them.

import { StyleError } from '../errors/style-error.js';
import type { Point } from '../geometry/point.js';
import type { Color } from './color.js';
import type { Gradient } from './gradient.js';
import {
  amount,
  anything,
  type Check,
  color,
  number,
  objectWith,
  oneOf,
  positive,
} from './value-checks.js';

/** The viewer looks through a gradient's stops for each pixel. */
const MAX_STOPS = 1024;

/** The defaults of a `Hatch`. */
export const DEFAULT_HATCH = { width: 1, spacing: 8, rotation: 45 } as const;

/** Colours that change across the inside of a shape. */
export type FillGradient = LinearGradient | RadialGradient;

/** Colours that change along a straight line. Beyond its ends, the end colours go on. */
export interface LinearGradient {
  /** Tells it from a radial gradient. */
  readonly type: 'linear';
  /** The colours, from 0 at `from` to 1 at `to`. */
  readonly stops: Gradient;
  /** Where the gradient starts. Default the middle of the top of the shape's box. */
  readonly from?: { readonly x: number; readonly y: number };
  /** Where the gradient ends. Default the middle of the bottom of the shape's box. */
  readonly to?: { readonly x: number; readonly y: number };
  /**
   * With `'box'`, points run from (0, 0) at the top left of the shape's box to (1, 1) at its bottom
   * right. With `'pixels'`, which only a renderer can use, they are the surface's CSS pixels.
   * Default `'box'`.
   */
  readonly units?: 'box' | 'pixels';
}

/** Colours that change in circles around a point. Beyond the radius, the last colour goes on. */
export interface RadialGradient {
  /** Tells it from a linear gradient. */
  readonly type: 'radial';
  /** The colours, from 0 at the centre to 1 at the radius. */
  readonly stops: Gradient;
  /** Default the middle of the shape's box. */
  readonly center?: { readonly x: number; readonly y: number };
  /** In `'box'` units, it is a share of the box's longer side. Default half of that side. */
  readonly radius?: number;
  /** The units of `center` and `radius`, as in a `LinearGradient`. Default `'box'`. */
  readonly units?: 'box' | 'pixels';
}

/** Evenly spaced lines across the inside of a shape. They move and turn with the map. */
export interface Hatch {
  /** The colour of the lines. Default black. */
  readonly color?: Color;
  /** The width of each line, in CSS pixels. Default 1. */
  readonly width?: number;
  /** From the middle of one line to the middle of the next, in CSS pixels. Default 8. */
  readonly spacing?: number;
  /** Degrees clockwise from upright. Default 45. */
  readonly rotation?: number;
  /** Adds a second set of lines, at right angles to the first. Default false. */
  readonly cross?: boolean;
}

const checkPoint: Check = (value, path) => {
  const { x, y } = (value ?? {}) as Partial<Point>;
  number(x, `${path}.x`);
  number(y, `${path}.y`);
};

const checkStops: Check = (stops, path) => {
  if (!Array.isArray(stops) || stops.length === 0 || stops.length > MAX_STOPS) {
    throw new StyleError(
      `${path} must be a list of 1 to ${MAX_STOPS} stops, such as [[0, "white"], [1, "teal"]]`,
    );
  }

  let previous = 0;
  for (const [i, stop] of (stops as unknown[]).entries()) {
    const name = `${path}[${i}]`;
    if (!Array.isArray(stop) || stop.length !== 2) {
      throw new StyleError(`${name} must be [value, colour], not ${JSON.stringify(stop)}`);
    }

    const value = stop[0] as number;
    if (!Number.isFinite(value) || value < 0 || value > 1) {
      throw new StyleError(`${name} needs a value from 0 to 1, not ${String(value)}`);
    }
    if (value < previous) {
      throw new StyleError(`${path} must be in rising order, but ${value} follows ${previous}`);
    }
    color(stop[1], name);
    previous = value;
  }
};

const checkType = oneOf('linear', 'radial');
const sharedFields = { type: anything, stops: anything, units: oneOf('box', 'pixels') };
const checkLinear = objectWith({ ...sharedFields, from: checkPoint, to: checkPoint });
const checkRadial = objectWith({ ...sharedFields, center: checkPoint, radius: positive });

/** Spells out a gradient that is given as its stops alone. */
export function toFillGradient(gradient: FillGradient | Gradient): FillGradient {
  return 'type' in gradient ? gradient : { type: 'linear', stops: gradient };
}

/** Accepts a `FillGradient`, or a list of stops. */
export const checkFillGradient: Check = (value, path) => {
  if (Array.isArray(value)) {
    checkStops(value, path);
    return;
  }
  if (typeof value !== 'object' || value === null) {
    throw new StyleError(`${path} must be an object such as { type: "linear", stops }`);
  }

  const gradient = value as FillGradient;
  checkType(gradient.type, `${path}.type`);
  checkStops(gradient.stops, `${path}.stops`);
  if (gradient.type === 'linear') checkLinear(gradient, path);
  else checkRadial(gradient, path);
};

/** Accepts a `Hatch`. */
export const checkHatch: Check = objectWith({
  color,
  width: amount,
  spacing: positive,
  rotation: number,
  cross: anything,
});

/** Accepts a `FillGradient` that a style can have. */
export const checkStyleGradient: Check = (value, path) => {
  checkFillGradient(value, path);
  if ((value as FillGradient).units === 'pixels') {
    throw new StyleError(`${path}.units must be "box" in a style, as each tile has its own pixels`);
  }
};
