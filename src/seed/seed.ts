import { joinGaps } from '../engine/tile-gaps.js';
import type { ImageFormat } from '../node/image-formats.js';
import { FolderStore } from './folder-store.js';
import { MBTilesStore } from './mbtiles-store.js';
import { buildMetadata, type Tileset } from './metadata.js';
import type { TileDrawer } from './tile-drawer.js';
import type { TileStore } from './tile-store.js';

export interface SeedProgress {
  /** The tiles that this run has drawn, and those that it found in the output already. */
  readonly doneCount: number;
  /** The tiles that this run has drawn. */
  readonly drawnCount: number;
}

export interface SeedOptions extends Tileset {
  /** Called after each block. */
  readonly onProgress: (progress: SeedProgress) => void;
  /** May throw, which fails the seed. */
  readonly onWarning: (message: string) => void;
  /** Reject this to stop the seed. */
  readonly interruption: Promise<never>;
}

/** Draws and stores the tiles that the output does not have yet, and returns their number. */
export async function seed(options: SeedOptions, drawer: TileDrawer): Promise<number> {
  const extension = extensionOf(options.tiling.format);
  const store = openStore(options.output, extension);
  try {
    store.writeMetadata(buildMetadata(options, extension, store.existingMetadata));
    return await drawMissingTiles(store, drawer, options);
  } finally {
    store.close();
  }
}

function extensionOf(format: ImageFormat): string {
  if (format === 'jpeg') return 'jpg';
  if (format === 'png8') return 'png';
  return format;
}

function openStore(output: string, extension: string): TileStore {
  if (/\.mbtiles$/i.test(output)) return new MBTilesStore(output);
  return new FolderStore(output, extension);
}

/**
 * Runs several loops at once, which all take their blocks from one generator. A loop that throws
 * closes the generator, so the others stop after the block that they have. An interruption does not
 * wait for them.
 */
async function drawMissingTiles(
  store: TileStore,
  drawer: TileDrawer,
  { output, pyramid, onProgress, onWarning, interruption }: SeedOptions,
): Promise<number> {
  const blocks = pyramid.blocks();
  let doneCount = 0;
  let drawnCount = 0;
  let hasEnded = false;
  /** Why the basemap has had nothing for any tile so far. It is empty once it has had something. */
  let gapsSoFar: string[] | undefined;

  async function drawBlocks(): Promise<void> {
    for (const block of blocks) {
      const missingTiles = block.filter((tile) => !store.hasTile(tile));
      if (missingTiles.length > 0) {
        const { images, warnings, gaps = [] } = await drawer.draw(missingTiles);
        // After an interruption, the store is closed.
        if (hasEnded) return;
        store.writeTiles(missingTiles, images);
        for (const warning of warnings) onWarning(warning);
        gapsSoFar = joinGaps([gapsSoFar ?? gaps, gaps]);
      }

      doneCount += block.length;
      drawnCount += missingTiles.length;
      onProgress({ doneCount, drawnCount });
    }
  }

  const loops = Array.from({ length: drawer.concurrency }, drawBlocks);
  const outcomes: PromiseSettledResult<void>[] = await Promise.race([
    Promise.allSettled(loops),
    Promise.allSettled([interruption]),
  ]);
  hasEnded = true;

  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure) {
    const cause = failure.reason as Error;
    const advice = `${doneCount} tiles are in ${output}; the same command goes on from there`;
    throw new Error(`${cause.message}. ${advice}`, { cause });
  }

  // One blank tile is ordinary, but a whole pyramid of them is a mistake.
  const hasDrawnAll = drawnCount === doneCount;
  if (hasDrawnAll) gapsSoFar?.forEach((gap) => onWarning(gap));
  return drawnCount;
}
