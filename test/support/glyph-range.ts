import { PbfWriter } from 'pbf';

/** A range of SDF glyphs in which each of `characters` is a ring, 16 units across and 4 thick. */
export function glyphRange(characters) {
  const distances = Uint8Array.from({ length: 22 * 22 }, (_, i) =>
    Math.max(
      0,
      Math.min(
        255,
        192 + 32 * (2 - Math.abs(Math.hypot((i % 22) - 10.5, Math.floor(i / 22) - 10.5) - 6)),
      ),
    ),
  );
  const writeGlyph = (character, pbf) => {
    pbf.writeBytesField(2, distances);
    for (const [tag, value] of [
      [1, character.codePointAt(0)],
      [3, 16],
      [4, 16],
      [7, 19],
    ])
      pbf.writeVarintField(tag, value);
    pbf.writeSVarintField(5, 1);
    pbf.writeSVarintField(6, -9);
  };
  const pbf = new PbfWriter();
  pbf.writeMessage(1, () =>
    [...characters].forEach((character) => pbf.writeMessage(3, writeGlyph, character)),
  );
  return pbf.finish();
}
