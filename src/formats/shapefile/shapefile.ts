import type { Geometry } from 'geojson';
import { parseShp } from 'shpjs';
import type { FeatureReader } from '../feature-reader.js';
import type { DataFile } from '../reading.js';
import { decodeText } from '../text.js';
import { DbfTable } from './dbf.js';

const FILE_HEADER_BYTES = 100;
/** Where the file's header gives the type of its shapes. */
const FILE_SHAPE_TYPE_OFFSET = 32;

/** A record's header has its number, and then the length of its content in 16-bit words. */
const RECORD_HEADER_BYTES = 8;
const CONTENT_LENGTH_OFFSET = 4;
const WORD_BYTES = 2;

// Types of shape.
const NULL_SHAPE = 0;
const MULTIPATCH = 31;

/**
 * Reads a .shp with its .dbf, .prj and .cpg. Shapes and attributes are matched by their record
 * numbers, so skipping a null shape does not shift the attributes of those after it.
 */
export async function readShapefile(
  { bytes, sidecars }: DataFile,
  reader: FeatureReader,
): Promise<void> {
  if (bytes.length < FILE_HEADER_BYTES) {
    throw new SyntaxError('it ends too soon, within its header');
  }

  const declaredCrs = readTextSidecar(sidecars?.get('prj'));
  const declaredEncoding = readTextSidecar(sidecars?.get('cpg'));
  const table = openTable(sidecars?.get('dbf'), declaredEncoding, reader);
  reader.faults.recordNoun = 'record';
  await reader.useCrs(declaredCrs);

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let start = FILE_HEADER_BYTES;
  let recordNumber = 0;
  while (hasRecordAt(view, start)) {
    recordNumber++;
    const contentBytes = WORD_BYTES * view.getUint32(start + CONTENT_LENGTH_OFFSET);
    const end = start + RECORD_HEADER_BYTES + contentBytes;
    if (end > bytes.length) {
      reader.faults.add(recordNumber, 'the file ends within it, and any that follow are lost');
      return;
    }

    addRecord(bytes.subarray(start, end), recordNumber, table, reader);
    reader.reportProgress(end / bytes.length);
    start = end;
  }

  if (table && table.rowCount > recordNumber) {
    reader.warn(`the .dbf has ${table.rowCount} records, but the .shp has ${recordNumber}`);
  }
}

/** The text of a .prj or a .cpg, or `undefined` if it is missing or blank. */
function readTextSidecar(bytes: Uint8Array | undefined): string | undefined {
  if (!bytes) return undefined;
  const text = decodeText(bytes).replaceAll('\0', '').trim();
  return text === '' ? undefined : text;
}

/** Shapes can be drawn without attributes, so a missing or damaged .dbf is only a warning. */
function openTable(
  dbf: Uint8Array | undefined,
  declaredEncoding: string | undefined,
  reader: FeatureReader,
): DbfTable | undefined {
  if (!dbf) {
    reader.warn('there is no .dbf with it, so its shapes have no attributes');
    return undefined;
  }

  try {
    return new DbfTable(dbf, { ...reader.decodeOptions, declaredEncoding });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    reader.warn(`ignored the .dbf: ${error.message}`);
    return undefined;
  }
}

/**
 * The records end where the bytes do, or where a record's header is all zeros. Some writers pad the
 * file, and some put a wrong length in its header, so that length is not used.
 */
function hasRecordAt(view: DataView, start: number): boolean {
  return start + RECORD_HEADER_BYTES <= view.byteLength && view.getBigUint64(start) !== 0n;
}

function addRecord(
  record: Uint8Array,
  recordNumber: number,
  table: DbfTable | undefined,
  reader: FeatureReader,
): void {
  const row = table?.readRow(recordNumber - 1);
  if (row === 'deleted') return;

  try {
    reader.add({ geometry: parseShape(record), properties: row ?? {} }, recordNumber);
    if (table && !row) {
      reader.faults.add(recordNumber, 'the .dbf ends too soon', 'found no attributes for');
    }
  } catch (error) {
    reader.faults.add(recordNumber, (error as Error).message);
  }
}

/**
 * shpjs loses the rest of a file after a fault in one record. So each record is given to it alone,
 * wrapped as a file of that record's own type of shape.
 */
function parseShape(record: Uint8Array): Geometry | null {
  const shapeType = record[RECORD_HEADER_BYTES] ?? NULL_SHAPE;
  if (shapeType === NULL_SHAPE) return null;
  if (shapeType === MULTIPATCH) throw new TypeError('it is a MultiPatch, which is not supported');

  const file = new Uint8Array(FILE_HEADER_BYTES + record.length);
  file[FILE_SHAPE_TYPE_OFFSET] = shapeType;
  file.set(record, FILE_HEADER_BYTES);
  try {
    return parseShp(file)[0];
  } catch (cause) {
    throw new SyntaxError('its shape is damaged', { cause });
  }
}
