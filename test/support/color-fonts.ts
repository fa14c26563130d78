// Colour fonts for tests: real ones, and Noto Sans with tables added that make its © a red square.
import { readFileSync } from 'node:fs';
import { Blob, Face, Font } from 'harfbuzzjs';
import { PNG } from 'pngjs';

export const TWEMOJI = 'node_modules/twemoji-colr-font/twemoji.woff2';
/** The part of Noto Color Emoji that has the faces. It is in COLR version 1. */
export const NOTO_FACES = 'node_modules/@infolektuell/noto-color-emoji/files/9.woff2';

const NOTO_SANS = readFileSync(
  'node_modules/@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf',
);
const FACE = new Face(new Blob(NOTO_SANS));
const GLYPH_ID = new Font(FACE).nominalGlyph('©'.codePointAt(0));
const GLYPH_COUNT = Buffer.from(FACE.referenceTable('maxp')).readUint16BE(4);

const HEADER_BYTES = 12;
const ENTRY_BYTES = 16;

function integers(byteCount, values) {
  const bytes = Buffer.alloc(byteCount * values.length);
  values.forEach((value, i) => bytes.writeUIntBE(value, byteCount * i, byteCount));
  return bytes;
}

const uint8 = (...values) => integers(1, values);
const uint16 = (...values) => integers(2, values);
const uint32 = (...values) => integers(4, values);

/** Noto Sans with more tables, each of which is given as a list of its parts. */
function addTables(partsByTag) {
  const tables = Object.entries(partsByTag).map(([tag, parts]) => [tag, Buffer.concat(parts)]);
  for (let i = 0; i < NOTO_SANS.readUint16BE(4); i++) {
    const entry = HEADER_BYTES + ENTRY_BYTES * i;
    const tag = NOTO_SANS.toString('latin1', entry, entry + 4);
    tables.push([tag, Buffer.from(FACE.referenceTable(tag))]);
  }
  tables.sort(([a], [b]) => (a < b ? -1 : 1));

  const directory = [uint32(0x10000), uint16(tables.length, 0, 0, 0)];
  let offset = HEADER_BYTES + ENTRY_BYTES * tables.length;
  for (const [tag, bytes] of tables) {
    directory.push(Buffer.from(tag), uint32(0, offset, bytes.length));
    offset += bytes.length;
  }
  return Buffer.concat([...directory, ...tables.map(([, bytes]) => bytes)]);
}

// In each of these fonts, the square is half an em across. It starts a tenth of an em right of the
// glyph's origin, and stands on the baseline.
const PIXELS_PER_EM = 100;
const SIDE_PX = 50;
const LEFT_PX = 10;

function redSquarePng() {
  const png = new PNG({ width: SIDE_PX, height: SIDE_PX });
  png.data.fill(uint8(255, 0, 0, 255));
  return PNG.sync.write(png);
}

export function sbixFont() {
  const glyph = Buffer.concat([uint16(LEFT_PX, 0), Buffer.from('png '), redSquarePng()]);
  const dataStart = 4 + 4 * (GLYPH_COUNT + 1);
  const glyphOffsets = Array.from({ length: GLYPH_COUNT + 1 }, (_, id) =>
    id > GLYPH_ID ? dataStart + glyph.length : dataStart,
  );
  const header = [uint16(1, 1), uint32(1, 12)];
  const strike = [uint16(PIXELS_PER_EM, 72), integers(4, glyphOffsets), glyph];
  return addTables({ sbix: [...header, ...strike] });
}

export function cbdtFont(png = redSquarePng()) {
  const metrics = uint8(SIDE_PX, SIDE_PX, LEFT_PX, SIDE_PX, SIDE_PX);
  const glyph = Buffer.concat([metrics, uint32(png.length), png]);
  const lineMetrics = Buffer.alloc(24);
  const size = uint8(PIXELS_PER_EM, PIXELS_PER_EM, 32, 1);
  const strike = [uint32(56, 24, 1, 0), lineMetrics, uint16(GLYPH_ID, GLYPH_ID), size];
  const range = [uint16(GLYPH_ID, GLYPH_ID), uint32(8)];
  const index = [uint16(1, 17), uint32(4, 0, glyph.length)];
  return addTables({
    CBLC: [uint16(3, 0), uint32(1), ...strike, ...range, ...index],
    CBDT: [uint16(3, 0), glyph],
  });
}

export function svgFont() {
  const square = '<rect id="square" x="100" y="-500" width="500" height="500"/>';
  const glyph = `<use id="glyph${GLYPH_ID}" xlink:href="#square" fill="red"/>`;
  const namespaces =
    'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  const svg = Buffer.from(`<svg ${namespaces}><defs>${square}</defs>${glyph}</svg>`);
  const list = [uint16(1, GLYPH_ID, GLYPH_ID), uint32(14, svg.length)];
  return addTables({ 'SVG ': [uint16(0), uint32(10, 0), ...list, svg] });
}

/** Here the © keeps its shape, as one layer that has the colour of the text. */
export function colrFont() {
  const textColor = 0xffff;
  const header = [uint16(0, 1), uint32(14, 20), uint16(1)];
  return addTables({
    COLR: [...header, uint16(GLYPH_ID, 0, 1), uint16(GLYPH_ID, textColor)],
    CPAL: [uint16(0, 1, 1, 1), uint32(14), uint16(0), uint8(0, 0, 255, 255)],
  });
}
