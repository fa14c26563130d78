import { ByteBuffer } from 'flatbuffers';
import { Feature } from 'flatgeobuf/lib/mjs/flat-geobuf/feature.js';
import type { Geometry } from 'flatgeobuf/lib/mjs/flat-geobuf/geometry.js';
import { Header } from 'flatgeobuf/lib/mjs/flat-geobuf/header.js';
import { fromFeature } from 'flatgeobuf/lib/mjs/geojson/feature.js';
import { fromByteBuffer, type HeaderMeta } from 'flatgeobuf/lib/mjs/header-meta.js';
import { calcTreeSize } from 'flatgeobuf/lib/mjs/packedrtree.js';
import type { FeatureReader } from './feature-reader.js';
import type { DataFile } from './reading.js';

const MAGIC_BYTES = 8;

/** Reads FlatGeobuf. Its library trusts every count that it finds, so each record is cut out and checked first. */
export async function readFlatGeobuf({ bytes }: DataFile, reader: FeatureReader): Promise<void> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  /** A copy, since its numbers have to be aligned. */
  const recordAt = (start: number): ByteBuffer | undefined => {
    const end = start + 4 + (start + 4 <= bytes.length ? view.getUint32(start, true) : 0);
    return end <= bytes.length
      ? new ByteBuffer(new Uint8Array(bytes.subarray(start, end)))
      : undefined;
  };
  const first = recordAt(MAGIC_BYTES);
  const header = headerOf(first);
  const { crs, featuresCount, indexNodeSize } = header;
  reader.faults.recordNoun = 'record';
  await reader.useCrs(
    crs?.code && /^(epsg)?$/i.test(crs.org ?? '') ? String(crs.code) : (crs?.wkt ?? undefined),
  );

  let count = 0;
  for (
    let at =
      MAGIC_BYTES +
      first!.capacity() +
      (indexNodeSize > 0 && featuresCount > 0 ? calcTreeSize(featuresCount, indexNodeSize) : 0);
    at < bytes.length;
  ) {
    const record = recordAt(at);
    count++;
    if (!record)
      return reader.faults.add(count, 'the file ends within it, and any that follow are lost');
    reader.reportProgress((at += record.capacity()) / bytes.length);
    try {
      const feature = Feature.getSizePrefixedRootAsFeature(record);
      const shape = feature.geometry();
      if (shape) checkParts(shape, { left: record.capacity() / 4 });
      const { geometry, properties } = shape
        ? fromFeature(0, feature, header)
        : { geometry: null, properties: {} };
      reader.add({ geometry, properties }, count);
    } catch {
      reader.faults.add(count, 'it is damaged');
    }
  }
  if (count < featuresCount) reader.warn(`it ends after ${count} of its ${featuresCount} records`);
}

function headerOf(record: ByteBuffer | undefined): HeaderMeta {
  try {
    const header =
      record &&
      Header.getSizePrefixedRootAsHeader(new ByteBuffer(record.bytes())).columnsLength() <
        record.capacity()
        ? fromByteBuffer(record)
        : undefined;
    if (header && header.featuresCount < 2 ** 40) return header;
  } catch {
    // The error below says it.
  }
  throw new SyntaxError('its FlatGeobuf header is damaged');
}

/** A record cannot have more parts and numbers than it has room for. */
function checkParts(geometry: Geometry, room: { left: number }): void {
  const counts = [1, geometry.xyLength(), geometry.endsLength()];
  if (counts.some((count) => count < 0 || (room.left -= count) < 0)) throw new RangeError();
  for (let part = 0; part < geometry.partsLength(); part++) checkParts(geometry.parts(part)!, room);
}
