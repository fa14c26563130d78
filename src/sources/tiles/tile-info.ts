import type { Bounds } from '../../../features/bounds.js';
import { describeValue } from '../../../features/describe-value.js';
import type { TileInfo } from './archive.js';

/** With smaller tiles than this, a view would need thousands of them. */
const MIN_TILE_SIZE_PX = 16;

/**
 * Merges a source's own fields over those of its TileJSON or archive, and checks the result.
 * Tools write the latter loosely: with nulls, and with numbers as text.
 */
export function mergeTileInfo(found: TileInfo, overrides: TileInfo): TileInfo {
  const entries = [...Object.entries(found), ...Object.entries(overrides)];
  const givenEntries = entries.filter(([, value]) => value !== null && value !== undefined);
  const info = Object.fromEntries(givenEntries) as TileInfo;

  const minzoom = readNumber(info, 'minzoom', 0);
  const maxzoom = readNumber(info, 'maxzoom', 0);
  return {
    ...info,
    // Tiles exist only at whole levels.
    minzoom: minzoom && Math.ceil(minzoom),
    maxzoom: maxzoom && Math.floor(maxzoom),
    tileSize: readNumber(info, 'tileSize', MIN_TILE_SIZE_PX),
    bounds: readBounds(info.bounds),
    vector_layers: readLayers(info.vector_layers),
  };
}

function readNumber(
  info: TileInfo,
  name: 'minzoom' | 'maxzoom' | 'tileSize',
  minimum: number,
): number | undefined {
  const value: unknown = info[name];
  if (value === undefined) return undefined;

  const number = typeof value === 'string' ? Number.parseFloat(value) : value;
  if (typeof number === 'number' && Number.isFinite(number) && number >= minimum) return number;
  throw new TypeError(
    `its "${name}" must be a number of at least ${minimum}, not ${describeValue(value)}`,
  );
}

/** TileJSON asks that a value which is not valid be treated as if it were absent. */
function readBounds(value: unknown): Bounds | undefined {
  const items: unknown = typeof value === 'string' ? value.split(',') : value;
  if (!Array.isArray(items) || items.length !== 4) return undefined;

  const numbers = items.map(Number);
  if (!numbers.every(Number.isFinite)) return undefined;

  const [west, south, east, north] = numbers;
  return [west, south, east, north];
}

function readLayers(value: unknown): TileInfo['vector_layers'] {
  if (!Array.isArray(value)) return undefined;

  const layers = value as ({ id?: unknown } | null)[];
  return layers.filter((layer): layer is { id: string } => typeof layer?.id === 'string');
}
