import type { Bitmap } from '../../features/bitmap.js';
import { parseColor, type Rgba } from './color.js';
import type { Gradient } from './style.js';
import { StyleError } from '../errors/style-error.js';

/** A function that gives a gradient's colour at any value. Beyond its ends, it keeps their colours. */
export function gradientColors(gradient: Gradient): (value: number) => Rgba {
  if (gradient.length === 0) throw new StyleError('a gradient needs at least one stop');
  const colors = gradient.map(([, color]) => parseColor(color));
  return (value) => {
    if (Number.isNaN(value)) return [0, 0, 0, 0];
    let [below, above] = [0, gradient.length - 1];
    if (!(value < gradient[above][0])) return colors[above];
    if (value < gradient[0][0]) return colors[0];
    while (above - below > 1) {
      const middle = (below + above) >> 1;
      if (gradient[middle][0] <= value) below = middle;
      else above = middle;
    }
    const share = (value - gradient[below][0]) / (gradient[above][0] - gradient[below][0]);
    const [from, to] = [colors[below], colors[above]];
    // Mixed with premultiplied alpha, a transparent stop lends no colour.
    const alpha = from[3] + share * (to[3] - from[3]);
    const weight = alpha > 0 ? (share * to[3]) / alpha : 0;
    return [
      from[0] + weight * (to[0] - from[0]),
      from[1] + weight * (to[1] - from[1]),
      from[2] + weight * (to[2] - from[2]),
      alpha,
    ];
  };
}

/** A gradient from 0 to 1 as one row of pixels. */
export function gradientBitmap(gradient: Gradient, width: number): Bitmap {
  const colorAt = gradientColors(gradient);
  const data = new Uint8ClampedArray(4 * width);
  for (let x = 0; x < width; x++) {
    const [red, green, blue, alpha] = colorAt(x / (width - 1));
    data.set([red, green, blue, 255 * alpha], 4 * x);
  }
  return { width, height: 1, data };
}
