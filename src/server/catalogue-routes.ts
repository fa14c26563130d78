import type { FastifyInstance, FastifyRequest } from 'fastify';
import { buildRasterStyle, buildStyleList, buildTileJSON } from './catalogue.js';
import { badRequest, notFound } from './http-error.js';
import { buildOpenAPI } from './openapi.js';
import { getServedMap, type ServedMap, type ServedMaps } from './served-maps.js';
import { isTileSize, parseTileSize } from './url-values.js';

/** A name, an IPv4 address or an IPv6 address in brackets, with any port. */
const HOST = /^[\w.:[\]-]+$/;

/** Adds the routes that describe the service and its maps. */
export function addCatalogueRoutes(
  app: FastifyInstance,
  maps: ServedMaps,
  publicUrl: string | undefined,
): void {
  const baseUrlOf = (request: FastifyRequest): string => findBaseUrl(request, publicUrl);

  // This is /styles/{id}.json.
  app.get<{ Params: { id: string } }>('/styles/:id', (request) => {
    const map = getMapOfTileJSON(maps, request.params.id);
    return buildTileJSON(map, baseUrlOf(request));
  });

  // This is both /styles/{id}/style.json and /styles/{size}/{id}.json.
  app.get<{ Params: { id: string; file: string } }>('/styles/:id/:file', (request) => {
    const { id: idOrSize, file } = request.params;
    // /styles/512/style.json is the TileJSON of a map named "style", unless one is named "512".
    const startsWithSize = isTileSize(idOrSize) && !maps.has(idOrSize);
    if (file === 'style.json' && !startsWithSize) {
      return buildRasterStyle(getServedMap(maps, idOrSize), baseUrlOf(request));
    }
    return buildTileJSON(getMapOfTileJSON(maps, file), baseUrlOf(request), parseTileSize(idOrSize));
  });

  app.get('/styles.json', (request) => buildStyleList(maps.values(), baseUrlOf(request)));
  app.get('/openapi.json', (request) => buildOpenAPI(baseUrlOf(request)));
}

/** The service's URL as its clients know it, with no slash at the end. */
function findBaseUrl({ host, protocol }: FastifyRequest, publicUrl: string | undefined): string {
  if (publicUrl !== undefined) return publicUrl.replace(/\/$/, '');
  if (!HOST.test(host)) throw badRequest('the Host header is not a host');
  return `${protocol}://${host}`;
}

/** Finds the map that a file name such as "streets.json" stands for. */
function getMapOfTileJSON(maps: ServedMaps, file: string): ServedMap {
  if (!file.endsWith('.json')) {
    throw notFound(
      'there is no such route; TileJSON is at /styles/{id}.json, and the rest are in /openapi.json',
    );
  }
  return getServedMap(maps, file.slice(0, -'.json'.length));
}
