// A FlatGeobuf file has magic bytes, a header, perhaps a spatial index, and then its features.
// The header and each feature are records: a FlatBuffer with its size before it.

import { ByteBuffer } from 'flatbuffers';
import { Feature } from 'flatgeobuf/lib/mjs/flat-geobuf/feature.js';
import type { Geometry } from 'flatgeobuf/lib/mjs/flat-geobuf/geometry.js';
import { Header } from 'flatgeobuf/lib/mjs/flat-geobuf/header.js';
import { fromFeature } from 'flatgeobuf/lib/mjs/geojson/feature.js';
import { fromByteBuffer, type HeaderMeta } from 'flatgeobuf/lib/mjs/header-meta.js';
import { calcTreeSize } from 'flatgeobuf/lib/mjs/packedrtree.js';
import { checkGeometryDepth } from '../../features/nested-lists.js';
import type { FeatureReader } from './feature-reader.js';
import type { DataFile } from './reading.js';

const MAGIC_BYTES = 8;
const SIZE_PREFIX_BYTES = 4;
/** Each part of a geometry, and each number in it, takes at least this much of its record. */
const MIN_ITEM_BYTES = 4;
/** A header that claims this many features or more is taken to be damaged. */
const IMPOSSIBLE_FEATURE_COUNT = 2 ** 40;

/**
 * Reads FlatGeobuf. Its library trusts every count that it finds, so each record is cut out and
 * checked before the library sees it.
 */
export async function readFlatGeobuf({ bytes }: DataFile, reader: FeatureReader): Promise<void> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const headerRecord = copyRecord(bytes, view, MAGIC_BYTES);
  const header = headerRecord && parseHeader(headerRecord);
  if (!header) throw new SyntaxError('its FlatGeobuf header is damaged');

  reader.faults.recordNoun = 'record';
  await reader.useCrs(findCrsName(header));

  let offset = MAGIC_BYTES + headerRecord.capacity() + measureIndexBytes(header);
  let recordNumber = 0;
  while (offset < bytes.length) {
    recordNumber++;
    const record = copyRecord(bytes, view, offset);
    if (!record) {
      reader.faults.add(recordNumber, 'the file ends within it, and any that follow are lost');
      return;
    }

    offset += record.capacity();
    reader.reportProgress(offset / bytes.length);
    try {
      reader.add(parseFeature(record, header), recordNumber);
    } catch {
      reader.faults.add(recordNumber, 'it is damaged');
    }
  }

  if (recordNumber < header.featuresCount) {
    reader.warn(`it ends after ${recordNumber} of its ${header.featuresCount} records`);
  }
}

/**
 * The record at `start`, with its size prefix, or `undefined` if the file ends within it.
 * It is a copy because the library needs its numbers to be aligned in memory.
 */
function copyRecord(bytes: Uint8Array, view: DataView, start: number): ByteBuffer | undefined {
  const contentStart = start + SIZE_PREFIX_BYTES;
  if (contentStart > bytes.length) return undefined;

  const end = contentStart + view.getUint32(start, true);
  if (end > bytes.length) return undefined;
  return new ByteBuffer(new Uint8Array(bytes.subarray(start, end)));
}

/** Returns `undefined` if the header is damaged. */
function parseHeader(record: ByteBuffer): HeaderMeta | undefined {
  try {
    // Reading moves a buffer's position, so the check has a buffer of its own.
    const unchecked = Header.getSizePrefixedRootAsHeader(new ByteBuffer(record.bytes()));
    if (unchecked.columnsLength() >= record.capacity()) return undefined;

    const header = fromByteBuffer(record);
    return header.featuresCount < IMPOSSIBLE_FEATURE_COUNT ? header : undefined;
  } catch {
    return undefined;
  }
}

/** The header's EPSG code, or else its WKT. A code with no organisation is an EPSG code. */
function findCrsName({ crs }: HeaderMeta): string | undefined {
  if (!crs) return undefined;
  const isEpsg = !crs.org || crs.org.toLowerCase() === 'epsg';
  if (crs.code && isEpsg) return String(crs.code);
  return crs.wkt ?? undefined;
}

function measureIndexBytes({ featuresCount, indexNodeSize }: HeaderMeta): number {
  const hasIndex = indexNodeSize > 0 && featuresCount > 0;
  return hasIndex ? calcTreeSize(featuresCount, indexNodeSize) : 0;
}

/** A record as GeoJSON. Throws if it is damaged. */
function parseFeature(record: ByteBuffer, header: HeaderMeta): object {
  const feature = Feature.getSizePrefixedRootAsFeature(record);
  const uncheckedGeometry = feature.geometry();
  if (!uncheckedGeometry) return { geometry: null, properties: {} };

  checkItemCounts(uncheckedGeometry, record.capacity() / MIN_ITEM_BYTES);
  // The library wants an id for the feature, which is not kept.
  const { geometry, properties } = fromFeature(0, feature, header);
  return { geometry, properties };
}

/**
 * Throws if a geometry claims more parts and numbers than `maxItems`, which is as many as its
 * record has room for. Returns how many more there is room for after it.
 */
function checkItemCounts(geometry: Geometry, maxItems: number, depth = 0): number {
  checkGeometryDepth(depth);
  const coordinateCount = geometry.xyLength();
  const ringCount = geometry.endsLength();
  // The geometry itself is one item.
  let itemsLeft = maxItems - 1 - coordinateCount - ringCount;
  if (coordinateCount < 0 || ringCount < 0 || itemsLeft < 0) throw new RangeError();

  for (let part = 0; part < geometry.partsLength(); part++) {
    itemsLeft = checkItemCounts(geometry.parts(part)!, itemsLeft, depth + 1);
  }
  return itemsLeft;
}
