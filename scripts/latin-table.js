// A Vite plugin that makes the module "virtual:latin": the Latin part of Noto Sans, in the form
// that src/text/latin-font.ts describes. HarfBuzz shapes every pair of its glyphs to find their
// kerning.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { LATIN_RANGES } from '../src/text/latin-characters.ts';

const MODULE_ID = 'virtual:latin';
/** By convention, a leading null character tells other plugins that no such file exists. */
const RESOLVED_MODULE_ID = `\0${MODULE_ID}`;

const FONT_FILE = 'node_modules/@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf';
const CACHE_FOLDER = 'node_modules/.cache/latin-table';
const FULL_NAME_ID = 4;
const LIGATURES = ['ff', 'fi', 'fl', 'ffi', 'ffl'];

/** Makes a function that gives the glyphs of a text, each as its `id` and its `advance`. */
function createShaper(harfBuzz, font) {
  const buffer = new harfBuzz.Buffer();
  return (text) => {
    buffer.reset();
    buffer.addText(text);
    buffer.setDirection(harfBuzz.Direction.LTR);
    buffer.guessSegmentProperties();
    harfBuzz.shape(font, buffer);

    const positions = buffer.getGlyphPositions();
    const infos = buffer.getGlyphInfos();
    return infos.map(({ codepoint }, i) => ({ id: codepoint, advance: positions[i].xAdvance }));
  };
}

function listCharacters() {
  return LATIN_RANGES.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i)),
  );
}

/** A list in which equal items are kept once. `indexOf` adds an item if it is new. */
function createPool() {
  const items = [];
  const indexesByText = new Map();
  function indexOf(item) {
    const text = JSON.stringify(item);
    if (!indexesByText.has(text)) {
      indexesByText.set(text, items.length);
      items.push(item);
    }
    return indexesByText.get(text);
  }
  return { items, indexOf };
}

/** For each contour of a glyph: its index in the pool, and the x and y at which it starts. */
function describeContours(commands, pool) {
  const contours = [];
  let edges = '';
  let pairs = [];
  for (const { type, values } of commands) {
    pairs = pairs.concat(values);
    if (type === 'L' || type === 'Q') edges += type;
    if (type !== 'Z') continue;

    const steps = pairs.slice(2).map((value, i) => value - pairs[i]);
    contours.push(pool.indexOf([edges, ...steps]), pairs[0], pairs[1]);
    edges = '';
    pairs = [];
  }
  return contours;
}

/** What each glyph's advance gains before each other. Two that join have none. */
function measureKerning(glyphs, shape) {
  return glyphs.map((first) =>
    glyphs.map((second) => {
      const [shaped] = shape(first.text + second.text);
      return shaped.id === first.id ? shaped.advance - first.advance : 0;
    }),
  );
}

function transpose(rows) {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

async function makeTable(fontBytes) {
  const harfBuzz = await import('harfbuzzjs');
  const face = new harfBuzz.Face(new harfBuzz.Blob(new Uint8Array(fontBytes).buffer));
  const font = new harfBuzz.Font(face);
  const shape = createShaper(harfBuzz, font);
  const glyphs = [...listCharacters(), ...LIGATURES].map((text) => ({ text, ...shape(text)[0] }));

  // Most glyphs kern just as some other does, so they share a row, or a column.
  const rows = createPool();
  const rowIndexes = measureKerning(glyphs, shape).map(rows.indexOf);
  const columns = createPool();
  const columnIndexes = transpose(rows.items).map(columns.indexOf);

  const contours = createPool();
  const entries = glyphs.map(({ text, id, advance }, i) => {
    const ownContours = describeContours(font.glyphToJson(id), contours);
    return [text, advance, rowIndexes[i], columnIndexes[i], ...ownContours];
  });
  return {
    name: face.getName(FULL_NAME_ID, 'en'),
    unitsPerEm: face.upem,
    glyphs: entries,
    contours: contours.items,
    kerning: transpose(columns.items),
  };
}

/**
 * Making the table takes seconds, so it is kept for as long as what it is made from is the same.
 */
async function generateModule() {
  const fontBytes = readFileSync(FONT_FILE);
  const hash = createHash('sha256').update(fontBytes).update(JSON.stringify(LATIN_RANGES));
  hash.update(readFileSync('scripts/latin-table.js'));
  const file = join(CACHE_FOLDER, `${hash.digest('hex')}.json`);

  if (!existsSync(file)) {
    const draft = `${file}.${process.pid}`;
    mkdirSync(CACHE_FOLDER, { recursive: true });
    writeFileSync(draft, JSON.stringify(await makeTable(fontBytes)));
    renameSync(draft, file);
  }
  return `export default JSON.parse(${JSON.stringify(readFileSync(file, 'utf8'))});`;
}

/** The plugin, for vite.config.ts. */
export const latinTable = {
  name: 'latin-table',
  resolveId: (id) => (id === MODULE_ID ? RESOLVED_MODULE_ID : undefined),
  load: (id) => (id === RESOLVED_MODULE_ID ? generateModule() : undefined),
};
