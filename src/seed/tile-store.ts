import type { TileId } from '../sources/tiles/tile-id.js';

/** The metadata of the MBTiles specification, and `burin`: what the tiles were made from. */
export type Metadata = Readonly<Record<string, string>>;

/** Where seeded tiles go. However the process ends, each tile is stored whole or not at all. */
export interface TileStore {
  /** The metadata that the output had when it was opened. It is undefined for a new output. */
  readonly existingMetadata: Metadata | undefined;
  /** Call this before writing any tiles. */
  writeMetadata(metadata: Metadata): void;
  hasTile(tile: TileId): boolean;
  /** Stores each tile with the image at the same index. */
  writeTiles(tiles: readonly TileId[], images: readonly Uint8Array[]): void;
  close(): void;
}
