import type { Geometry } from 'geojson';
import { parseShp } from 'shpjs';
import type { FeatureReader } from '../feature-reader.js';
import type { DataFile } from '../reading.js';
import { decodeText } from '../text.js';
import { openTable, type Table } from './dbf.js';

const HEADER_BYTES = 100;
const TYPE_AT = 32;
const MULTIPATCH = 31;

/** Reads a .shp with its .dbf, .prj and .cpg. Shapes and attributes are matched by their number, so a null shape moves none. */
export async function readShapefile(
  { bytes, sidecars }: DataFile,
  reader: FeatureReader,
): Promise<void> {
  if (bytes.length < HEADER_BYTES) throw new SyntaxError('it ends too soon, within its header');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [prj, cpg] = ['prj', 'cpg']
    .map((extension) => sidecars?.get(extension))
    .map((file) => (file && decodeText(file).replaceAll('\0', '').trim()) || undefined);
  const table = tableOf(sidecars?.get('dbf'), cpg, reader);
  reader.faults.recordNoun = 'record';
  await reader.useCrs(prj);

  let index = 0;
  // Some writers pad the file, and some put a wrong length in its header.
  for (let at = HEADER_BYTES; at + 8 <= bytes.length && view.getBigUint64(at) !== 0n; index++) {
    const end = at + 8 + 2 * view.getUint32(at + 4);
    if (end > bytes.length)
      return reader.faults.add(index + 1, 'the file ends within it, and any that follow are lost');
    const row = table?.row(index);
    try {
      if (row !== 'deleted')
        reader.add(
          { geometry: shapeOf(bytes.subarray(at, end)), properties: row ?? {} },
          index + 1,
        );
      if (table && !row)
        reader.faults.add(index + 1, 'the .dbf ends too soon', 'found no attributes for');
    } catch (error) {
      reader.faults.add(index + 1, (error as Error).message);
    }
    reader.reportProgress((at = end) / bytes.length);
  }
  if (table && table.count > index)
    reader.warn(`the .dbf has ${table.count} records, but the .shp has ${index}`);
}

function tableOf(
  dbf: Uint8Array | undefined,
  declared: string | undefined,
  reader: FeatureReader,
): Table | undefined {
  try {
    if (dbf) return openTable(dbf, { ...reader.decodeOptions, declaredEncoding: declared });
    reader.warn('there is no .dbf with it, so its shapes have no attributes');
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    reader.warn(`ignored the .dbf: ${error.message}`);
  }
  return undefined;
}

/** shpjs is given one record at a time, as a file of that record's own type, since a fault in one would lose it all the rest. */
function shapeOf(record: Uint8Array): Geometry | null {
  const type = record[8] ?? 0;
  if (type === 0) return null;
  if (type === MULTIPATCH) throw new TypeError('it is a MultiPatch, which is not supported');
  const file = new Uint8Array(HEADER_BYTES + record.length);
  file[TYPE_AT] = type;
  file.set(record, HEADER_BYTES);
  try {
    return parseShp(file)[0];
  } catch (cause) {
    throw new SyntaxError('its shape is damaged', { cause });
  }
}
