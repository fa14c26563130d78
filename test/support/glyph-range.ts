// Writes ranges of SDF glyphs, in the format of MapLibre's glyphs.proto.

import { PbfWriter } from 'pbf';

// The field numbers in glyphs.proto. A range holds font stacks, and a stack holds glyphs.
const STACK_TAG = 1;
const GLYPH_TAG = 3;
const GLYPH_TAGS = { id: 1, bitmap: 2, width: 3, height: 4, left: 5, top: 6, advance: 7 };

/** A glyph's field runs this many pixels beyond its outline. */
const FIELD_BORDER = 3;
/** A field is three quarters of 256 on the outline, and rises by 32 for each pixel inside it. */
const VALUE_ON_OUTLINE = 192;
const VALUE_PER_PIXEL = 32;

/** A glyph that fits a square. Lengths are pixels, at a font size of 24. */
interface GlyphShape {
  readonly size: number;
  readonly left: number;
  readonly top: number;
  readonly advance: number;
  /** How far inside the outline a point is. The point is measured from the glyph's centre. */
  depthAt(x: number, y: number): number;
}

/** A ring, 16 pixels across and 4 thick. */
const RING: GlyphShape = {
  size: 16,
  left: 1,
  top: -9,
  advance: 19,
  depthAt: (x, y) => 2 - Math.abs(Math.hypot(x, y) - 6),
};

/** The bytes of a range in which each of `characters` has the same shape. */
export function glyphRange(characters: string, shape = RING): Uint8Array {
  const pbf = new PbfWriter();
  pbf.writeMessage(STACK_TAG, () => {
    for (const character of characters) {
      pbf.writeMessage(GLYPH_TAG, () => writeGlyph(pbf, character, shape));
    }
  });
  return pbf.finish();
}

function writeGlyph(pbf: PbfWriter, character: string, shape: GlyphShape): void {
  pbf.writeBytesField(GLYPH_TAGS.bitmap, makeDistanceField(shape));
  pbf.writeVarintField(GLYPH_TAGS.id, character.codePointAt(0)!);
  pbf.writeVarintField(GLYPH_TAGS.width, shape.size);
  pbf.writeVarintField(GLYPH_TAGS.height, shape.size);
  pbf.writeVarintField(GLYPH_TAGS.advance, shape.advance);
  pbf.writeSVarintField(GLYPH_TAGS.left, shape.left);
  pbf.writeSVarintField(GLYPH_TAGS.top, shape.top);
}

function makeDistanceField(shape: GlyphShape): Uint8Array {
  const side = shape.size + 2 * FIELD_BORDER;
  const center = (side - 1) / 2;

  return Uint8Array.from({ length: side * side }, (_, i) => {
    const x = (i % side) - center;
    const y = Math.floor(i / side) - center;
    const value = VALUE_ON_OUTLINE + VALUE_PER_PIXEL * shape.depthAt(x, y);
    return Math.max(0, Math.min(255, value));
  });
}
