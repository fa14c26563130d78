import { expect, test } from 'vitest';
import { read } from '../support/read.js';

const HEADER = 'name,lat,lon,pop\n';
const TABLE = `${HEADER}Zürich,47.375,8.55,1200.5\n“Río” €,-22.9,-43.2,30\n`;
const WITH_SEMICOLONS = TABLE.replaceAll(',', ';').replaceAll('.', ',');
const TITLE_AND_NOTES = 'Towns, by lat and long,,,\n,,,\n# positions as lat, lon\n\n';

/** Windows-1252 is Latin-1 with some more characters, of which the table has three. */
function encodeWindows1252(text) {
  const oneCharacterToAByte = text.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80');
  return Buffer.from(oneCharacterToAByte, 'latin1');
}

/** Writes the "ü" in Latin-1, and all else in UTF-8. */
function encodeWithStrayByte(text) {
  const [before, after] = text.split('ü');
  return Buffer.concat([Buffer.from(before), Buffer.from('ü', 'latin1'), Buffer.from(after)]);
}

const DIALECTS = {
  'in plain UTF-8': TABLE,
  'with a byte-order mark': `\ufeff${TABLE}`,
  'in UTF-16 with tabs': Buffer.from(`\ufeff${TABLE.replaceAll(',', '\t')}`, 'utf16le'),
  'in big-endian UTF-16 with no mark': Buffer.from(TABLE, 'utf16le').swap16(),
  'in Windows-1252': encodeWindows1252(TABLE),
  'with one stray byte': encodeWithStrayByte(TABLE),
  'with CRLF': TABLE.replaceAll('\n', '\r\n'),
  'with CR': TABLE.replaceAll('\n', '\r'),
  'with semicolons and decimal commas': WITH_SEMICOLONS,
  "with Excel's sep= line": `sep=;\n${WITH_SEMICOLONS}`,
  'with bars': TABLE.replaceAll(',', '|'),
  'with quoted decimal commas': WITH_SEMICOLONS.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ','),
  'with a space before each quote': TABLE.replace(/[^,\n]+/g, '"$&"').replaceAll(',', ', '),
  'with a title and empty rows': TITLE_AND_NOTES + TABLE.replaceAll('\n', '\n,,,\n\n'),
  'with thousands marked': TABLE.replace('1200.5', '"1,200.5"'),
  'with trailing delimiters': TABLE.replaceAll('\n', ',,\n'),
  'with its header repeated': TABLE.replace('“', `${HEADER}“`),
};

test.each(Object.entries(DIALECTS))('a table %s is read in full', async (_dialect, content) => {
  const { coordinates, properties, warnings } = await read(content);

  expect(coordinates).toEqual([
    [8.55, 47.375],
    [-43.2, -22.9],
  ]);
  expect(properties).toMatchObject([
    { name: 'Zürich', pop: 1200.5 },
    { name: '“Río” €', pop: 30 },
  ]);
  expect(warnings).toEqual([]);
});
