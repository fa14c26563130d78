import { join } from 'node:path';
import { parseGeoJSON } from 'burin';
import { readFeatures } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { read } from '../support/read.js';
import { FIRST_FEATURE_TEXT } from './fixtures.js';

test.each([
  ['UTF-8 with a byte-order mark', `\ufeff${FIRST_FEATURE_TEXT}`],
  ['little-endian UTF-16', Buffer.from(`\ufeff${FIRST_FEATURE_TEXT}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(FIRST_FEATURE_TEXT, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(FIRST_FEATURE_TEXT, 'latin1')],
])('a file in %s gives the same features as its text', async (_encoding, content) => {
  const path = join(folderWith({ data: content }), 'data');
  expect(await readFeatures(path)).toEqual(parseGeoJSON(FIRST_FEATURE_TEXT));
});

describe('a table in Windows-1251', () => {
  const table = Buffer.from('name,x,y\n\xcc\xee\xf1\xea\xe2\xe0,1,2', 'latin1');

  test('gets a warning that names the flag for its encoding', async () => {
    const { warnings } = await read(table);
    expect(warnings).toEqual([expect.stringContaining('--encoding')]);
  });

  test('is read correctly once the encoding is named', async () => {
    const { properties, warnings } = await read(table, { encoding: 'cp1251' });
    expect(properties).toMatchObject([{ name: 'Москва' }]);
    expect(warnings).toEqual([]);
  });
});
