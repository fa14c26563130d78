import type { Drawn } from '../pool/jobs.js';
import type { TileId } from '../sources/tiles/tile-id.js';
import { FolderStore } from './folder-store.js';
import { MBTilesStore } from './mbtiles-store.js';
import { metadataOf, type Tileset } from './metadata.js';
import type { TileStore } from './tile-store.js';

/** What draws blocks of tiles: threads here, or workers elsewhere. */
export interface Crew {
  /** How many blocks to have in hand at once. */
  readonly capacity: number;
  draw(tiles: readonly TileId[]): Promise<Drawn>;
}

export interface Seeding extends Tileset {
  readonly progress: (done: number, drawn: number) => void;
  readonly warn: (message: string) => void;
  /** Fails when the seed is to stop. */
  readonly interruption: Promise<never>;
}

/** Draws and stores the tiles that the output does not have yet, and gives their number. */
export async function seed(seeding: Seeding, crew: Crew): Promise<number> {
  const { output, pyramid, tiling, progress, warn, interruption } = seeding;
  const extension = tiling.format === 'jpeg' ? 'jpg' : tiling.format.replace('png8', 'png');
  const store: TileStore = /\.mbtiles$/i.test(output)
    ? new MBTilesStore(output)
    : new FolderStore(output, extension);
  try {
    store.describe(metadataOf(seeding, extension, store.earlier));
    const blocks = pyramid.blocks();
    let [done, drawn, isOver] = [0, 0, false];
    const work = async (): Promise<void> => {
      // When one of these loops fails, it ends the generator, and the others stop after the block that they have.
      for (const block of blocks) {
        const tiles = block.filter((tile) => !store.has(tile));
        if (tiles.length > 0) {
          const { images, warnings } = await crew.draw(tiles);
          if (isOver) return;
          store.put(tiles, images);
          warnings.forEach(warn);
        }
        progress((done += block.length), (drawn += tiles.length));
      }
    };
    const outcomes: PromiseSettledResult<void>[] = await Promise.race([
      Promise.allSettled(Array.from({ length: crew.capacity }, work)),
      Promise.allSettled([interruption]),
    ]);
    isOver = true;
    const failed = outcomes.find((outcome) => outcome.status === 'rejected');
    if (failed)
      throw new Error(
        `${(failed.reason as Error).message}. ${done} tiles are in ${output}; the same command goes on from there`,
        { cause: failed.reason },
      );
    return drawn;
  } finally {
    store.close();
  }
}
