import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { loadStyle } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { serve } from '../support/serve.js';
import {
  BLUE_TILE,
  createPMTiles,
  drawStyle,
  quarterColors,
  rasterStyle,
  RED_TILE,
  writeMBTiles,
} from './fixtures.js';

describe('a folder of tiles', () => {
  test('behind TileJSON with TMS rows and relative URLs fills a gap from its parent', async () => {
    const folder = folderWith({
      'style.json': rasterStyle({ url: 'set/tiles.json' }),
      'set/tiles.json': { tiles: ['{z}/{x}/{y}.png'], scheme: 'tms' },
      'set/0/0/0.png': BLUE_TILE,
      // TMS counts rows from the south, so this is the top right tile.
      'set/1/1/1.png': RED_TILE,
    });

    const picture = await drawStyle(join(folder, 'style.json'));
    expect(quarterColors(picture)).toEqual(['blue', 'red', 'blue', 'blue']);
  });

  test('that is not there is a warning', async () => {
    const { warnings } = await loadStyle(rasterStyle({ tiles: ['nowhere/{z}/{x}/{y}.png'] }));
    const warning = /source "tiles": it has no tiles, since there is no .*nowhere/;
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });
});

describe('an MBTiles file', () => {
  test.each(['delete', 'wal'])(
    'in %s mode is read, and overzoomed, while another process has its lock',
    async (journalMode) => {
      const file = writeMBTiles(join(folderWith(), 'a.mbtiles'), journalMode);
      // This folder is how node-sqlite3-wasm marks a database as locked.
      mkdirSync(`${file}.lock`);

      const picture = await drawStyle(file, { view: { center: [0, 0], zoom: 9 } });
      expect(quarterColors(picture)).toEqual(['none', 'none', 'red', 'none']);
    },
  );
});

describe('a PMTiles file on a server', () => {
  const archive = createPMTiles(RED_TILE);

  async function drawFromServer() {
    const { url, requests } = await serve(({ headers }, response) => {
      const [firstByte, lastByte] = headers.range.match(/\d+/g).map(Number);
      response.writeHead(206).end(archive.subarray(firstByte, lastByte + 1));
    });
    const picture = await drawStyle(rasterStyle({ url: `pmtiles://${url}/a.pmtiles` }));
    return { picture, requests };
  }

  test('is drawn', async () => {
    const { picture } = await drawFromServer();
    expect(quarterColors(picture)).toEqual(['red', 'red', 'red', 'red']);
  });

  test("is asked for just the range of a tile's bytes", async () => {
    const { requests } = await drawFromServer();
    const tileStart = archive.length - RED_TILE.length;
    const lastByte = archive.length - 1;
    expect(requests.at(-1).headers.range).toBe(`bytes=${tileStart}-${lastByte}`);
  });
});

describe('a PMTiles file that is cut short', () => {
  // This is longer than the first read, of 16 kB.
  const archive = createPMTiles(Buffer.alloc(20_000));
  const CUTS = [
    { place: 'before its first byte', length: 0 },
    { place: 'in its header', length: 60 },
    { place: 'in its directory', length: 129 },
    { place: 'early in its tiles', length: 500 },
    { place: 'before its last byte', length: archive.length - 1 },
  ];

  test.each(CUTS)('$place is an error that names it', async ({ length }) => {
    const folder = folderWith({ 'a.pmtiles': archive.subarray(0, length) });
    const loading = loadStyle(join(folder, 'a.pmtiles'));
    await expect(loading).rejects.toThrow(/a\.pmtiles as PMTiles: the file is cut short/);
  });

  test('is an error on a server too', async () => {
    const stored = archive.subarray(0, 18_000);
    const { url } = await serve(({ headers }, response) => {
      const [firstByte, lastByte] = headers.range.match(/\d+/g).map(Number);
      const status = firstByte < stored.length ? 206 : 416;
      response.writeHead(status).end(stored.subarray(firstByte, lastByte + 1));
    });
    await expect(loadStyle(`${url}/a.pmtiles`)).rejects.toThrow(/the file is cut short/);
  });
});
