import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import sqlite, { type Database } from 'node-sqlite3-wasm';
import type { TileId } from '../sources/tiles/tile-id.js';
import { claim, hashOf, type Metadata, type TileStore } from './tile-store.js';

const SCHEMA = `
  PRAGMA application_id = 0x4d504258;
  CREATE TABLE metadata (name TEXT PRIMARY KEY, value TEXT);
  CREATE TABLE images (tile_id TEXT PRIMARY KEY, tile_data BLOB NOT NULL);
  CREATE TABLE map (zoom_level INTEGER, tile_column INTEGER, tile_row INTEGER, tile_id TEXT NOT NULL, PRIMARY KEY (zoom_level, tile_column, tile_row)) WITHOUT ROWID;
  CREATE VIEW tiles AS SELECT zoom_level, tile_column, tile_row, tile_data FROM map JOIN images USING (tile_id);`;

/**
 * An MBTiles file, in which identical tiles share a row. It is written through a write-ahead log, because this SQLite
 * takes its own lock for another's, and so would never roll a journal back. When it is closed, it is one plain file.
 */
export class MBTilesStore implements TileStore {
  readonly earlier: Metadata | undefined;
  private readonly database: Database;
  private readonly release: () => void;

  constructor(path: string) {
    this.release = claim(path, `${path}.pid`);
    let database: Database | undefined;
    try {
      if (!existsSync(path)) create(path);
      // The lock is a folder, which a killed process leaves behind.
      rmSync(`${path}.lock`, { recursive: true, force: true });
      this.database = database = new sqlite.Database(path);
      database.exec('PRAGMA locking_mode = EXCLUSIVE');
      const rows = database
        .all('SELECT name, value FROM metadata')
        .map(({ name, value }) => [name as string, value as string]);
      this.earlier =
        rows.length > 0 || database.get('SELECT 1 FROM tiles')
          ? (Object.fromEntries(rows) as Metadata)
          : undefined;
    } catch (cause) {
      database?.close();
      this.release();
      throw new Error(`cannot write ${path} as MBTiles: ${(cause as Error).message}`, { cause });
    }
  }

  describe(metadata: Metadata): void {
    this.database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL');
    this.atOnce(() =>
      Object.entries(metadata).forEach((row) =>
        this.database.run('INSERT OR REPLACE INTO metadata VALUES (?, ?)', row),
      ),
    );
  }

  has(tile: TileId): boolean {
    return (
      this.database.get(
        'SELECT 1 FROM map WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?',
        placeOf(tile),
      ) !== null
    );
  }

  put(tiles: readonly TileId[], images: readonly Uint8Array[]): void {
    this.atOnce(() =>
      tiles.forEach((tile, i) => {
        const id = hashOf(images[i]);
        this.database.run('INSERT OR IGNORE INTO images VALUES (?, ?)', [id, images[i]]);
        this.database.run('INSERT OR REPLACE INTO map VALUES (?, ?, ?, ?)', [...placeOf(tile), id]);
      }),
    );
  }

  close(): void {
    try {
      if (!this.earlier || 'burin' in this.earlier)
        this.database.exec('PRAGMA journal_mode = DELETE');
    } finally {
      this.database.close();
      this.release();
    }
  }

  private atOnce(write: () => void): void {
    const { database } = this;
    database.exec('BEGIN');
    try {
      write();
      database.exec('COMMIT');
    } finally {
      if (database.inTransaction) database.exec('ROLLBACK');
    }
  }
}

/** Under another name first, so that no file is ever there with half its tables. */
function create(path: string): void {
  const draft = `${path}.new`;
  for (const stale of [
    draft,
    `${draft}.lock`,
    `${draft}-journal`,
    `${path}-wal`,
    `${path}-journal`,
  ])
    rmSync(stale, { recursive: true, force: true });
  // SQLite would make a file that only its owner can read.
  writeFileSync(draft, '');
  const database = new sqlite.Database(draft);
  database.exec(SCHEMA);
  database.close();
  renameSync(draft, path);
}

/** MBTiles counts rows from the south. */
function placeOf({ z, x, y }: TileId): number[] {
  return [z, x, 2 ** z - 1 - y];
}
