import * as chromatic from 'd3-scale-chromatic';
import { tryParseColor } from '../style/color.js';
import { gradientColors } from '../style/gradient.js';
import type { Color } from '../style/style.js';

/** The name of a d3-scale-chromatic scheme in any case, which may end in "-reversed", or some colours. */
export type Palette = string | readonly Color[];

/** So many colours from a palette. A list that is too short is mixed into a ramp if they are `'ordered'`, and else gives what it has. */
export function colorsOf(palette: Palette, count: number, kind: 'ordered' | 'distinct'): Color[] {
  const along = <T>(at: (fraction: number) => T): T[] =>
    Array.from({ length: count }, (_, i) => at(count === 1 ? 0.5 : i / (count - 1)));
  if (typeof palette !== 'string') {
    const unknown = palette.length === 0 ? '' : palette.find((color) => !tryParseColor(color));
    if (unknown !== undefined)
      throw new RangeError(`the palette has the unknown colour ${JSON.stringify(unknown)}`);
    return kind === 'distinct' || palette.length === count
      ? palette.slice(0, count)
      : along(
          gradientColors(palette.map((color, i) => [i / Math.max(1, palette.length - 1), color])),
        );
  }
  const name = palette.toLowerCase().replace(/-reversed$/, '');
  const find = (prefix: string): unknown =>
    Object.entries(chromatic).find(([key]) => key.toLowerCase() === prefix + name)?.[1];
  const [scheme, ramp] = [
    find('scheme') as (string | string[])[] | undefined,
    find('interpolate') as ((fraction: number) => string) | undefined,
  ];
  if (!scheme && !ramp)
    throw new RangeError(
      `unknown palette "${palette}"; give colours, or a name such as viridis, magma, blues, ylorrd, rdbu, spectral, tableau10 or set2`,
    );
  const colors = ramp
    ? ((scheme?.[count] as string[] | undefined) ?? along(ramp))
    : colorsOf(scheme as string[], count, count > scheme!.length ? kind : 'distinct');
  return name === palette.toLowerCase() ? colors : colors.toReversed();
}
