// Reads what `burin seed` has written, without using Burin's own readers.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sqlite from 'node-sqlite3-wasm';

export function hashOf(bytes) {
  return createHash('sha1').update(bytes).digest('hex');
}

/** Runs a query on an SQLite file, and gives its rows. */
export function query(path, sql) {
  const database = new sqlite.Database(path, { readOnly: true });
  try {
    return database.all(sql);
  } finally {
    database.close();
  }
}

/** The hash of each tile in an MBTiles file or a folder of PNGs, by "z/x/y". */
export function tilesIn(path) {
  return path.endsWith('.mbtiles') ? tilesInArchive(path) : tilesInFolder(path);
}

function tilesInArchive(path) {
  const hashes = {};
  for (const row of query(path, 'SELECT * FROM tiles')) {
    // MBTiles counts rows from the south.
    const y = 2 ** row.zoom_level - 1 - row.tile_row;
    hashes[`${row.zoom_level}/${row.tile_column}/${y}`] = hashOf(row.tile_data);
  }
  return hashes;
}

function tilesInFolder(folder) {
  const hashes = {};
  for (const name of readdirSync(folder, { recursive: true })) {
    if (!name.endsWith('.png')) continue;
    const tile = name.slice(0, -'.png'.length);
    hashes[tile] = hashOf(readFileSync(join(folder, name)));
  }
  return hashes;
}
