import { type Bitmap, BYTES_PER_PIXEL } from '../../features/bitmap.js';
import { StyleError } from '../errors/style-error.js';
import { ALPHA, BLUE, type Color, GREEN, parseColor, RED, type Rgba } from './color.js';

/** A list of stops, each a value and its colour, in rising order. Colours between are mixed. */
export type Gradient = readonly (readonly [value: number, color: Color])[];

/**
 * Makes a function that gives a gradient's colour at any value. A value beyond either end takes
 * that end's colour, and NaN is transparent.
 */
export function gradientColors(gradient: Gradient): (value: number) => Rgba {
  if (gradient.length === 0) throw new StyleError('a gradient needs at least one stop');

  const colors = gradient.map(([, color]) => parseColor(color));
  const stopValues = gradient.map(([value]) => value);
  const last = gradient.length - 1;

  return (value) => {
    if (Number.isNaN(value)) return [0, 0, 0, 0];
    const isBeforeLastStop = value < stopValues[last];
    if (!isBeforeLastStop) return colors[last];
    if (value < stopValues[0]) return colors[0];

    const below = findStopBelow(stopValues, value);
    const above = below + 1;
    const fraction = (value - stopValues[below]) / (stopValues[above] - stopValues[below]);
    return mixColors(colors[below], colors[above], fraction);
  };
}

/** Draws a gradient from value 0 to value 1 as one row of pixels. */
export function gradientBitmap(gradient: Gradient, width: number): Bitmap {
  const colorAt = gradientColors(gradient);
  const data = new Uint8ClampedArray(BYTES_PER_PIXEL * width);
  for (let x = 0; x < width; x++) {
    const [red, green, blue, alpha] = colorAt(x / (width - 1));
    data.set([red, green, blue, 255 * alpha], BYTES_PER_PIXEL * x);
  }
  return { width, height: 1, data };
}

/** Finds, by binary search, the last stop at or below a value that is within the gradient. */
function findStopBelow(stopValues: readonly number[], value: number): number {
  let below = 0;
  let above = stopValues.length - 1;
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (stopValues[middle] <= value) below = middle;
    else above = middle;
  }
  return below;
}

/** Mixes two colours as if they were premultiplied, so that a transparent one tints nothing. */
function mixColors(from: Rgba, to: Rgba, fraction: number): Rgba {
  const alpha = from[ALPHA] + fraction * (to[ALPHA] - from[ALPHA]);
  const weight = alpha > 0 ? (fraction * to[ALPHA]) / alpha : 0;
  return [
    from[RED] + weight * (to[RED] - from[RED]),
    from[GREEN] + weight * (to[GREEN] - from[GREEN]),
    from[BLUE] + weight * (to[BLUE] - from[BLUE]),
    alpha,
  ];
}
