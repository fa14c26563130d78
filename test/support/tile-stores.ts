import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sqlite from 'node-sqlite3-wasm';

export const hashOf = (bytes) => createHash('sha1').update(bytes).digest('hex');

export function query(path, sql) {
  const database = new sqlite.Database(path, { readOnly: true });
  try {
    return database.all(sql);
  } finally {
    database.close();
  }
}

/** The hash of each tile in an MBTiles file or a folder, by "z/x/y". */
export function tilesIn(path) {
  if (path.endsWith('.mbtiles'))
    return Object.fromEntries(
      query(path, 'SELECT * FROM tiles').map((row) => [
        `${row.zoom_level}/${row.tile_column}/${2 ** row.zoom_level - 1 - row.tile_row}`,
        hashOf(row.tile_data),
      ]),
    );
  return Object.fromEntries(
    readdirSync(path, { recursive: true })
      .filter((name) => name.endsWith('.png'))
      .map((name) => [name.slice(0, -4), hashOf(readFileSync(join(path, name)))]),
  );
}
