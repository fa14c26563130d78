import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { loadStyle } from 'burin/node';
import sqlite from 'node-sqlite3-wasm';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { serve } from '../support/serve.js';
import { BLUE_TILE, drawStyle, quarterColors, rasterStyle, RED_TILE } from './fixtures.js';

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
  /** Writes a file whose only tile is the bottom left one of level 1. */
  function writeMBTiles(journalMode) {
    const file = join(folderWith(), 'a.mbtiles');
    const database = new sqlite.Database(file);
    database.exec(`PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = ${journalMode}`);
    database.exec('CREATE TABLE metadata (name, value)');
    database.exec('CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)');
    database.run('INSERT INTO tiles VALUES (1, 0, 0, ?)', [RED_TILE]);
    database.close();
    return file;
  }

  test.each(['delete', 'wal'])(
    'in %s mode is read, and overzoomed, while another process has its lock',
    async (journalMode) => {
      const file = writeMBTiles(journalMode);
      // This folder is how node-sqlite3-wasm marks a database as locked.
      mkdirSync(`${file}.lock`);

      const picture = await drawStyle(file, { view: { center: [0, 0], zoom: 9 } });
      expect(quarterColors(picture)).toEqual(['none', 'none', 'red', 'none']);
    },
  );
});

describe('a PMTiles file on a server', () => {
  // The file is of version 3, with no compression. Its only tile is 0/0/0.
  const HEADER_LENGTH = 127;
  // The number of entries, then the entry's tile id, run length, length, and offset plus one.
  const directory = Buffer.of(1, 0, 1, RED_TILE.length, 1);
  const metadata = Buffer.from('{}');
  const metadataStart = HEADER_LENGTH + directory.length;
  const tileStart = metadataStart + metadata.length;

  function createHeader() {
    const header = Buffer.alloc(HEADER_LENGTH);
    header.write('PMTiles\x03');

    const sections = [
      { start: HEADER_LENGTH, length: directory.length },
      { start: metadataStart, length: metadata.length },
      // There are no leaf directories.
      { start: tileStart, length: 0 },
      { start: tileStart, length: RED_TILE.length },
    ];
    for (const [index, { start, length }] of sections.entries()) {
      header.writeBigUInt64LE(BigInt(start), 8 + 16 * index);
      header.writeBigUInt64LE(BigInt(length), 16 + 16 * index);
    }

    // These say: clustered, plain directories, plain tiles, PNG.
    header.set([1, 1, 1, 2], 96);
    return header;
  }

  async function drawFromServer() {
    const archive = Buffer.concat([createHeader(), directory, metadata, RED_TILE]);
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
    const lastByte = tileStart + RED_TILE.length - 1;
    expect(requests.at(-1).headers.range).toBe(`bytes=${tileStart}-${lastByte}`);
  });
});
