// Parsers for the values of flags.

import { InvalidArgumentError } from 'commander';
import { decoderFor } from '../formats/code-pages.js';
import { tryParseColor } from '../style/color.js';
import type { Breaks } from '../thematic/classes.js';
import { colorsOf, type Palette } from '../thematic/palettes.js';

/** The command was called wrongly. The exit status is 2. */
export class UsageError extends Error {}

/** Runs a check of what flags were given, and makes its failure a `UsageError`. */
export function asUsage<T>(check: () => T): T {
  try {
    return check();
  } catch (cause) {
    throw new UsageError((cause as Error).message, { cause });
  }
}

export function number(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError('It must be a number.');
  return value;
}

export function numberFrom(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    const value = number(text);
    if (value < least || value > most)
      throw new InvalidArgumentError(
        most === Infinity ? `It must be ${least} or more.` : `It must be from ${least} to ${most}.`,
      );
    return value;
  };
}

export function wholeFrom(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (!Number.isInteger(number(text)))
      throw new InvalidArgumentError('It must be a whole number.');
    return numberFrom(least, most)(text);
  };
}

export function numbers(...names: string[]): (text: string) => number[] {
  return (text) => {
    const values = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
    if (values.length !== names.length || !values.every(Number.isFinite))
      throw new InvalidArgumentError(`It must be ${names.length} numbers: ${names.join(',')}.`);
    return values;
  };
}

export function size(text: string): { width: number; height: number } {
  const [, width, height] = /^(\d+)[x×](\d+)$/i.exec(text)?.map(Number) ?? [];
  if (!width || !height)
    throw new InvalidArgumentError('It must be a width and a height above 0, such as 1200x800.');
  return { width, height };
}

export function color(text: string): string {
  if (text === 'none') return 'transparent';
  // A shell takes "#" for the start of a comment, so it may be left out.
  const found = [text, `#${text}`].find(tryParseColor);
  if (!found)
    throw new InvalidArgumentError(
      'It is an unknown colour; use a CSS colour such as teal, "#08f" or "rgb(0 128 255 / 50%)".',
    );
  return found;
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function palette(text: string): Palette {
  const colors = text.split(/,(?![^(]*\))/);
  if (colors.length > 1) return colors.map((each) => color(each.trim()));
  try {
    colorsOf(text, 3, 'ordered');
    return text;
  } catch (error) {
    throw new InvalidArgumentError(`It is an ${(error as Error).message}.`);
  }
}

export function breaks(text: string): Breaks {
  if (text === 'quantile' || text === 'equal') return text;
  if (text.split(',').some((part) => part.trim() === '' || !Number.isFinite(Number(part))))
    throw new InvalidArgumentError('It must be quantile, equal, or numbers such as 10,50,100.');
  return text.split(',').map(Number);
}

export function encoding(text: string): string {
  if (!decoderFor(text))
    throw new InvalidArgumentError(
      'It must be an encoding such as utf-8, windows-1251 or shift_jis.',
    );
  return text;
}

export function mapScale(text: string): number {
  const scale = Number(
    /^(?:1\s*[:/]\s*)?(\d[\d,_ ]*(?:\.\d+)?)$/.exec(text.trim())?.[1].replace(/[,_ ]/g, ''),
  );
  if (!(scale > 0)) throw new InvalidArgumentError('It must be a scale such as 1:25000.');
  return scale;
}

export function webUrl(text: string): string {
  if (!/^https?:/.test(text) || !URL.canParse(text))
    throw new InvalidArgumentError('It must be a URL such as https://maps.example.com.');
  return text;
}
