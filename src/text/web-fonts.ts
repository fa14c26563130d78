// Unpacks WOFF and WOFF2 files to the TrueType or OpenType file that they were made from.

/** A font that unpacks to more than this is taken to be damaged. */
const MAX_UNPACKED_BYTES = 256 * 2 ** 20;

/** The byte offsets of fields that WOFF and WOFF2 headers share. */
const WOFF_HEADER = { flavor: 4, tableCount: 12, unpackedSize: 16 };
const WOFF_HEADER_BYTES = 44;
/** The byte offsets in an entry of a WOFF file's table directory. */
const WOFF_ENTRY = { tag: 0, offset: 4, packedLength: 8, length: 12, checksum: 16 };
const WOFF_ENTRY_BYTES = 20;

/** The same for the unpacked file, whose format is called sfnt. */
const SFNT_HEADER = { flavor: 0, tableCount: 4, searchRange: 6, entrySelector: 8, rangeShift: 10 };
const SFNT_HEADER_BYTES = 12;
const SFNT_ENTRY = { tag: 0, checksum: 4, offset: 8, length: 12 };
const SFNT_ENTRY_BYTES = 16;
const TABLE_ALIGNMENT = 4;

/** A table of a WOFF file. It is compressed with zlib if that made it shorter than `length`. */
interface WoffTable {
  readonly tag: number;
  readonly checksum: number;
  readonly length: number;
  readonly packed: Uint8Array;
}

/** Unpacks a WOFF2 file. It throws if the file is damaged. */
export async function unpackWoff2(bytes: Uint8Array): Promise<Uint8Array> {
  checkUnpackedSize(viewOf(bytes).getUint32(WOFF_HEADER.unpackedSize));
  const { default: decompress } = await import('woff2-encoder/decompress');
  return decompress(bytes);
}

/** Unpacks a WOFF file. It throws if the file is damaged. */
export async function unpackWoff(bytes: Uint8Array): Promise<Uint8Array> {
  const { unzlibSync } = await import('fflate');
  const tables = readWoffTables(bytes);
  const directoryEnd = SFNT_HEADER_BYTES + SFNT_ENTRY_BYTES * tables.length;
  const size = tables.reduce((sum, { length }) => sum + alignedLength(length), directoryEnd);
  checkUnpackedSize(size);

  const sfnt = new Uint8Array(size);
  const view = viewOf(sfnt);
  writeSfntHeader(view, viewOf(bytes).getUint32(WOFF_HEADER.flavor), tables.length);

  let offset = directoryEnd;
  for (const [i, { tag, checksum, length, packed }] of tables.entries()) {
    const entry = SFNT_HEADER_BYTES + SFNT_ENTRY_BYTES * i;
    view.setUint32(entry + SFNT_ENTRY.tag, tag);
    view.setUint32(entry + SFNT_ENTRY.checksum, checksum);
    view.setUint32(entry + SFNT_ENTRY.offset, offset);
    view.setUint32(entry + SFNT_ENTRY.length, length);

    const out = sfnt.subarray(offset, offset + length);
    if (packed.length < length) unzlibSync(packed, { out });
    else out.set(packed);
    offset += alignedLength(length);
  }
  return sfnt;
}

function readWoffTables(bytes: Uint8Array): WoffTable[] {
  const view = viewOf(bytes);
  const tableCount = view.getUint16(WOFF_HEADER.tableCount);

  return Array.from({ length: tableCount }, (_, i) => {
    const entry = WOFF_HEADER_BYTES + WOFF_ENTRY_BYTES * i;
    const start = view.getUint32(entry + WOFF_ENTRY.offset);
    const end = start + view.getUint32(entry + WOFF_ENTRY.packedLength);
    if (end > bytes.length) throw new RangeError('it is cut short');

    return {
      tag: view.getUint32(entry + WOFF_ENTRY.tag),
      checksum: view.getUint32(entry + WOFF_ENTRY.checksum),
      length: view.getUint32(entry + WOFF_ENTRY.length),
      packed: bytes.subarray(start, end),
    };
  });
}

/** The header's last three fields set up a binary search of the table directory. */
function writeSfntHeader(view: DataView, flavor: number, tableCount: number): void {
  const entrySelector = Math.floor(Math.log2(tableCount));
  const searchRange = SFNT_ENTRY_BYTES * 2 ** entrySelector;
  view.setUint32(SFNT_HEADER.flavor, flavor);
  view.setUint16(SFNT_HEADER.tableCount, tableCount);
  view.setUint16(SFNT_HEADER.searchRange, searchRange);
  view.setUint16(SFNT_HEADER.entrySelector, entrySelector);
  view.setUint16(SFNT_HEADER.rangeShift, SFNT_ENTRY_BYTES * tableCount - searchRange);
}

function checkUnpackedSize(size: number): void {
  if (size <= MAX_UNPACKED_BYTES) return;
  throw new RangeError(`it would unpack to ${size} bytes, and the limit is ${MAX_UNPACKED_BYTES}`);
}

function alignedLength(length: number): number {
  return TABLE_ALIGNMENT * Math.ceil(length / TABLE_ALIGNMENT);
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
