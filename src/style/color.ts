import { Color as SpecColor } from '@maplibre/maplibre-gl-style-spec';
import { checkedAmount } from './amount.js';
import type { Color } from './style.js';
import { StyleError } from '../errors/style-error.js';

/** Red, green and blue from 0 to 255, and straight alpha from 0 to 1. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

const MAX_CACHED_COLORS = 4096;

export function tryParseColor(color: unknown): Rgba | undefined {
  if (typeof color === 'string') {
    const parsed = SpecColor.parse(color)?.rgb;
    return parsed && [255 * parsed[0], 255 * parsed[1], 255 * parsed[2], parsed[3]];
  }
  if (!Array.isArray(color)) return undefined;
  const rgba = (color.length === 4 && color[3] !== undefined
    ? color
    : [color[0], color[1], color[2], color[3] ?? 1]) as unknown as Rgba;
  return Math.min(rgba[0], rgba[1], rgba[2], rgba[3]) >= 0 &&
    Math.max(rgba[0], rgba[1], rgba[2]) <= 255 &&
    rgba[3] <= 1
    ? rgba
    : undefined;
}

export function parseColor(color: Color): Rgba {
  const rgba = tryParseColor(color);
  if (!rgba)
    throw new StyleError(
      `unknown colour ${JSON.stringify(color)}; use a CSS colour such as "teal", "#08f" or "rgb(0 128 255 / 50%)"`,
    );
  return rgba;
}

/** Parses colours for one surface, and remembers them. */
export class Colors {
  private readonly parsed = new Map<string, Rgba>();

  parse(color: Color): Rgba {
    if (typeof color !== 'string') return parseColor(color);
    let rgba = this.parsed.get(color);
    if (!rgba) {
      if (this.parsed.size >= MAX_CACHED_COLORS) this.parsed.clear();
      this.parsed.set(color, (rgba = parseColor(color)));
    }
    return rgba;
  }

  /** The colour as four premultiplied bytes, red lowest. It is 0 if nothing would show. */
  pack(color: Color = 'black', opacity = 1): number {
    const rgba = this.parse(color);
    const alpha = rgba[3] * Math.min(1, checkedAmount(opacity, 'opacity'));
    return (
      (rgba[0] * alpha + 0.5) |
      ((rgba[1] * alpha + 0.5) << 8) |
      ((rgba[2] * alpha + 0.5) << 16) |
      ((255 * alpha + 0.5) << 24)
    );
  }
}
