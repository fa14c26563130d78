import type { Topology } from 'topojson-specification';
import type { FeatureReader } from './feature-reader.js';
import { findDeclaredCrs, isFeatureCollection, listRecords } from './geojson-records.js';
import { type ArrayLayout, findJSONLayout, type SequenceLayout } from './json-layout.js';
import { type ArraySpan, type CollectionSpan, findValueEnd, scanSequence } from './json-spans.js';
import { parseJSON } from './json.js';
import { describeInvalidJSON, parseLenientJSON } from './lenient-json.js';
import { LimitError } from './limits.js';
import { createLineCounter, type LineCounter } from './line-counter.js';
import type { DataFile } from './reading.js';
import { createDecoder, decodeText, detectUtf16 } from './text.js';
import { readTopoJSON } from './topojson.js';

/** A JSON file that is read piece by piece. */
interface JSONContext {
  readonly bytes: Uint8Array;
  readonly reader: FeatureReader;
  /** Decodes the bytes from `start` up to `end`. */
  readonly textBetween: (start: number, end: number) => string;
  readonly lineAt: LineCounter;
}

/** The items of an array are parsed about this many bytes at a time. */
const BATCH_BYTES = 1 << 16;

/** Reads GeoJSON, its line-delimited forms, and TopoJSON. */
export async function readJSONFile(file: DataFile, reader: FeatureReader): Promise<void> {
  const bytes = recodeAsUtf8(file.bytes, reader);
  const layout = findJSONLayout(bytes);
  if (layout.type === 'whole') return readWhole(bytes, reader);

  warnOfIgnoredLayer(reader);
  const decode = createDecoder({ warn: reader.warn });
  const context: JSONContext = {
    bytes,
    reader,
    textBetween: (start, end) => decode(bytes.subarray(start, end)),
    lineAt: createLineCounter(bytes),
  };
  return layout.type === 'sequence' ? readSequence(layout, context) : readArray(layout, context);
}

/** Scanning needs each ASCII byte to mean that character, which UTF-16 and some others break. */
function recodeAsUtf8(bytes: Uint8Array, { decodeOptions }: FeatureReader): Uint8Array {
  const needsRecoding = detectUtf16(bytes) !== undefined || decodeOptions.encoding !== undefined;
  if (!needsRecoding) return bytes;
  return new TextEncoder().encode(decodeText(bytes, decodeOptions));
}

function warnOfIgnoredLayer(reader: FeatureReader): void {
  const { layer } = reader.options;
  if (layer !== undefined) reader.warn(`ignored the layer "${layer}": GeoJSON has no layers`);
}

async function readWhole(bytes: Uint8Array, reader: FeatureReader): Promise<void> {
  const json = parseJSON(decodeText(bytes, { warn: reader.warn }));

  if (isTopology(json)) {
    await reader.useCrs(findDeclaredCrs(json));
    readTopoJSON(json, reader);
    return;
  }

  warnOfIgnoredLayer(reader);
  await reader.useCrs(findDeclaredCrs(json));
  listRecords(json).forEach((record, index) => reader.add(record, index + 1));
}

function isTopology(json: unknown): json is Topology {
  return (json as Partial<Topology> | null)?.type === 'Topology';
}

/** Each value may be a feature, a geometry or a collection, and may name its own system. */
async function readSequence(layout: SequenceLayout, context: JSONContext): Promise<void> {
  const { bytes, reader, textBetween, lineAt } = context;
  reader.faults.recordNoun = 'line';

  // This starts as null, so that the first value calls `useCrs` even if it names no system.
  let currentCrs: string | undefined | null = null;

  for (const { start, end } of scanSequence(bytes, layout.start, layout.kind)) {
    const line = lineAt(start);
    try {
      checkNesting(bytes, start, end);
      const json = parseSequenceValue(textBetween(start, end));

      const crs = findDeclaredCrs(json);
      if (crs !== currentCrs) {
        await reader.useCrs(crs);
        currentCrs = crs;
      }
      for (const record of listRecords(json)) {
        reader.add(record, line);
      }
    } catch (error) {
      if (error instanceof LimitError) throw error;
      reader.faults.add(line, (error as Error).message);
    }
    reader.reportProgress(end / bytes.length);
  }
}

/** Scanning a value throws a `LimitError` if the value is nested too deeply. */
function checkNesting(bytes: Uint8Array, start: number, end: number): void {
  findValueEnd(bytes, start, end);
}

function parseSequenceValue(text: string): unknown {
  const json = parseLenientJSON(text);
  if (json === undefined) throw new SyntaxError(describeInvalidJSON(text));
  return json;
}

/**
 * Parses the items in batches, which is faster than one at a time. If a batch is not valid JSON,
 * its items are parsed singly, so that only the damaged one is lost.
 */
async function readArray(layout: ArrayLayout, context: JSONContext): Promise<void> {
  const { array, collection, hasTrailingText } = layout;
  const { itemStarts, itemEnds } = array;
  const { bytes, reader, textBetween } = context;

  if (hasTrailingText) parseWholeForError(bytes);
  const collectionCrs = collection && findDeclaredCrs(parseWithoutFeatures(collection, context));

  let first = 0;
  while (first < itemStarts.length) {
    const last = findLastOfBatch(array, first);
    const batchText = `[${textBetween(itemStarts[first], itemEnds[last])}]`;
    const batch = parseLenientJSON(batchText) as unknown[] | undefined;

    for (let index = first; index <= last; index++) {
      const item = batch
        ? batch[index - first]
        : parseLenientJSON(textBetween(itemStarts[index], itemEnds[index]));

      if (index === 0) await reader.useCrs(collectionCrs ?? findDeclaredCrs(item));

      if (item === undefined) {
        noteInvalidItem(array, index, context);
      } else {
        addItem(item, index + 1, reader);
      }
    }
    reader.reportProgress(itemEnds[last] / bytes.length);
    first = last + 1;
  }
}

/** Parses a file that is known to be damaged, so that the error gives the line and column. */
function parseWholeForError(bytes: Uint8Array): unknown {
  return parseJSON(decodeText(bytes));
}

/** Parses a collection's other members, such as "crs", which may come after its features. */
function parseWithoutFeatures(collection: CollectionSpan, context: JSONContext): unknown {
  const before = context.textBetween(collection.start, collection.features.start);
  const after = context.textBetween(collection.features.end, collection.end);
  return parseLenientJSON(`${before}[]${after}`) ?? parseWholeForError(context.bytes);
}

/** The index of the last item in the batch that starts with the item `first`. */
function findLastOfBatch({ itemStarts, itemEnds }: ArraySpan, first: number): number {
  const byteLimit = itemStarts[first] + BATCH_BYTES;
  let last = first;
  while (last + 1 < itemEnds.length && itemEnds[last + 1] < byteLimit) {
    last++;
  }
  return last;
}

function noteInvalidItem(array: ArraySpan, index: number, context: JSONContext): void {
  const start = array.itemStarts[index];
  const location = `${index + 1} at line ${context.lineAt(start)}`;
  const text = context.textBetween(start, array.itemEnds[index]);
  context.reader.faults.add(location, describeInvalidJSON(text));
}

/** An item is usually a feature, but may be a whole collection. */
function addItem(item: unknown, itemNumber: number, reader: FeatureReader): void {
  if (isFeatureCollection(item) && Array.isArray(item.features)) {
    for (let index = 0; index < item.features.length; index++) {
      reader.add(item.features[index], `${index + 1} of collection ${itemNumber}`);
    }
  } else {
    reader.add(item, itemNumber);
  }
}
