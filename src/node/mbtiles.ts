import { existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Database } from 'node-sqlite3-wasm';
import type { Bounds } from '../../features/position.js';
import type { Archive, TileInfo } from '../sources/tiles/archive.js';

/** An MBTiles file. It is open only while a tile is read, so nothing is left to close. */
export async function openMBTiles(url: URL): Promise<Archive> {
  const path = fileURLToPath(url);
  const { default: sqlite } = await import('node-sqlite3-wasm');
  const using = <T>(use: (database: Database) => T): T => {
    if (!existsSync(path)) throw new Error(`cannot read ${path}: there is no such file`);
    const folder = mkdtempSync(join(tmpdir(), 'burin-'));
    let database: Database | undefined;
    try {
      database = new sqlite.Database(linkTo(path, folder), { readOnly: true });
      // Without this, a file in WAL mode cannot be opened.
      database.exec('PRAGMA locking_mode = EXCLUSIVE');
      return use(database);
    } catch (cause) {
      throw new Error(`cannot read ${path} as MBTiles: ${(cause as Error).message}`, { cause });
    } finally {
      database?.close();
      rmSync(folder, { recursive: true, force: true });
    }
  };

  const info = using((database): TileInfo => {
    const metadata = Object.fromEntries(
      database
        .all('SELECT name, value FROM metadata')
        .map(({ name, value }) => [name as string, value as string]),
    ) as Record<string, string | undefined>;
    const level = (end: 'min' | 'max'): number =>
      Number(
        metadata[`${end}zoom`] ?? database.get(`SELECT ${end}(zoom_level) AS z FROM tiles`)?.z,
      );
    const bounds = metadata.bounds?.split(',').map(Number) as Bounds | undefined;
    const { attribution, format, encoding, json = '{}' } = metadata;
    return {
      minzoom: level('min'),
      maxzoom: level('max'),
      bounds: bounds?.length === 4 ? bounds : undefined,
      attribution,
      format,
      encoding,
      vector_layers: (JSON.parse(json) as TileInfo).vector_layers,
    };
  });
  const read = ({ z, x, y }: { z: number; x: number; y: number }): Uint8Array | undefined =>
    using(
      (database) =>
        database.get(
          'SELECT tile_data FROM tiles WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?',
          [z, x, 2 ** z - 1 - y],
        )?.tile_data as Uint8Array | undefined,
    );
  return {
    info,
    read: (id) =>
      Promise.resolve(id)
        .then(read)
        .then((bytes) => bytes ?? (info.format === 'pbf' ? new Uint8Array(0) : undefined)),
    nameOf: ({ z, x, y }) => `tile ${z}/${x}/${y} of ${path}`,
  };
}

/**
 * This SQLite locks a file, even to read it, by making a folder beside it. Through a link in a folder of our own,
 * the file can be on a read-only disk, and be read by many processes. Where links are not allowed, it is opened itself.
 */
function linkTo(path: string, folder: string): string {
  try {
    symlinkSync(path, join(folder, 'tiles'));
    return join(folder, 'tiles');
  } catch {
    return path;
  }
}
