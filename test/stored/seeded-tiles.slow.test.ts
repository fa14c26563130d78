// The tiles in version-1/ were written by commit 4586d85. Never remake them. The commands were:
//   burin seed area.geojson --zooms 0-1 -o tiles.mbtiles
//   burin seed area.geojson --zooms 0-1 -o tiles
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { startBurin } from '../support/processes.js';
import { tilesIn } from '../support/tile-stores.js';

test.each(['tiles.mbtiles', 'tiles'])(
  'a seed adds a zoom to the %s of format version 1, and keeps what was there',
  async (output) => {
    const folder = folderWith();
    cpSync('test/stored/version-1', folder, { recursive: true });
    const storedTiles = tilesIn(join(folder, output));

    const seed = startBurin(['seed', 'area.geojson', '--zooms', '0-2', '-o', output], folder);
    const status = await seed.ended;

    // The area covers 1 tile at zoom 0, and the middle 4 at each of zooms 1 and 2.
    expect(status).toBe(0);
    expect(seed.stdout + seed.stderr).toContain('9 tiles, of which 4 were drawn now');
    expect(Object.keys(storedTiles)).toHaveLength(5);
    expect(tilesIn(join(folder, output))).toMatchObject(storedTiles);
  },
);
