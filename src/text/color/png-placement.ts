// Finds where a glyph's PNG goes. HarfBuzz's WebAssembly build gives the PNG, but not that. A font
// has its PNGs at several sizes, called strikes, and HarfBuzz takes the largest.

import type { Face } from 'harfbuzzjs';
import type { Bitmap } from '../../../features/bitmap.js';

/** The byte offsets of fields in the `sbix` table, in one of its strikes, and in a glyph. */
const SBIX = { strikeCount: 4, strikeOffsets: 8 };
const SBIX_STRIKE = { pixelsPerEm: 0, glyphOffsets: 4 };
const SBIX_GLYPH = { left: 0, bottom: 2, type: 4, data: 8 };
/** The type "dupe", of a glyph whose data is the id of another glyph. */
const DUPLICATE_TYPE = 0x64757065;

/** The same for the `CBLC` table, which is the index of the glyphs in the `CBDT` table. */
const CBLC = { strikeCount: 4, strikes: 8 };
const CBLC_STRIKE = { rangesOffset: 0, rangeCount: 8, pixelsPerEm: 45, bytes: 48 };
const CBLC_RANGE = { firstGlyph: 0, lastGlyph: 2, indexOffset: 4, bytes: 8 };
const CBLC_INDEX = { format: 0, dataOffset: 4, glyphOffsets: 8 };
/** An index of this format has offsets of 16 bits, and not 32. */
const SHORT_OFFSETS_FORMAT = 3;
const CBDT_GLYPH = { left: 2, top: 3 };

/** Where a PNG's top left corner is, in its own pixels right of and below its glyph's origin. */
export interface PngPlacement {
  readonly left: number;
  readonly top: number;
  readonly pixelsPerEm: number;
}

/** Places the PNG of a glyph that has one. It throws if the font's tables are damaged. */
export function placePng(face: Face, glyphId: number, png: Bitmap): PngPlacement {
  const sbix = face.referenceTable('sbix');
  if (sbix) return placeInSbix(viewOf(sbix), glyphId, png.height);

  // Each table is a view of HarfBuzz's memory, which may move in any call.
  const { offset, pixelsPerEm } = findInCblc(viewOf(face.referenceTable('CBLC')!), glyphId);
  const cbdt = viewOf(face.referenceTable('CBDT')!);
  const left = cbdt.getInt8(offset + CBDT_GLYPH.left);
  const top = -cbdt.getInt8(offset + CBDT_GLYPH.top);
  return { left, top, pixelsPerEm };
}

function placeInSbix(sbix: DataView, glyphId: number, heightPx: number): PngPlacement {
  const strikes = Array.from({ length: sbix.getUint32(SBIX.strikeCount) }, (_, i) =>
    sbix.getUint32(SBIX.strikeOffsets + Uint32Array.BYTES_PER_ELEMENT * i),
  );
  const sizeOf = (strike: number): number => sbix.getUint16(strike + SBIX_STRIKE.pixelsPerEm);
  const [strike] = strikes.sort((a, b) => sizeOf(b) - sizeOf(a));
  const startOf = (id: number): number =>
    strike + sbix.getUint32(strike + SBIX_STRIKE.glyphOffsets + Uint32Array.BYTES_PER_ELEMENT * id);

  let glyph = startOf(glyphId);
  if (sbix.getUint32(glyph + SBIX_GLYPH.type) === DUPLICATE_TYPE) {
    glyph = startOf(sbix.getUint16(glyph + SBIX_GLYPH.data));
  }
  const left = sbix.getInt16(glyph + SBIX_GLYPH.left);
  const top = -sbix.getInt16(glyph + SBIX_GLYPH.bottom) - heightPx;
  return { left, top, pixelsPerEm: sizeOf(strike) };
}

/** A glyph's offset in the `CBDT` table, and the size of its strike. */
function findInCblc(cblc: DataView, glyphId: number): { offset: number; pixelsPerEm: number } {
  const strikeCount = cblc.getUint32(CBLC.strikeCount);
  const strikes = Array.from(
    { length: strikeCount },
    (_, i) => CBLC.strikes + CBLC_STRIKE.bytes * i,
  );
  const sizeOf = (strike: number): number => cblc.getUint8(strike + CBLC_STRIKE.pixelsPerEm);
  const [strike] = strikes.sort((a, b) => sizeOf(b) - sizeOf(a));
  const ranges = cblc.getUint32(strike + CBLC_STRIKE.rangesOffset);

  for (let i = 0; i < cblc.getUint32(strike + CBLC_STRIKE.rangeCount); i++) {
    const range = ranges + CBLC_RANGE.bytes * i;
    const firstGlyph = cblc.getUint16(range + CBLC_RANGE.firstGlyph);
    if (glyphId < firstGlyph || glyphId > cblc.getUint16(range + CBLC_RANGE.lastGlyph)) continue;

    const index = ranges + cblc.getUint32(range + CBLC_RANGE.indexOffset);
    return { offset: readIndex(cblc, index, glyphId - firstGlyph), pixelsPerEm: sizeOf(strike) };
  }
  throw new RangeError('the CBLC table does not list it');
}

function readIndex(cblc: DataView, index: number, position: number): number {
  const offsets = index + CBLC_INDEX.glyphOffsets;
  const isShort = cblc.getUint16(index + CBLC_INDEX.format) === SHORT_OFFSETS_FORMAT;
  const offset = isShort
    ? cblc.getUint16(offsets + Uint16Array.BYTES_PER_ELEMENT * position)
    : cblc.getUint32(offsets + Uint32Array.BYTES_PER_ELEMENT * position);
  return cblc.getUint32(index + CBLC_INDEX.dataOffset) + offset;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
