import { readFile, stat } from 'node:fs/promises';
import { joinBounds, type Bounds } from '../../features/position.js';
import { MAX_LATITUDE } from '../geometry/mercator.js';
import type { Drawn, Recipe, Tiling } from '../pool/jobs.js';
import type { TileId } from '../sources/tiles/archive.js';
import { FolderStore } from './folder-store.js';
import { MBTilesStore } from './mbtiles-store.js';
import type { Pyramid } from './pyramid.js';
import { hashOf, type Metadata, type TileStore } from './tile-store.js';

/** What draws blocks of tiles: threads here, or workers elsewhere. */
export interface Crew {
  /** How many blocks to have in hand at once. */
  readonly capacity: number;
  draw(tiles: readonly TileId[]): Promise<Drawn>;
}

export interface Seeding {
  readonly output: string;
  readonly pyramid: Pyramid;
  readonly tiling: Tiling;
  /** What the tiles are made from. Those of another revision are never mixed in. */
  readonly revision: string;
  readonly name: string;
  readonly attribution: string;
  readonly progress: (done: number, drawn: number) => void;
  readonly warn: (message: string) => void;
}

/** Of what is written beside the tiles. */
const STORE_VERSION = 1;
/** A larger input is known by its size alone. */
const MAX_HASHED_BYTES = 256 << 20;

/** Draws and stores the tiles that the output does not have yet, and gives their number. */
export async function seed(seeding: Seeding, crew: Crew): Promise<number> {
  const { output, pyramid, tiling, progress, warn } = seeding;
  const extension = tiling.format === 'jpeg' ? 'jpg' : tiling.format.replace('png8', 'png');
  const store: TileStore = /\.mbtiles$/i.test(output) ? new MBTilesStore(output) : new FolderStore(output, extension);
  try {
    store.describe(metadataOf(seeding, extension, store.earlier));
    const blocks = pyramid.blocks();
    let [done, drawn] = [0, 0];
    const work = async (): Promise<void> => {
      // When one of these loops fails, it ends the generator, and the others stop after the block that they have.
      for (const block of blocks) {
        const tiles = block.filter((tile) => !store.has(tile));
        if (tiles.length > 0) {
          const { images, warnings } = await crew.draw(tiles);
          store.put(tiles, images);
          warnings.forEach(warn);
        }
        progress((done += block.length), (drawn += tiles.length));
      }
    };
    const failed = (await Promise.allSettled(Array.from({ length: crew.capacity }, work))).find((outcome) => outcome.status === 'rejected');
    if (failed) throw new Error(`${(failed.reason as Error).message}. ${done} tiles are in ${output}; the same command goes on from there`, { cause: failed.reason });
    return drawn;
  } finally {
    store.close();
  }
}

/** A hash of a map's own files and options, which does not depend on where the files are. */
export async function revisionOf({ paths, options }: Recipe): Promise<string> {
  const contentOf = async (path: string): Promise<string> => {
    const size = (await stat(path).catch(() => undefined))?.size;
    return size === undefined ? path : size > MAX_HASHED_BYTES ? String(size) : hashOf(await readFile(path));
  };
  const { basemap, font = [], ...look } = options;
  return hashOf(JSON.stringify([await Promise.all([...paths, basemap ?? '', ...font].map(contentOf)), Object.entries(look).filter(([, value]) => value !== undefined).sort()]));
}

function metadataOf({ output, pyramid, tiling, revision, name, attribution }: Seeding, format: string, earlier: Metadata | undefined): Metadata {
  const burin = JSON.stringify({ version: STORE_VERSION, revision, format: tiling.format, tileSize: tiling.tileSize, pixelRatio: tiling.pixelRatio, quality: tiling.quality });
  if (earlier && earlier.burin !== burin) throw new Error(`${output} has tiles ${earlier.burin ? 'of another style, format or size' : 'that Burin did not seed'}; remove it, or name another output`);
  const [west, south, east, north] = pyramid.bounds;
  const own: Bounds = [...(west <= east && west >= -180 && east <= 180 ? [west, east] : [-180, 180])].flatMap((lon, i) => [lon, Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, i === 0 ? south : north))]) as unknown as Bounds;
  const bounds = earlier ? joinBounds(own, earlier.bounds.split(',').map(Number) as unknown as Bounds) : own;
  const [minzoom, maxzoom] = [Math.min(pyramid.zooms[0], Number(earlier?.minzoom ?? Infinity)), Math.max(pyramid.zooms[1], Number(earlier?.maxzoom ?? 0))];
  const center = [(bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2, minzoom];
  return { name, format, type: 'baselayer', bounds: bounds.join(), center: center.join(), minzoom: String(minzoom), maxzoom: String(maxzoom), ...(attribution && { attribution }), burin };
}
