import * as chromatic from 'd3-scale-chromatic';
import { tryParseColor } from '../style/color.js';
import { gradientColors } from '../style/gradient.js';
import type { Color, Gradient } from '../style/style.js';

/**
 * A list of colours, or the name of a d3-scale-chromatic scheme, such as `'viridis'`. A name may be
 * in any letter case, and may end in "-reversed".
 */
export type Palette = string | readonly Color[];

/** Whether colours stand for values that rise, or only for values that differ. */
type ColorUse = 'ordered' | 'distinct';

/** Gives the colour at a fraction, from 0 to 1, of the way along a continuous scale. */
type Ramp = (fraction: number) => Color;

const REVERSED_SUFFIX = /-reversed$/;
const EXAMPLE_NAMES = 'viridis, magma, blues, ylorrd, rdbu, spectral, tableau10 or set2';

/**
 * Picks `count` colours from a palette. Distinct colours are never blended from a list, so a short
 * list gives fewer. Throws a `RangeError` for an unknown name or colour.
 */
export function colorsOf(palette: Palette, count: number, use: ColorUse): Color[] {
  if (typeof palette !== 'string') return pickFromList(palette, count, use);

  const colors = pickFromNamedPalette(palette, count, use);
  return REVERSED_SUFFIX.test(palette.toLowerCase()) ? colors.toReversed() : colors;
}

function pickFromList(colors: readonly Color[], count: number, use: ColorUse): Color[] {
  const unknownColor = colors.length === 0 ? '' : colors.find((color) => !tryParseColor(color));
  if (unknownColor !== undefined) {
    throw new RangeError(`the palette has the unknown colour ${JSON.stringify(unknownColor)}`);
  }
  if (use === 'distinct' || colors.length === count) return colors.slice(0, count);

  const intervalCount = Math.max(1, colors.length - 1);
  const gradient: Gradient = colors.map((color, index) => [index / intervalCount, color]);
  return sampleRamp(gradientColors(gradient), count);
}

function pickFromNamedPalette(palette: string, count: number, use: ColorUse): Color[] {
  const name = palette.toLowerCase().replace(REVERSED_SUFFIX, '');
  const ramp = findChromaticExport(`interpolate${name}`) as Ramp | undefined;
  const scheme = findChromaticExport(`scheme${name}`);

  if (ramp) {
    // Beside their ramps, ColorBrewer's palettes have a list designed for each small count.
    const listsByCount = scheme as (string[] | undefined)[] | undefined;
    return listsByCount?.[count] ?? sampleRamp(ramp, count);
  }
  if (scheme) {
    // A palette for categories is a single list. It is blended only if it is too short.
    const colors = scheme as string[];
    return pickFromList(colors, count, count > colors.length ? use : 'distinct');
  }
  throw new RangeError(
    `unknown palette "${palette}"; give colours, or a name such as ${EXAMPLE_NAMES}`,
  );
}

function findChromaticExport(lowerCaseName: string): unknown {
  const entry = Object.entries(chromatic).find(([name]) => name.toLowerCase() === lowerCaseName);
  return entry?.[1];
}

/** Takes evenly spaced colours from one end of a ramp to the other. A lone one is its middle. */
function sampleRamp(ramp: Ramp, count: number): Color[] {
  if (count === 1) return [ramp(0.5)];
  return Array.from({ length: count }, (_, index) => ramp(index / (count - 1)));
}
