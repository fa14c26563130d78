// Finds where JSON values lie in UTF-8 bytes without parsing them, so that a large file is never in
// memory as one tree. Nothing here checks that the values are valid.

import { toBinaryString } from '../../features/binary-string.js';
import { LIMITS, nestingError } from './limits.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
/** Comes before each value of a GeoJSON text sequence. */
export const RECORD_SEPARATOR = 0x1e;
/** Every byte up to this one is white space or a control character. */
const SPACE = 0x20;
const QUOTE = 0x22;
export const COMMA = 0x2c;
const COLON = 0x3a;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

const FEATURES_KEY = '"features"';

/** The end of a value that is damaged or cut short. */
export const NO_END = -1;

/** A range of bytes. `end` is just past the last one. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An array, with the start and end of each of its items. */
export interface ArraySpan extends Span {
  readonly itemStarts: readonly number[];
  readonly itemEnds: readonly number[];
}

/** An object that has an array of "features". */
export interface CollectionSpan extends Span {
  readonly features: ArraySpan;
}

/**
 * What parts the values of a file that has one after another: a record separator before each, a
 * line break after each, or nothing but the closing of their brackets.
 */
export type SequenceKind = 'separators' | 'lines' | 'brackets';

/** The first index from `start` on that is not white space, a control character or a comma. */
export function skipFiller(bytes: Uint8Array, start: number): number {
  let index = start;
  while (isFiller(bytes[index])) {
    index++;
  }
  return index;
}

function isFiller(byte: number): boolean {
  return byte <= SPACE || byte === COMMA;
}

/**
 * The index just past the value at `start`, or `NO_END` if the value does not end by `limit`.
 * Throws if the value is nested too deeply.
 *
 * It counts opening and closing brackets, of either kind, and jumps over strings. A number or a
 * word, such as `null`, ends at the first filler or closing bracket.
 */
export function findValueEnd(bytes: Uint8Array, start: number, limit = bytes.length): number {
  let depth = 0;
  for (let index = start; index < limit; index++) {
    const byte = bytes[index];
    if (byte === QUOTE) {
      index = findClosingQuote(bytes, index, limit);
      if (depth === 0) return index < limit ? index + 1 : NO_END;
    } else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
      depth++;
      if (depth > LIMITS.nesting) throw nestingError();
    } else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) {
      // At depth 0, the bracket belongs to the array or object that holds the value.
      if (depth === 0) return index > start ? index : NO_END;
      depth--;
      if (depth === 0) return index + 1;
    } else if (depth === 0 && isFiller(byte)) {
      return index;
    }
  }
  return NO_END;
}

/** Returns `limit` or more if the string is not closed. */
function findClosingQuote(bytes: Uint8Array, openingQuote: number, limit: number): number {
  let index = openingQuote + 1;
  while (index < limit && bytes[index] !== QUOTE) {
    if (bytes[index] === BACKSLASH) index++;
    index++;
  }
  return index;
}

/** The array at `start`, or `undefined` if something else is there or the array is damaged. */
export function scanArray(bytes: Uint8Array, start: number): ArraySpan | undefined {
  if (bytes[start] !== OPEN_ARRAY) return undefined;

  const itemStarts: number[] = [];
  const itemEnds: number[] = [];
  let index = skipFiller(bytes, start + 1);
  while (bytes[index] !== CLOSE_ARRAY) {
    const itemEnd = findValueEnd(bytes, index);
    if (itemEnd === NO_END) return undefined;
    itemStarts.push(index);
    itemEnds.push(itemEnd);
    index = skipFiller(bytes, itemEnd);
  }
  return { start, end: index + 1, itemStarts, itemEnds };
}

/** The object at `start`, or `undefined` unless it is whole and has an array of "features". */
export function scanCollection(bytes: Uint8Array, start: number): CollectionSpan | undefined {
  if (bytes[start] !== OPEN_OBJECT) return undefined;

  let features: ArraySpan | undefined;
  let index = skipFiller(bytes, start + 1);
  while (bytes[index] !== CLOSE_OBJECT) {
    if (bytes[index] !== QUOTE) return undefined;
    const keyEnd = findValueEnd(bytes, index);
    if (keyEnd === NO_END) return undefined;

    const colonIndex = skipFiller(bytes, keyEnd);
    if (bytes[colonIndex] !== COLON) return undefined;

    const valueStart = skipFiller(bytes, colonIndex + 1);
    const array = isFeaturesKey(bytes, index, keyEnd) ? scanArray(bytes, valueStart) : undefined;
    if (array) features = array;

    const valueEnd = array ? array.end : findValueEnd(bytes, valueStart);
    if (valueEnd === NO_END) return undefined;
    index = skipFiller(bytes, valueEnd);
  }
  return features ? { start, end: index + 1, features } : undefined;
}

function isFeaturesKey(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start !== FEATURES_KEY.length) return false;
  return toBinaryString(bytes.subarray(start, end)) === FEATURES_KEY;
}

/** The values of a file that has one after another, each without the filler around it. */
export function* scanSequence(
  bytes: Uint8Array,
  start: number,
  kind: SequenceKind,
): Generator<Span> {
  let valueStart = skipFiller(bytes, start);
  while (valueStart < bytes.length) {
    const boundary = findBoundary(bytes, valueStart, kind);

    let valueEnd = boundary;
    while (isFiller(bytes[valueEnd - 1])) {
      valueEnd--;
    }
    yield { start: valueStart, end: valueEnd };

    valueStart = skipFiller(bytes, boundary);
  }
}

/** Where a value of a sequence gives way to the next one, or else the end of the file. */
function findBoundary(bytes: Uint8Array, start: number, kind: SequenceKind): number {
  if (kind === 'lines') return findLineEnd(bytes, start);

  if (kind === 'separators') {
    const separatorIndex = bytes.indexOf(RECORD_SEPARATOR, start);
    return separatorIndex < 0 ? bytes.length : separatorIndex;
  }

  const valueEnd = findValueEnd(bytes, start);
  return valueEnd === NO_END ? bytes.length : valueEnd;
}

function findLineEnd(bytes: Uint8Array, start: number): number {
  let index = start;
  while (index < bytes.length && bytes[index] !== LINE_FEED && bytes[index] !== CARRIAGE_RETURN) {
    index++;
  }
  return index;
}
