// Damages files at random. Whatever happens, the user must be told in Burin's own words.

import { readFeatures } from 'burin/node';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flatgeobuf, zip } from '../support/data-files.js';
import { FILES_BY_FORMAT, SHAPEFILE } from './fixtures.js';

/** Signs that a message came from the JavaScript engine, or has a stray value in it. */
const ENGINE_MESSAGE = new RegExp(
  [
    'Cannot (read|destructure|use|convert|mix)',
    'is not (a function|iterable|defined)',
    'Invalid (typed )?array',
    'Offset is outside',
    'out of bounds',
    'call stack',
    'undefined',
    String.raw`\[object`,
    'Unexpected token',
  ].join('|'),
);

/** For each kind of edit, the bytes that take the place of all those from `index` on. */
const TAIL_AFTER_EDIT = {
  set: (bytes, index, value) => Buffer.concat([Buffer.of(value), bytes.subarray(index + 1)]),
  cut: () => Buffer.alloc(0),
  drop: (bytes, index, value) => bytes.subarray(index + 1 + (value % 8)),
  repeat: (bytes, index, value) => bytes.subarray(Math.max(0, index - value)),
};

const anySyntaxByte = fc.constantFrom(0, 255, ...Buffer.from('"<>[]{},\n-'));
const anyEdit = fc
  .tuple(
    fc.nat(),
    fc.constantFrom(...Object.keys(TAIL_AFTER_EDIT)),
    fc.oneof(fc.nat(255), anySyntaxByte),
  )
  .map(([place, kind, value]) => ({ place, kind, value }));
const anyEdits = fc.array(anyEdit, { minLength: 1, maxLength: 4 });

function applyEdit(bytes, { place, kind, value }) {
  const index = place % (bytes.length || 1);
  const tail = TAIL_AFTER_EDIT[kind](bytes, index, value);
  return Buffer.concat([bytes.subarray(0, index), tail]);
}

/** The warnings that reading gives, or else its error's message. */
async function readMessages(bytes) {
  try {
    const { warnings } = await readFeatures(bytes);
    return warnings;
  } catch (error) {
    return [error.message];
  }
}

/** `toFile` makes the file to read from the damaged bytes. */
async function expectOwnMessagesAfterDamage(content, toFile = (bytes) => bytes) {
  const property = fc.asyncProperty(anyEdits, async (edits) => {
    const damaged = edits.reduce(applyEdit, Buffer.from(content));
    for (const message of await readMessages(toFile(damaged))) {
      expect(message).toMatch(/^the data: \S/);
      expect(message).not.toMatch(ENGINE_MESSAGE);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 250 });
}

const TRIANGLE = [
  [0, 0],
  [1, 1],
  [1, 0],
  [0, 0],
];
const MULTIPOLYGON = { type: 'MultiPolygon', coordinates: [[TRIANGLE]] };
const HEX_WKB_POINT = '0101000020E6100000000000000000F03F0000000000000040';

const FILES = {
  ...FILES_BY_FORMAT,
  'a lone .shp': SHAPEFILE['a.shp'],
  'FlatGeobuf with polygons': flatgeobuf([
    { type: 'Feature', properties: {}, geometry: MULTIPOLYGON },
  ]),
  'CSV with WKB and WKT': `g\n${HEX_WKB_POINT}\n"POLYGON((0 0,1 1,1 0))"`,
};

test.each(Object.entries(FILES))(
  "damage to %s is reported in Burin's own words",
  async (_format, content) => {
    await expectOwnMessagesAfterDamage(content);
  },
);

test("damage to a Shapefile's .dbf is reported in Burin's own words", async () => {
  const zipWithShapes = (damagedDbf) => zip({ ...SHAPEFILE, 'a.dbf': damagedDbf });
  await expectOwnMessagesAfterDamage(SHAPEFILE['a.dbf'], zipWithShapes);
});
