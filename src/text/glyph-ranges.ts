// Reads the glyph ranges of a MapLibre style. A range is a protocol buffer (glyphs.proto) that
// holds a signed distance field (SDF) for each of up to 256 characters.

import { PbfReader } from 'pbf';
import type { Bitmap } from '../../features/bitmap.js';

/** A glyph's field runs this many pixels beyond its outline. */
const FIELD_BORDER = 3;
/** A field's bitmap has this many clear pixels around it, so that its edge can be sampled. */
const CLEAR_BORDER = 1;
/** From the edge of a field's bitmap to the box around the glyph's outline. */
export const BITMAP_BORDER = FIELD_BORDER + CLEAR_BORDER;

const BYTES_PER_PIXEL = 4;
const ALPHA_OFFSET = 3;

// The field numbers in glyphs.proto. A range holds font stacks, and a stack holds glyphs.
const STACK_TAG = 1;
const GLYPH_TAG = 3;
const GLYPH_TAGS = { id: 1, bitmap: 2, width: 3, height: 4, left: 5, top: 6, advance: 7 };

/** A glyph as a range stores it. Lengths are pixels, at a font size of `EM`. */
export interface RangeGlyph {
  codePoint: number;
  /** The field, with one byte for each pixel. A blank glyph has none. */
  distances?: Uint8Array;
  /** The field as a bitmap, which is made when the glyph is first used. */
  bitmap?: Bitmap;
  /** The size of the outline, without the border. */
  width: number;
  height: number;
  /** Right and up from the pen to the top left corner of the outline. */
  left: number;
  top: number;
  advance: number;
}

/** Decodes the glyphs of a range. It throws if the bytes are damaged. */
export function readGlyphRange(bytes: Uint8Array): RangeGlyph[] {
  const glyphs: RangeGlyph[] = [];
  return new PbfReader(bytes).readFields(readRangeField, glyphs);
}

function readRangeField(tag: number, glyphs: RangeGlyph[], pbf: PbfReader): void {
  if (tag === STACK_TAG) pbf.readMessage(readStackField, glyphs);
}

function readStackField(tag: number, glyphs: RangeGlyph[], pbf: PbfReader): void {
  if (tag !== GLYPH_TAG) return;

  const glyph = { codePoint: 0, width: 0, height: 0, left: 0, top: 0, advance: 0 };
  pbf.readMessage(readGlyphField, glyph);
  glyphs.push(glyph);
}

function readGlyphField(tag: number, glyph: RangeGlyph, pbf: PbfReader): void {
  const isUnknown = tag > GLYPH_TAGS.advance;
  if (isUnknown) return;

  if (tag === GLYPH_TAGS.id) glyph.codePoint = pbf.readVarint();
  else if (tag === GLYPH_TAGS.bitmap) glyph.distances = pbf.readBytes();
  else if (tag === GLYPH_TAGS.width) glyph.width = pbf.readVarint();
  else if (tag === GLYPH_TAGS.height) glyph.height = pbf.readVarint();
  else if (tag === GLYPH_TAGS.left) glyph.left = pbf.readSVarint();
  else if (tag === GLYPH_TAGS.top) glyph.top = pbf.readSVarint();
  else glyph.advance = pbf.readVarint();
}

/** Copies a glyph's field into the alpha of a bitmap. A field of the wrong size gives none. */
export function makeFieldBitmap({ distances, width, height }: RangeGlyph): Bitmap | undefined {
  const columns = width + 2 * FIELD_BORDER;
  const rows = height + 2 * FIELD_BORDER;
  if (distances?.length !== columns * rows) return undefined;

  const bitmapWidth = columns + 2 * CLEAR_BORDER;
  const bitmapHeight = rows + 2 * CLEAR_BORDER;
  const data = new Uint8Array(BYTES_PER_PIXEL * bitmapWidth * bitmapHeight);
  for (let row = 0; row < rows; row++) {
    const rowStart = (row + CLEAR_BORDER) * bitmapWidth + CLEAR_BORDER;
    for (let column = 0; column < columns; column++) {
      const pixel = rowStart + column;
      data[BYTES_PER_PIXEL * pixel + ALPHA_OFFSET] = distances[row * columns + column];
    }
  }
  return { width: bitmapWidth, height: bitmapHeight, data };
}
