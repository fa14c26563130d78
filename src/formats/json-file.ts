import type { Topology } from 'topojson-specification';
import type { Decoder } from './code-pages.js';
import type { FeatureReader } from './feature-reader.js';
import { findDeclaredCrs, listRecords } from './geojson-records.js';
import { parseJSON } from './json.js';
import {
  collectionAt,
  endOfValue,
  itemsOf,
  nextValue,
  RECORD_SEPARATOR,
  sequenceIn,
  type Spans,
} from './json-spans.js';
import { LimitError } from './limits.js';
import type { DataFile } from './reading.js';
import { createLineCounter } from './line-counter.js';
import { decodeText, createDecoder, detectUtf16 } from './text.js';
import { readTopoJSON } from './topojson.js';

/** Features are parsed this many bytes at a time. */
const BATCH_BYTES = 1 << 16;
/** A string, which is kept, or what Python and people write that JSON does not allow. */
const SLIPS = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\b(NaN|Infinity)\b|,(?=\s*[\]}])/g;

/** Reads GeoJSON, its line-delimited forms, and TopoJSON. */
export async function readJSONFile(file: DataFile, reader: FeatureReader): Promise<void> {
  const isRecoded =
    detectUtf16(file.bytes) !== undefined || reader.decodeOptions.encoding !== undefined;
  const bytes = isRecoded
    ? new TextEncoder().encode(decodeText(file.bytes, reader.decodeOptions))
    : file.bytes;
  const decode = createDecoder({ warn: reader.warn });
  let first = 0;
  while (bytes[first] === 0xef && bytes[first + 1] === 0xbb) first += 3;
  const start = nextValue(bytes, first);
  const collection = collectionAt(bytes, start);
  const list = collection ?? itemsOf(bytes, start);
  const isSequence = list ? nextValue(bytes, list.end) < bytes.length : undefined;
  const by =
    bytes[first] === RECORD_SEPARATOR
      ? 'separators'
      : isSequence === false
        ? undefined
        : sequenceKind(bytes, start);
  const whole = by || list ? undefined : parseJSON(decodeText(bytes, { warn: reader.warn }));
  if ((whole as Topology | undefined)?.type === 'Topology') {
    await reader.useCrs(findDeclaredCrs(whole));
    return readTopoJSON(whole as Topology, reader, reader.options.layer);
  }
  if (reader.options.layer !== undefined)
    reader.warn(`ignored the layer "${reader.options.layer}": GeoJSON has no layers`);
  if (by) return readSequence(bytes, sequenceIn(bytes, start, by), decode, reader);
  if (!list) {
    await reader.useCrs(findDeclaredCrs(whole));
    return listRecords(whole).forEach((record, i) => reader.add(record, i + 1));
  }
  const failWhole = (): unknown => parseJSON(decodeText(bytes));
  if (isSequence) failWhole();
  const head =
    collection &&
    (parseLeniently(
      `${decode(bytes.subarray(start, collection.list[0]))}[]${decode(bytes.subarray(collection.list[1], collection.end))}`,
    ) ??
      failWhole());
  await readItems(bytes, list.items, findDeclaredCrs(head), decode, reader);
}

/** How a file's values are set apart, if it has several. Its first line may be the damaged one. */
function sequenceKind(bytes: Uint8Array, start: number): 'lines' | 'brackets' | undefined {
  const areWhole: boolean[] = [];
  for (const [from, to] of sequenceIn(bytes, start, 'lines')) {
    if (
      areWhole.push(
        bytes[from] === 0x7b &&
          endOfValue(bytes, from, to) === to &&
          (from === start || bytes[to] !== 0x2c),
      ) === 3
    )
      break;
  }
  if (areWhole.length > 1 && (areWhole[0] || areWhole.slice(1).every(Boolean))) return 'lines';
  const end = endOfValue(bytes, start);
  return end > 0 && bytes[nextValue(bytes, end)] === 0x7b ? 'brackets' : undefined;
}

async function readItems(
  bytes: Uint8Array,
  items: Spans,
  declared: string | undefined,
  decode: Decoder,
  reader: FeatureReader,
): Promise<void> {
  const lineOf = createLineCounter(bytes);
  for (let first = 0, last = 0; first < items.length; first = last += 2) {
    while (last + 2 < items.length && items[last + 3] - items[first] < BATCH_BYTES) last += 2;
    const parsed = parseLeniently(`[${decode(bytes.subarray(items[first], items[last + 1]))}]`) as
      unknown[] | undefined;
    for (let i = first; i <= last; i += 2) {
      const record = parsed
        ? parsed[(i - first) / 2]
        : parseLeniently(decode(bytes.subarray(items[i], items[i + 1])));
      const { type, features } = (record ?? {}) as { type?: unknown; features?: unknown };
      if (i === 0) await reader.useCrs(declared ?? findDeclaredCrs(record));
      if (record === undefined)
        reader.faults.add(
          `${i / 2 + 1} at line ${lineOf(items[i])}`,
          faultIn(decode(bytes.subarray(items[i], items[i + 1]))),
        );
      else if (type === 'FeatureCollection' && Array.isArray(features))
        features.forEach((member, k) => reader.add(member, `${k + 1} of collection ${i / 2 + 1}`));
      else reader.add(record, i / 2 + 1);
    }
    reader.reportProgress(items[last + 1] / bytes.length);
  }
}

async function readSequence(
  bytes: Uint8Array,
  spans: Iterable<[number, number]>,
  decode: Decoder,
  reader: FeatureReader,
): Promise<void> {
  const lineOf = createLineCounter(bytes);
  let crs: string | undefined | null = null;
  reader.faults.recordNoun = 'line';
  for (const [start, end] of spans) {
    const line = lineOf(start);
    try {
      endOfValue(bytes, start, end);
      const text = decode(bytes.subarray(start, end));
      const json = parseLeniently(text);
      if (json === undefined) throw new SyntaxError(faultIn(text));
      const own = findDeclaredCrs(json);
      if (own !== crs) await reader.useCrs(own);
      crs = own;
      for (const record of listRecords(json)) reader.add(record, line);
    } catch (error) {
      if (error instanceof LimitError) throw error;
      reader.faults.add(line, (error as Error).message);
    }
    reader.reportProgress(end / bytes.length);
  }
}

/** It is `undefined` if the text is not JSON even without its slips. */
function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    try {
      return JSON.parse(
        text.replace(SLIPS, (whole, word: string | undefined) =>
          word ? 'null' : whole === ',' ? '' : whole,
        ),
      );
    } catch {
      return undefined;
    }
  }
}

function faultIn(text: string): string {
  try {
    parseJSON(text);
    return 'not valid JSON';
  } catch (error) {
    return (error as Error).message.replace(/^line \d+, column \d+: /, '');
  }
}
