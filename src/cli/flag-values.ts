// Parsers for the values of flags. Commander puts the flag and its value in front of each message.

import { InvalidArgumentError } from 'commander';
import type { Paper } from '../engine/sizing.js';
import { decoderFor } from '../formats/code-pages.js';
import { MM_PER_INCH } from '../geometry/units.js';
import type { ZoomRange } from '../seed/pyramid.js';
import { tryParseColor } from '../style/color.js';
import type { Breaks } from '../thematic/breaks.js';
import { colorsOf, type Palette } from '../thematic/palettes.js';

type Parser<T> = (text: string) => T;

const MAX_TILE_ZOOM = 24;
const MM_PER_UNIT: Readonly<Record<string, number>> = { mm: 1, cm: 10, in: MM_PER_INCH };

/** The commas inside "rgb(0,128,255)" do not separate colours. */
const COMMA_OUTSIDE_PARENTHESES = /,(?![^(]*\))/;
/** Such as "1:25000", "1/25 000" or "25,000". The group is the denominator. */
const MAP_SCALE = /^(?:1\s*[:/]\s*)?(\d[\d,_ ]*(?:\.\d+)?)$/;
/** Such as "120x80mm". */
const PAPER_SIZE = /^([\d.]+)\s*[x×]\s*([\d.]+)\s*(mm|cm|in)$/;

/** Gathers the values of a flag that can be repeated. */
export function collectRepeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function parseNumber(text: string): number {
  const value = toNumber(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError('It must be a number.');
  return value;
}

/** Makes a parser for numbers from `min` to `max`, both included. */
export function numberInRange(min: number, max = Infinity): Parser<number> {
  return (text) => checkRange(parseNumber(text), min, max);
}

/** Makes a parser for whole numbers from `min` to `max`, both included. */
export function integerInRange(min: number, max = Infinity): Parser<number> {
  return (text) => {
    const value = parseNumber(text);
    if (!Number.isInteger(value)) throw new InvalidArgumentError('It must be a whole number.');
    return checkRange(value, min, max);
  };
}

export function parseCenter(text: string): number[] {
  return parseNumberList(text, ['lon', 'lat']);
}

export function parseBounds(text: string): number[] {
  return parseNumberList(text, ['west', 'south', 'east', 'north']);
}

/** Parses "5" or "0-14". */
export function parseZoomRange(text: string): ZoomRange {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  const minZoom = Number(first);
  const maxZoom = Number(last);
  if (first === undefined || minZoom > maxZoom || maxZoom > MAX_TILE_ZOOM) {
    throw new InvalidArgumentError(
      `It must be a zoom or a rising range from 0 to ${MAX_TILE_ZOOM}, such as 0-14.`,
    );
  }
  return { minZoom, maxZoom };
}

/** Returns the scale's denominator. */
export function parseMapScale(text: string): number {
  const digits = MAP_SCALE.exec(text.trim())?.[1] ?? '';
  const denominator = Number(digits.replace(/[,_ ]/g, ''));
  if (denominator === 0) throw new InvalidArgumentError('It must be a scale such as 1:25000.');
  return denominator;
}

export function parseSize(text: string): { width: number; height: number } {
  const match = /^(\d+)[x×](\d+)$/i.exec(text);
  const width = Number(match?.[1]);
  const height = Number(match?.[2]);
  if (!width || !height) {
    throw new InvalidArgumentError('It must be a width and a height above 0, such as 1200x800.');
  }
  return { width, height };
}

export function parsePaper(text: string): Paper {
  if (/^a[0-5]$/i.test(text)) return text.toUpperCase() as Paper;
  if (/^(letter|legal|tabloid)$/i.test(text)) return text.toLowerCase() as Paper;

  const match = PAPER_SIZE.exec(text.toLowerCase());
  if (!match) {
    throw new InvalidArgumentError(
      'It must be A0 to A5, letter, legal, tabloid, or a size such as 120x80mm.',
    );
  }
  const [, width, height, unit] = match;
  return [Number(width) * MM_PER_UNIT[unit], Number(height) * MM_PER_UNIT[unit]];
}

export function parseColor(text: string): string {
  if (text === 'none') return 'transparent';

  // A shell takes "#" for the start of a comment, so it may be left out.
  const color = [text, `#${text}`].find(tryParseColor);
  if (!color) {
    throw new InvalidArgumentError(
      'It is an unknown colour; use a CSS colour such as teal, "#08f" or "rgb(0 128 255 / 50%)".',
    );
  }
  return color;
}

/** Parses a list of colours, or the name of a palette. */
export function parsePalette(text: string): Palette {
  const colors = text.split(COMMA_OUTSIDE_PARENTHESES);
  if (colors.length > 1) return colors.map((color) => parseColor(color.trim()));

  try {
    // Asking for a few colours checks the name.
    colorsOf(text, 3, 'ordered');
  } catch (error) {
    throw new InvalidArgumentError(`It is an ${(error as Error).message}.`);
  }
  return text;
}

export function parseBreaks(text: string): Breaks {
  if (text === 'quantile' || text === 'equal') return text;

  const values = text.split(',').map(toNumber);
  if (!values.every(Number.isFinite)) {
    throw new InvalidArgumentError('It must be quantile, equal, or numbers such as 10,50,100.');
  }
  return values;
}

export function parseEncoding(text: string): string {
  if (!decoderFor(text)) {
    throw new InvalidArgumentError(
      'It must be an encoding such as utf-8, windows-1251 or shift_jis.',
    );
  }
  return text;
}

export function parseWebUrl(text: string): string {
  if (!/^https?:/.test(text) || !URL.canParse(text)) {
    throw new InvalidArgumentError('It must be a URL such as https://maps.example.com.');
  }
  return text;
}

export function parseRedisUrl(text: string): string {
  if (!/^rediss?:\/\//.test(text) || !URL.canParse(text)) {
    throw new InvalidArgumentError('It must be a URL such as redis://localhost:6379.');
  }
  return text;
}

/** Unlike `Number`, this gives NaN for blank text. */
function toNumber(text: string): number {
  return text.trim() === '' ? NaN : Number(text);
}

function checkRange(value: number, min: number, max: number): number {
  if (value < min || value > max) {
    const range = max === Infinity ? `${min} or more` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`It must be ${range}.`);
  }
  return value;
}

/** Parses one number for each name, separated by commas. */
function parseNumberList(text: string, names: readonly string[]): number[] {
  const values = text.split(',').map(toNumber);
  if (values.length !== names.length || !values.every(Number.isFinite)) {
    throw new InvalidArgumentError(`It must be ${names.length} numbers: ${names.join(',')}.`);
  }
  return values;
}
