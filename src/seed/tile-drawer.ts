import type { RenderResult, TilesJob } from '../pool/jobs.js';
import type { TileId } from '../sources/tiles/tile-id.js';

/** Draws blocks of tiles for a seed, on this machine's threads or on workers elsewhere. */
export interface TileDrawer {
  /** How many blocks the seed should ask for at once. */
  readonly concurrency: number;
  draw(tiles: readonly TileId[]): Promise<RenderResult>;
  /** Releases anything that the drawer has opened. */
  close?(): Promise<void>;
}

/** What the jobs for all the blocks of one seed have in common. */
export type JobTemplate = Omit<TilesJob, 'tiles'>;
