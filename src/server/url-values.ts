// Parsers for the values that the URLs of tiles and static maps have in common. Each throws an
// HttpError that says what is wrong.

import { formatNamed, type ImageFormat } from '../node/image-formats.js';
import { badRequest, quote } from './http-error.js';

/** The parts of a name such as "600x400@2x.png". */
export interface ImageFileName {
  /** What comes before the pixel ratio and the extension. */
  readonly stem: string;
  readonly format: ImageFormat;
  readonly pixelRatio: number;
}

/** The highest zoom in a URL. */
export const MAX_URL_ZOOM = 24;
/** URLs count zooms in tiles of 256 px and views in tiles of 512 px, so a URL's zoom is higher. */
export const URL_ZOOM_OFFSET = 1;
/** A longitude may be in the copy of the world to either side, to cross the antimeridian. */
export const MAX_LONGITUDE = 540;

const MAX_PIXEL_RATIO = 4;
const URL_FORMATS: readonly ImageFormat[] = ['png', 'png8', 'jpeg', 'webp', 'svg', 'pdf'];

/** `Number` alone would also take hexadecimal, and empty text. */
const DECIMAL_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const IMAGE_FILE_NAME = /^([^@]*?)(?:@([^@]*)x)?\.(\w+)$/;

/** Parses a number from `min` to `max`, both included. `name` is what an error calls it. */
export function parseNumber(text: string, name: string, min = -Infinity, max = Infinity): number {
  const value = Number(text);
  if (!DECIMAL_NUMBER.test(text.trim()) || !Number.isFinite(value)) {
    throw badRequest(`${name} must be a number, not ${quote(text)}`);
  }
  if (value < min || value > max) {
    const range = max === Infinity ? `${min} or more` : `from ${min} to ${max}`;
    throw badRequest(`${name} must be ${range}, not ${value}`);
  }
  return value;
}

export function parseLongitude(text: string, name = 'a longitude'): number {
  return parseNumber(text, name, -MAX_LONGITUDE, MAX_LONGITUDE);
}

export function parseLatitude(text: string, name = 'a latitude'): number {
  return parseNumber(text, name, -90, 90);
}

export function isTileSize(text: string): boolean {
  return text === '256' || text === '512';
}

export function parseTileSize(text: string): number {
  if (!isTileSize(text)) throw badRequest(`a tile's size is 256 or 512, not ${quote(text)}`);
  return Number(text);
}

export function parseImageFileName(file: string): ImageFileName {
  const match = IMAGE_FILE_NAME.exec(file);
  if (!match) throw badRequest(`${quote(file)} must end in a format, as in .png or @2x.png`);
  const [, stem, ratio = '1', extension] = match;

  const format = formatNamed(extension);
  if (!format || !URL_FORMATS.includes(format)) {
    const formats = 'png, png8, jpg, jpeg, webp, svg or pdf';
    throw badRequest(`the format is ${formats}, not ${quote(extension)}`);
  }
  return { stem, format, pixelRatio: parseNumber(ratio, 'the pixel ratio', 1, MAX_PIXEL_RATIO) };
}

/** Splits text at the first separator only. Without a separator, there is no `after`. */
export function splitOnce(text: string, separator: string): { before: string; after?: string } {
  const index = text.indexOf(separator);
  if (index < 0) return { before: text };
  return { before: text.slice(0, index), after: text.slice(index + separator.length) };
}
