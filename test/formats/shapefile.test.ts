import { expect, test } from 'vitest';
import { dbf, shp } from '../support/data-files.js';
import { read } from '../support/read.js';

test('null and deleted records leave attributes on the right shapes', async () => {
  const deletedRow = ['*'];
  const { coordinates, properties, warnings } = await read({
    'a.shp': shp([[1, 1], null, [2, 2], [3, 3, 9, 0]]),
    'a.dbf': dbf([['one', 1], ['null'], deletedRow, ['three']]),
  });

  expect(coordinates).toEqual([
    [1, 1],
    [3, 3, 9],
  ]);
  expect(properties).toEqual([
    { NAME: 'one', POP: 1 },
    { NAME: 'three', POP: null },
  ]);
  expect(warnings).toEqual(['a.shp: skipped record 2: its geometry is null']);
});

test.each([
  { bytes: '\xcc\xee', cpg: 'ANSI 1251', driver: 0, text: 'Мо' },
  { bytes: '\xcc\xee', cpg: '', driver: 0xc9, text: 'Мо' },
  { bytes: '\x82', cpg: 'OEM 850', driver: 0, text: 'é' },
  { bytes: '\xb3', cpg: '88592', driver: 0, text: 'ł' },
  { bytes: '\x93\x8c', cpg: 'SJIS', driver: 0, text: '東' },
  { bytes: '\xc3\xa9', cpg: '', driver: 0x57, text: 'é' },
])(
  '$text is decoded with the .cpg $cpg and the language driver $driver',
  async ({ bytes, cpg, driver, text }) => {
    const { properties } = await read({
      'a.shp': shp([[1, 1]]),
      'a.dbf': dbf([[bytes]], driver),
      'a.cpg': cpg,
    });
    expect(properties).toMatchObject([{ NAME: text }]);
  },
);
