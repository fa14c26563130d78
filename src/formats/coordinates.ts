// Coordinates as people and programs write them in text.

import {
  MAX_NUMBER_LENGTH,
  normalizeDigitsAndSigns,
  parseNumber,
  PLAIN_NUMBER,
} from './numbers.js';

/** Longitude or easting is x, and latitude or northing is y. */
export type Axis = 'x' | 'y';

/** One half of a position. */
export interface Coordinate {
  readonly value: number;
  /** Known only if the text has a hemisphere letter. */
  readonly axis?: Axis;
}

/** Two coordinates, in the order in which they were written. */
export interface CoordinatePair {
  readonly first: Coordinate;
  readonly second: Coordinate;
}

interface Angle {
  readonly degrees: number;
  readonly minutes: number;
  readonly seconds: number;
}

/** Spreadsheets keep a number as text by writing it as `'47.5` or `="47.5"`. */
const SPREADSHEET_QUOTING = /^'|^="(.*)"$/;
/** The "s" of "47d22m30s", which means seconds and not south. It captures the minutes before. */
const SECONDS_LETTER = /(m(?:in)?\s*[\d.,]+)s(?=\s*[NSEW]?$)/;
/**
 * "N 47 22.5", "-8:33" or "8.55 W".
 * It captures a hemisphere letter, a sign, the angle itself, and a hemisphere letter after it.
 */
const SIGNED_ANGLE = /^([NSEW]?)\s*([+-]?)\s*(\d.*?)\s*([NSEW]?)$/i;

const ANGLE_PART = String.raw`(\d+(?:[.,]\d+)?)`;
const AFTER_DEGREES = String.raw`(?:\s*(?:[°º˚*:]|deg|d|-(?=\d))\s*|\s+|$)`;
const AFTER_MINUTES = String.raw`(?:\s*(?:['′’‘´:]|min|m|-(?=\d))\s*|\s+|$)`;
const AFTER_SECONDS = String.raw`\s*(?:["″”“]|['′’]{2}|sec)?`;
const OPTIONAL_SECONDS = `(?:${ANGLE_PART}${AFTER_SECONDS})?`;
const OPTIONAL_MINUTES_AND_SECONDS = `(?:${ANGLE_PART}${AFTER_MINUTES}${OPTIONAL_SECONDS})?`;
/** Degrees, perhaps with minutes and seconds: `47°22'30"`, `47:22:30`, `47 22.5`, `47.375°`. */
const SEPARATED_ANGLE = new RegExp(
  `^${ANGLE_PART}${AFTER_DEGREES}${OPTIONAL_MINUTES_AND_SECONDS}$`,
  'i',
);
/** GPS receivers run degrees and minutes together: "4152.500" is 41° 52.5′. */
const PACKED_MINUTES = /^(\d{2,3})([0-5]\d(?:[.,]\d+)?)$/;
/** Pilots run the seconds in too: "415230" is 41° 52′ 30″. */
const PACKED_SECONDS = /^(\d{2,3})([0-5]\d)([0-5]\d(?:[.,]\d+)?)$/;

/** What may surround a pair: "geo:47.4,8.5", "(47.4, 8.5)", "[8.5, 47.4]". */
const PAIR_WRAPPING = /^geo:|^[([]|[)\]]$/g;
const PUNCTUATION_SEPARATORS = [/\s*[;/|]\s*/, /,\s+/, /,/];
/** What may part a pair such as "N47 22 E8 33", in the order to try. */
const SEPARATORS_WITH_LEADING_LETTERS = [...PUNCTUATION_SEPARATORS, /\s+(?=[NSEW])/i, /\s+/];
/** What may part any other pair, such as "47 22 N 8 33 E", in the order to try. */
const SEPARATORS_WITH_TRAILING_LETTERS = [...PUNCTUATION_SEPARATORS, /(?<=[NSEW])\s+/i, /\s+/];
/** Text whose first number has a decimal point, and no degree sign after it: "47.4, 8.5, 410". */
const DECIMAL_DEGREES = /^[^,;]*\.[^°]*$/;

/** Parses a number, or degrees with minutes and seconds. It may have a hemisphere letter. */
export function parseCoordinate(text: string): Coordinate | undefined {
  if (text.length > MAX_NUMBER_LENGTH) return undefined;
  if (PLAIN_NUMBER.test(text)) return { value: Number(text) };

  const unquoted = text.trim().replace(SPREADSHEET_QUOTING, '$1');
  const normalized = normalizeDigitsAndSigns(unquoted).replace(SECONDS_LETTER, '$1"');

  const decimalMark = normalized.includes('.') ? '.' : ',';
  const value = parseNumber(normalized, decimalMark);
  return value === undefined ? parseSignedAngle(normalized) : { value };
}

function parseSignedAngle(text: string): Coordinate | undefined {
  const match = SIGNED_ANGLE.exec(text);
  if (!match) return undefined;

  const [, letterBefore, sign, angleText, letterAfter] = match;
  if (letterBefore && letterAfter) return undefined;
  const hemisphere = (letterBefore || letterAfter).toUpperCase();

  const separated = matchAngle(SEPARATED_ANGLE, angleText);
  if (!separated || separated.minutes > 60 || separated.seconds > 60) return undefined;

  // Only a hemisphere letter tells a packed angle from an ordinary large number.
  const packed = hemisphere ? matchPackedAngle(angleText) : undefined;
  const { degrees, minutes, seconds } = packed ?? separated;
  const magnitude = degrees + minutes / 60 + seconds / 3600;

  const isNegative = sign === '-' || hemisphere === 'S' || hemisphere === 'W';
  return { value: isNegative ? -magnitude : magnitude, axis: axisOfHemisphere(hemisphere) };
}

function matchPackedAngle(text: string): Angle | undefined {
  return matchAngle(PACKED_MINUTES, text) ?? matchAngle(PACKED_SECONDS, text);
}

/** `pattern` captures the degrees, and then the minutes and seconds if there are any. */
function matchAngle(pattern: RegExp, text: string): Angle | undefined {
  const match = pattern.exec(text);
  if (!match) return undefined;

  const [, degrees, minutes, seconds] = match;
  return {
    degrees: parseAnglePart(degrees),
    minutes: parseAnglePart(minutes),
    seconds: parseAnglePart(seconds),
  };
}

function parseAnglePart(text: string | undefined): number {
  return text === undefined ? 0 : Number(text.replace(',', '.'));
}

function axisOfHemisphere(letter: string): Axis | undefined {
  if (letter === '') return undefined;
  return letter === 'N' || letter === 'S' ? 'y' : 'x';
}

/** Parses two coordinates that are written in one text. A height after them is ignored. */
export function parseCoordinatePair(text: string): CoordinatePair | undefined {
  // Open data portals put an address on the lines above the position.
  const trimmed = text.trim();
  const lastLine = trimmed.slice(trimmed.lastIndexOf('\n') + 1);
  if (lastLine.length > 2 * MAX_NUMBER_LENGTH) return undefined;

  const pairText = lastLine.replace(PAIR_WRAPPING, '').trim();
  const separators = /^[NSEW]/i.test(pairText)
    ? SEPARATORS_WITH_LEADING_LETTERS
    : SEPARATORS_WITH_TRAILING_LETTERS;

  for (const separator of separators) {
    const pair = splitPair(pairText, separator);
    if (pair) return pair;
  }
  return undefined;
}

function splitPair(text: string, separator: RegExp): CoordinatePair | undefined {
  const parts = text.split(separator).map(parseCoordinate);
  const [first, second, third] = parts;
  if (!first || !second) return undefined;

  // Outside decimal degrees, a third number is more likely to be seconds, or a decimal comma's
  // fraction, than a height.
  const endsInHeight = parts.length === 3 && third !== undefined && DECIMAL_DEGREES.test(text);
  return parts.length === 2 || endsInHeight ? { first, second } : undefined;
}
