import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import sqlite, { type Database } from 'node-sqlite3-wasm';
import type { TileId } from '../sources/tiles/tile-id.js';
import { hashContent } from './content-hash.js';
import { lockOutput } from './output-lock.js';
import type { Metadata, TileStore } from './tile-store.js';

/** SQLite stores the text of each CREATE statement in the file, white space included. */
const SCHEMA = [
  // The id is "MPBX" in ASCII, which marks the database as MBTiles.
  'PRAGMA application_id = 0x4d504258',
  'CREATE TABLE metadata (name TEXT PRIMARY KEY, value TEXT)',
  'CREATE TABLE images (tile_id TEXT PRIMARY KEY, tile_data BLOB NOT NULL)',
  'CREATE TABLE map (zoom_level INTEGER, tile_column INTEGER, tile_row INTEGER, ' +
    'tile_id TEXT NOT NULL, PRIMARY KEY (zoom_level, tile_column, tile_row)) WITHOUT ROWID',
  'CREATE VIEW tiles AS SELECT zoom_level, tile_column, tile_row, tile_data ' +
    'FROM map JOIN images USING (tile_id)',
];

/**
 * An MBTiles file, in which identical tiles share a row.
 *
 * It is written through a write-ahead log. A rollback journal would not survive a crash: this build
 * of SQLite mistakes its own lock for another process's, and so never rolls a journal back. Closing
 * the store merges the log, which leaves one plain file.
 */
export class MBTilesStore implements TileStore {
  readonly existingMetadata: Metadata | undefined;
  private readonly database: Database;
  private readonly unlock: () => void;

  constructor(path: string) {
    this.unlock = lockOutput(path, `${path}.pid`);

    let database: Database | undefined;
    try {
      if (!existsSync(path)) createEmptyArchive(path);
      // SQLite's own lock is a folder, which a killed process leaves behind.
      rmSync(`${path}.lock`, { recursive: true, force: true });
      database = new sqlite.Database(path);
      database.exec('PRAGMA locking_mode = EXCLUSIVE');
      this.existingMetadata = readMetadata(database);
    } catch (cause) {
      database?.close();
      this.unlock();
      throw new Error(`cannot write ${path} as MBTiles: ${(cause as Error).message}`, { cause });
    }
    this.database = database;
  }

  writeMetadata(metadata: Metadata): void {
    // Turning the log on changes the file, so it waits until the archive has been accepted.
    this.database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL');
    this.runTransaction(() => {
      for (const [name, value] of Object.entries(metadata)) {
        this.database.run('INSERT OR REPLACE INTO metadata VALUES (?, ?)', [name, value]);
      }
    });
  }

  hasTile(tile: TileId): boolean {
    const sql = 'SELECT 1 FROM map WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?';
    return this.database.get(sql, [tile.z, tile.x, rowFromSouth(tile)]) !== null;
  }

  writeTiles(tiles: readonly TileId[], images: readonly Uint8Array[]): void {
    this.runTransaction(() => {
      for (const [index, tile] of tiles.entries()) {
        this.writeTile(tile, images[index]);
      }
    });
  }

  close(): void {
    // An archive that another program wrote is left exactly as it was.
    const isOurs = !this.existingMetadata || 'burin' in this.existingMetadata;
    try {
      if (isOurs) this.database.exec('PRAGMA journal_mode = DELETE');
    } finally {
      this.database.close();
      this.unlock();
    }
  }

  private writeTile(tile: TileId, image: Uint8Array): void {
    const imageId = hashContent(image);
    const mapRow = [tile.z, tile.x, rowFromSouth(tile), imageId];
    this.database.run('INSERT OR IGNORE INTO images VALUES (?, ?)', [imageId, image]);
    this.database.run('INSERT OR REPLACE INTO map VALUES (?, ?, ?, ?)', mapRow);
  }

  private runTransaction(write: () => void): void {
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

/** Builds the file under another name, so that it is never seen with only some of its tables. */
function createEmptyArchive(path: string): void {
  const draft = `${path}.new`;
  const leftovers = [draft, `${draft}.lock`, `${draft}-journal`, `${path}-wal`, `${path}-journal`];
  for (const leftover of leftovers) {
    rmSync(leftover, { recursive: true, force: true });
  }

  // SQLite would make a file that only its owner can read.
  writeFileSync(draft, '');
  const database = new sqlite.Database(draft);
  for (const statement of SCHEMA) {
    database.exec(statement);
  }
  database.close();
  renameSync(draft, path);
}

/** An archive with neither metadata nor tiles counts as new. */
function readMetadata(database: Database): Metadata | undefined {
  const rows = database.all('SELECT name, value FROM metadata');
  if (rows.length === 0 && !database.get('SELECT 1 FROM tiles')) return undefined;
  return Object.fromEntries(rows.map(({ name, value }) => [name as string, value as string]));
}

/** MBTiles counts rows from the south. */
function rowFromSouth({ z, y }: TileId): number {
  return 2 ** z - 1 - y;
}
