// Turns the URL of a tile into a job. The URLs are those of tileserver-gl.

import type { MapDefinition, TilesJob } from '../pool/jobs.js';
import type { TileId } from '../sources/tiles/tile-id.js';
import { badRequest, notFound, quote } from './http-error.js';
import { MAX_URL_ZOOM, parseImageFileName, parseTileSize } from './url-values.js';

/** The parts of a tile's path. */
export interface TileParams {
  /** In CSS pixels. Default 256. */
  readonly size?: string;
  readonly z: string;
  readonly x: string;
  /** The y, then any pixel ratio, then the extension, as in "5@2x.png". */
  readonly file: string;
}

export function parseTileJob(
  map: MapDefinition,
  { size = '256', z, x, file }: TileParams,
): TilesJob {
  const { stem: y, format, pixelRatio } = parseImageFileName(file);
  const tileSize = parseTileSize(size);

  const tile = { z: parseCoordinate(z), x: parseCoordinate(x), y: parseCoordinate(y) };
  if (!isInBounds(tile)) throw notFound(`the tile ${tile.z}/${tile.x}/${tile.y} is out of bounds`);
  return { kind: 'tiles', map, tiling: { format, pixelRatio, tileSize }, tiles: [tile] };
}

function parseCoordinate(text: string): number {
  if (!/^-?\d{1,12}$/.test(text)) {
    throw badRequest(`a tile's z, x and y are whole numbers, not ${quote(text)}`);
  }
  return Number(text);
}

function isInBounds({ z, x, y }: TileId): boolean {
  if (z < 0 || z > MAX_URL_ZOOM) return false;
  const tilesPerSide = 2 ** z;
  return x >= 0 && x < tilesPerSide && y >= 0 && y < tilesPerSide;
}
