import { existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Database } from 'node-sqlite3-wasm';
import type { Bounds } from '../../features/bounds.js';
import type { Archive, TileInfo } from '../sources/tiles/archive.js';
import type { TileId } from '../sources/tiles/tile-id.js';

/** The rows of the `metadata` table, by name. */
type Metadata = Record<string, string | undefined>;

const SELECT_TILE =
  'SELECT tile_data FROM tiles WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?';

/** Opens an MBTiles file. The database is open only during a read, so there is nothing to close. */
export async function openMBTiles(url: URL): Promise<Archive> {
  const path = fileURLToPath(url);
  const { default: sqlite } = await import('node-sqlite3-wasm');
  const info = queryFile(sqlite.Database, path, readInfo);

  function readTile(id: TileId): Uint8Array | undefined {
    return queryFile(sqlite.Database, path, (database) => selectTile(database, id));
  }

  return {
    info,
    name: path,
    isIndexed: true,
    // SQLite is synchronous. Going through a promise turns what it throws into a rejection.
    read: (id) => Promise.resolve(id).then(readTile),
    nameOf: ({ z, x, y }) => `tile ${z}/${x}/${y} of ${path}`,
  };
}

/** Opens a database, runs a query on it, and closes it again. */
function queryFile<T>(
  DatabaseClass: typeof Database,
  path: string,
  query: (database: Database) => T,
): T {
  if (!existsSync(path)) throw new Error(`cannot read ${path}: there is no such file`);

  const temporaryFolder = mkdtempSync(join(tmpdir(), 'burin-'));
  let database: Database | undefined;
  try {
    database = new DatabaseClass(linkFromFolder(path, temporaryFolder), { readOnly: true });
    // Without this, a file in WAL mode cannot be opened.
    database.exec('PRAGMA locking_mode = EXCLUSIVE');
    return query(database);
  } catch (cause) {
    throw new Error(`cannot read ${path} as MBTiles: ${(cause as Error).message}`, { cause });
  } finally {
    database?.close();
    rmSync(temporaryFolder, { recursive: true, force: true });
  }
}

/**
 * Links to a file from a folder, and gives the link's path. Where links are not allowed, it gives
 * the file's own path.
 *
 * This build of SQLite locks a file, even to read it, by making a folder beside it. Through a link
 * in a private folder, the file can be on a read-only disk, and be read by many processes at once.
 */
function linkFromFolder(path: string, folder: string): string {
  const linkPath = join(folder, 'tiles');
  try {
    symlinkSync(path, linkPath);
    return linkPath;
  } catch {
    return path;
  }
}

function readInfo(database: Database): TileInfo {
  const rows = database.all('SELECT name, value FROM metadata');
  const pairs = rows.map(({ name, value }) => [name as string, value as string]);
  const metadata = Object.fromEntries(pairs) as Metadata;

  const { attribution, format, encoding, json = '{}' } = metadata;
  return {
    minzoom: Number(metadata.minzoom ?? selectZoom(database, 'min')),
    maxzoom: Number(metadata.maxzoom ?? selectZoom(database, 'max')),
    bounds: parseBounds(metadata.bounds),
    attribution,
    format,
    encoding,
    vector_layers: (JSON.parse(json) as TileInfo).vector_layers,
  };
}

function parseBounds(text: string | undefined): Bounds | undefined {
  const numbers = text?.split(',').map(Number);
  if (numbers?.length !== 4) return undefined;

  const [west, south, east, north] = numbers;
  return [west, south, east, north];
}

function selectZoom(database: Database, aggregate: 'min' | 'max'): unknown {
  return database.get(`SELECT ${aggregate}(zoom_level) AS z FROM tiles`)?.z;
}

function selectTile(database: Database, { z, x, y }: TileId): Uint8Array | undefined {
  // MBTiles counts rows from the south, as TMS does.
  const row = 2 ** z - 1 - y;
  const tile = database.get(SELECT_TILE, [z, x, row]);
  return (tile?.tile_data ?? undefined) as Uint8Array | undefined;
}
