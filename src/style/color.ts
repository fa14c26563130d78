import { Color as SpecColor } from '@maplibre/maplibre-gl-style-spec';
import { StyleError } from '../errors/style-error.js';
import { checkAmount } from './amount.js';

/** A CSS colour, or red, green and blue from 0 to 255 with an optional alpha from 0 to 1. */
export type Color = string | readonly [red: number, green: number, blue: number, alpha?: number];

/** A parsed colour: red, green and blue from 0 to 255, not premultiplied, and alpha from 0 to 1. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

/** The indexes of the channels in an `Rgba`. */
export const RED = 0;
export const GREEN = 1;
export const BLUE = 2;
export const ALPHA = 3;

const MAX_CACHED_COLORS = 4096;

/** Parses a colour, and throws a `StyleError` if it is not one. */
export function parseColor(color: Color): Rgba {
  const rgba = tryParseColor(color);
  if (rgba) return rgba;

  throw new StyleError(
    `unknown colour ${JSON.stringify(color)}; ` +
      'use a CSS colour such as "teal", "#08f" or "rgb(0 128 255 / 50%)"',
  );
}

/** Parses a colour, and returns undefined if it is not one. */
export function tryParseColor(color: unknown): Rgba | undefined {
  if (typeof color === 'string') return parseCssColor(color);
  if (!Array.isArray(color)) return undefined;

  const rgba = withAlpha(color as number[]);
  return isInRange(rgba) ? rgba : undefined;
}

function parseCssColor(text: string): Rgba | undefined {
  // MapLibre's parser gives every channel from 0 to 1.
  const channels = SpecColor.parse(text)?.rgb;
  if (!channels) return undefined;
  return [255 * channels[RED], 255 * channels[GREEN], 255 * channels[BLUE], channels[ALPHA]];
}

/** Makes a list of channels four long. A list that is complete already is not copied. */
function withAlpha(channels: readonly number[]): Rgba {
  const isComplete = channels.length === 4 && channels[ALPHA] !== undefined;
  if (isComplete) return channels as Rgba;
  return [channels[RED], channels[GREEN], channels[BLUE], channels[ALPHA] ?? 1];
}

/** A channel that is missing or NaN is out of range too, because it makes `lowest` NaN. */
function isInRange(rgba: Rgba): boolean {
  const lowest = Math.min(rgba[RED], rgba[GREEN], rgba[BLUE], rgba[ALPHA]);
  const brightest = Math.max(rgba[RED], rgba[GREEN], rgba[BLUE]);
  return lowest >= 0 && brightest <= 255 && rgba[ALPHA] <= 1;
}

/** Parses colours for one surface, and caches the results for CSS strings. */
export class Colors {
  private readonly parsed = new Map<string, Rgba>();

  /** Parses a colour, and throws a `StyleError` if it is not one. */
  parse(color: Color): Rgba {
    if (typeof color !== 'string') return parseColor(color);

    const cached = this.parsed.get(color);
    if (cached) return cached;

    if (this.parsed.size >= MAX_CACHED_COLORS) this.parsed.clear();
    const rgba = parseColor(color);
    this.parsed.set(color, rgba);
    return rgba;
  }

  /**
   * Packs a colour into one 32-bit integer: premultiplied red in the lowest byte, then green, blue
   * and alpha. The result is 0 if nothing would show.
   */
  pack(color: Color = 'black', opacity = 1): number {
    const rgba = this.parse(color);
    const alpha = rgba[ALPHA] * Math.min(1, checkAmount(opacity, 'opacity'));

    // The bit operators drop the fraction, so adding a half rounds to the nearest byte.
    const red = rgba[RED] * alpha + 0.5;
    const green = rgba[GREEN] * alpha + 0.5;
    const blue = rgba[BLUE] * alpha + 0.5;
    const alphaByte = 255 * alpha + 0.5;
    return red | (green << 8) | (blue << 16) | (alphaByte << 24);
  }
}
