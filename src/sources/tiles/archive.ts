import type { Bounds } from '../../../features/position.js';
import { decodeText } from '../../formats/text.js';
import { parseJSON } from '../../formats/json.js';
import { type Fetcher, shown } from '../fetcher.js';

export interface TileId {
  readonly z: number;
  readonly x: number;
  readonly y: number;
}

/** What a TileJSON says. */
export interface TileInfo {
  tiles?: string[];
  minzoom?: number;
  maxzoom?: number;
  bounds?: Bounds;
  scheme?: string;
  attribution?: string;
  tileSize?: number;
  encoding?: string;
  format?: string;
  vector_layers?: { id: string }[];
}

/** Where tiles' bytes come from: URL templates, a folder, PMTiles or MBTiles. */
export interface Archive {
  readonly info: TileInfo;
  /** `undefined` if the tile is absent, and empty if it is known to have nothing in it. */
  read(id: TileId, signal: AbortSignal, pixelRatio: number): Promise<Uint8Array | undefined>;
  nameOf(id: TileId): string;
  /** For a template in a local style, what all its tiles lie under. */
  readonly folder?: URL;
}

const HALF_WORLD_METRES = 20_037_508.342789244;

/** Opens what a style's source names by `url` or `tiles`. What the source says itself comes before what is found there. */
export async function openArchive(
  source: TileInfo & { url?: string },
  base: URL,
  fetcher: Fetcher,
): Promise<Archive> {
  const { url: reference, ...own } = source;
  const packed = /^(?:pmtiles|mbtiles):\/\/(.*?)(?:\/\{z\}\/\{x\}\/\{y\}.*)?$/.exec(
    reference ?? own.tiles?.[0] ?? '',
  );
  if (reference === undefined && !packed) return templateArchive(own, base, fetcher);
  const url = fetcher.resolve(packed?.[1] ?? reference!, base);
  const kind = packed?.[0].slice(0, 7) ?? url.pathname.split('.').pop();
  if (kind === 'mbtiles' && !(url.protocol === 'file:' && fetcher.platform.openMBTiles))
    throw new TypeError(`${shown(url)}: MBTiles can be read only from a local file, in Node`);
  const archive =
    kind === 'mbtiles'
      ? await fetcher.platform.openMBTiles!(url)
      : kind === 'pmtiles'
        ? await (await import('./pmtiles.js')).openPMTiles(url, fetcher)
        : undefined;
  if (archive) return { ...archive, info: { ...archive.info, ...own } };
  return templateArchive({ ...(await fetchJSON<TileInfo>(url, fetcher)), ...own }, url, fetcher);
}

export async function fetchJSON<T>(url: URL, fetcher: Fetcher): Promise<T> {
  const bytes = await fetcher.need(url);
  try {
    return parseJSON(decodeText(bytes)) as T;
  } catch (cause) {
    throw new SyntaxError(`${shown(url)}: ${(cause as Error).message}`, { cause });
  }
}

function templateArchive(info: TileInfo, base: URL, fetcher: Fetcher): Archive {
  const { tiles, scheme } = info;
  if (!Array.isArray(tiles) || tiles.length === 0)
    throw new TypeError('it has no "tiles" and no "url" that gives any');
  const urlOf = (id: TileId, pixelRatio: number): URL =>
    fetcher.resolve(
      tiles[(id.x + id.y) % tiles.length].replace(/\{([\w-]+)\}/g, (whole, name: string) =>
        String(tokenOf(name, id, pixelRatio, scheme) ?? whole),
      ),
      base,
    );
  const fixedPart = String(tiles[0]).replace(/[^/]*\{.*/s, '') || '.';
  const folder =
    base.protocol === 'file:' && URL.canParse(fixedPart, base)
      ? new URL(fixedPart, base)
      : undefined;
  return {
    info,
    folder,
    read: async (id, signal, pixelRatio) => fetcher.get(urlOf(id, pixelRatio), { signal }),
    nameOf: (id) => shown(urlOf(id, 1)),
  };
}

function tokenOf(
  name: string,
  { z, x, y }: TileId,
  pixelRatio: number,
  scheme: string | undefined,
): string | number | undefined {
  const flipped = 2 ** z - 1 - y;
  switch (name) {
    case 'z':
      return z;
    case 'x':
      return x;
    case 'y':
      return scheme === 'tms' ? flipped : y;
    case '-y':
      return flipped;
    case 's':
      return 'abc'[(x + y) % 3];
    case 'r':
    case 'ratio':
      return pixelRatio > 1 ? '@2x' : '';
    case 'prefix':
      return (x % 16).toString(16) + (y % 16).toString(16);
    case 'quadkey':
      return Array.from(
        { length: z },
        (_, i) => ((x >> (z - 1 - i)) & 1) + 2 * ((y >> (z - 1 - i)) & 1),
      ).join('');
    case 'bbox-epsg-3857':
      return [x, flipped, x + 1, flipped + 1]
        .map((step) => HALF_WORLD_METRES * ((2 * step) / 2 ** z - 1))
        .join();
    default:
      return undefined;
  }
}
