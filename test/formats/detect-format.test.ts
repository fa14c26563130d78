import { expect, test } from 'vitest';
import { zip } from '../support/data-files.js';
import { read } from '../support/read.js';
import { FILES_BY_FORMAT, POSITIONS } from './fixtures.js';

test.each(Object.entries(FILES_BY_FORMAT))(
  '%s is known by its content, under a wrong name',
  async (_format, content) => {
    const { coordinates, properties, warnings } = await read({ 'wrong.txt': content });
    // The Shapefile's field is in capitals.
    const names = properties.map(({ name, NAME }) => name ?? NAME);

    expect(coordinates).toEqual(POSITIONS);
    expect(names).toEqual(['é', 'b']);
    expect(warnings).toEqual([]);
  },
);

test.each([
  ['an empty file', '', /nothing in it/],
  ['a web page', '<!doctype html><html>', /web page/],
  ['a spreadsheet', zip({ '[Content_Types].xml': '' }), /save it as CSV/],
  ['a GeoPackage', 'SQLite format 3\0', /GeoPackage/],
])('%s is refused with an error that says what it is', async (_kind, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});
