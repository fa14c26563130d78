import type { Fetcher } from '../fetcher.js';
import { redactUrl } from '../redact-url.js';
import type { Archive, TileInfo } from './archive.js';
import type { TileId } from './tile-id.js';

/** A placeholder in a URL template, such as `{z}` or `{bbox-epsg-3857}`. */
const TOKEN = /\{([\w-]+)\}/g;
const SUBDOMAINS = 'abc';
/** Half the width of the world in EPSG:3857. */
const HALF_WORLD_METRES = 20_037_508.342789244;

interface TileRequest {
  readonly id: TileId;
  readonly pixelRatio: number;
  readonly scheme: string | undefined;
}

/** Makes an archive whose tiles are separate files or URLs, named by the templates in `info`. */
export function createTemplateArchive(info: TileInfo, base: URL, fetcher: Fetcher): Archive {
  const { tiles: templates, scheme } = info;
  if (!Array.isArray(templates) || templates.length === 0) {
    throw new TypeError('it has no "tiles" and no "url" that gives any');
  }

  if (templates.some((template) => typeof template !== 'string')) {
    throw new TypeError('its "tiles" must be a list of URLs');
  }

  const resolveTile = (id: TileId, pixelRatio: number): URL => {
    // Several templates share the load, and each tile always comes from the same one.
    const template = templates[(id.x + id.y) % templates.length];
    const reference = fillTemplate(template, { id, pixelRatio, scheme });
    return fetcher.resolve(reference, base);
  };

  return {
    info,
    name: redactUrl(templates[0]),
    folder: findFolder(templates[0], base),
    read: async (id, signal, pixelRatio) => fetcher.get(resolveTile(id, pixelRatio), { signal }),
    nameOf: (id) => redactUrl(resolveTile(id, 1)),
  };
}

/** For a template in a local style, finds the deepest folder whose path has no token in it. */
function findFolder(template: string, base: URL): URL | undefined {
  const folder = template.replace(/[^/]*\{.*/s, '') || '.';
  if (base.protocol !== 'file:' || !URL.canParse(folder, base)) return undefined;
  return new URL(folder, base);
}

/** Replaces the tokens in a template. Unknown ones are left as they are. */
function fillTemplate(template: string, request: TileRequest): string {
  return template.replace(TOKEN, (token, name: string) => {
    const value = tokenValue(name, request);
    return String(value ?? token);
  });
}

function tokenValue(name: string, request: TileRequest): string | number | undefined {
  const { id, pixelRatio, scheme } = request;
  const { z, x, y } = id;
  switch (name) {
    case 'z':
      return z;
    case 'x':
      return x;
    case 'y':
      return scheme === 'tms' ? rowFromSouth(id) : y;
    case '-y':
      return rowFromSouth(id);
    case 's':
      return SUBDOMAINS[(x + y) % SUBDOMAINS.length];
    case 'r':
    case 'ratio':
      return pixelRatio > 1 ? '@2x' : '';
    case 'prefix':
      // The last hexadecimal digits of the column and of the row.
      return (x % 16).toString(16) + (y % 16).toString(16);
    case 'quadkey':
      return toQuadkey(id);
    case 'bbox':
    case 'bbox-epsg-3857':
      return boundsInMetres(id).join();
    default:
      return undefined;
  }
}

function rowFromSouth({ z, y }: TileId): number {
  return 2 ** z - 1 - y;
}

/** A quadkey has a digit for each zoom level, made of one bit of the column and one of the row. */
function toQuadkey({ z, x, y }: TileId): string {
  const digits = Array.from({ length: z }, (_, level) => {
    const bit = z - 1 - level;
    const columnBit = (x >> bit) & 1;
    const rowBit = (y >> bit) & 1;
    return columnBit + 2 * rowBit;
  });
  return digits.join('');
}

/** Gives a tile's west, south, east and north edges in EPSG:3857. */
function boundsInMetres(id: TileId): number[] {
  const row = rowFromSouth(id);
  const edgesInTiles = [id.x, row, id.x + 1, row + 1];
  return edgesInTiles.map((edge) => HALF_WORLD_METRES * ((2 * edge) / 2 ** id.z - 1));
}
