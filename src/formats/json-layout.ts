// Works out how a JSON file holds its records, without parsing it.

import {
  type ArraySpan,
  type CollectionSpan,
  COMMA,
  findValueEnd,
  OPEN_OBJECT,
  RECORD_SEPARATOR,
  scanArray,
  scanCollection,
  scanSequence,
  type SequenceKind,
  skipFiller,
} from './json-spans.js';

/** The file has one JSON value after another. */
export interface SequenceLayout {
  readonly type: 'sequence';
  readonly kind: SequenceKind;
  /** The index of the first value's first byte. */
  readonly start: number;
}

/** The records are the items of an array: a collection's "features", or the file itself. */
export interface ArrayLayout {
  readonly type: 'array';
  readonly array: ArraySpan;
  /** The object around the array, if there is one. */
  readonly collection: CollectionSpan | undefined;
  /** Whether something follows the file's one value, which JSON does not allow. */
  readonly hasTrailingText: boolean;
}

/** The file has to be parsed whole: it is one feature, one geometry, TopoJSON, or damaged. */
interface WholeLayout {
  readonly type: 'whole';
}

/** How a JSON file holds its records. */
export type JSONLayout = SequenceLayout | ArrayLayout | WholeLayout;

const UTF8_MARK_BYTES = 3;
/** How many lines are looked at, to tell whether a file has one value on each line. */
const SAMPLE_LINES = 3;

/** Finds the layout of a JSON file from its bytes in UTF-8. */
export function findJSONLayout(bytes: Uint8Array): JSONLayout {
  const textStart = skipByteOrderMarks(bytes);
  const start = skipFiller(bytes, textStart);
  const arrayLayout = findArrayLayout(bytes, start);

  if (bytes[textStart] === RECORD_SEPARATOR) return { type: 'sequence', kind: 'separators', start };
  if (arrayLayout && !arrayLayout.hasTrailingText) return arrayLayout;
  if (hasOneObjectPerLine(bytes, start)) return { type: 'sequence', kind: 'lines', start };
  if (isFollowedByObject(bytes, start)) return { type: 'sequence', kind: 'brackets', start };
  return arrayLayout ?? { type: 'whole' };
}

function skipByteOrderMarks(bytes: Uint8Array): number {
  let index = 0;
  while (bytes[index] === 0xef && bytes[index + 1] === 0xbb) {
    index += UTF8_MARK_BYTES;
  }
  return index;
}

function findArrayLayout(bytes: Uint8Array, start: number): ArrayLayout | undefined {
  const collection = scanCollection(bytes, start);
  const array = collection ? collection.features : scanArray(bytes, start);
  if (!array) return undefined;

  const { end } = collection ?? array;
  const hasTrailingText = skipFiller(bytes, end) < bytes.length;
  return { type: 'array', array, collection, hasTrailingText };
}

/**
 * Whether the first line is a whole object and more lines follow. Since the first line may be the
 * damaged one, it is also enough that the lines after it are whole objects.
 */
function hasOneObjectPerLine(bytes: Uint8Array, start: number): boolean {
  const linesAreObjects: boolean[] = [];
  for (const line of scanSequence(bytes, start, 'lines')) {
    const isObject =
      bytes[line.start] === OPEN_OBJECT && findValueEnd(bytes, line.start, line.end) === line.end;
    // A later line that ends in a comma is an item of an array that the first line opened.
    const isArrayItem = line.start !== start && bytes[line.end] === COMMA;

    linesAreObjects.push(isObject && !isArrayItem);
    if (linesAreObjects.length === SAMPLE_LINES) break;
  }

  const [firstIsObject, ...othersAreObjects] = linesAreObjects;
  if (othersAreObjects.length === 0) return false;
  return firstIsObject || othersAreObjects.every(Boolean);
}

/** Whether an object comes straight after the value at `start`, as in the output of jq. */
function isFollowedByObject(bytes: Uint8Array, start: number): boolean {
  const end = findValueEnd(bytes, start);
  return end > 0 && bytes[skipFiller(bytes, end)] === OPEN_OBJECT;
}
