import type { TileInfo } from './archive.js';
import { MltTile } from './mlt-tile.js';
import type { TileId } from './tile-id.js';
import type { VectorContent } from './vector-content.js';
import { VectorTile } from './vector-tile.js';

/** Tools write MLT's `format` as a short name, or as one of two media types. */
const MLT_FORMAT = /^mlt$|^application\/vnd\.maplibre-(vector-)?tile$/;
const MLT_EXTENSION = /\.mlt(\.gz)?($|\?)/;

/** Decodes a tile, and throws if the bytes are not one. `name` is for messages. */
type VectorDecoder = (bytes: Uint8Array, id: TileId, name: string) => VectorContent;

/** Whether tiles are MapLibre Tiles. If no `encoding` says, their format or extension may. */
export function isMlt({ encoding, format = '', tiles = [] }: TileInfo): boolean {
  if (encoding === 'mlt' || encoding === 'mvt') return encoding === 'mlt';
  return MLT_FORMAT.test(format) || MLT_EXTENSION.test(tiles[0] ?? '');
}

/** Gives the decoder for some vector tiles. */
export async function loadVectorDecoder(info: TileInfo): Promise<VectorDecoder> {
  if (!isMlt(info)) return (bytes, id, name) => new VectorTile(bytes, id, name);

  const { decodeTile } = await import('@maplibre/mlt');
  return (bytes, id, name) => new MltTile(bytes, id, name, decodeTile);
}
