import { describe, expect, test } from 'vitest';
import { read } from '../support/read.js';

describe('a table with bad rows, a cell of two lines and an open quote', () => {
  const table = [
    'Title',
    '',
    'name,lat,lon',
    '"two',
    'lines",1,1',
    'b,,',
    'c,north,2',
    '"open,3',
    'd,4,4',
    '"e",141.9,5',
    'f,N/A,1',
    'g,6,6',
  ].join('\r\n');

  test('keeps its good rows', async () => {
    const { properties } = await read(table);
    expect(properties.map(({ name }) => name)).toEqual(['two\nlines', 'd', 'g']);
  });

  test('gets warnings that give the true line of each bad row', async () => {
    const { warnings } = await read(table);
    expect(warnings).toEqual([
      'data: skipped 2 lines (6, 11): it has no "lon"',
      'data: skipped line 7: "north" in "lat" is not a coordinate',
      'data: skipped line 8: a quote is not closed',
      expect.stringMatching(/^data: skipped line 10: latitude 141.9 is out of range.*--swap-axes$/),
    ]);
  });
});

test('a long table keeps every row, whatever falls at the edge of a chunk', async () => {
  const notes = Array.from({ length: 9000 }, (_, index) => `row\n${index}, "quoted"`);
  const rows = notes.map((note) => `1,2,"${note.replaceAll('"', '""')}"`);
  const badRow = 'x,2,';

  const { properties, warnings } = await read(['lon,lat,note', ...rows, badRow].join('\n'));

  expect(properties.map(({ note }) => note)).toEqual(notes);
  // The header has one line, and each good row has two.
  expect(warnings).toEqual([expect.stringContaining('line 18002')]);
});
