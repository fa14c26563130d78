import type { FastifyInstance } from 'fastify';
import { formatNamed } from '../node/image-formats.js';
import type { ImageJob } from '../pool/jobs.js';
import { badRequest, HttpError } from './http-error.js';
import { RENDER_BODY_SCHEMA } from './render-body-schema.js';
import { type ImageContext, sendImage } from './send-image.js';
import { getServedMap, type ServedMaps } from './served-maps.js';
import { parseStaticMapJob, type StaticMapParams } from './static-map-job.js';
import { parseTileJob, type TileParams } from './tile-job.js';
import { splitOnce } from './url-values.js';

/** A route whose path has a map's id, and some other parts. */
interface MapRoute<Params> {
  Params: Params & { id: string };
}

/** The body of POST /render, once it has passed RENDER_BODY_SCHEMA. */
interface RenderBody extends Partial<
  Pick<ImageJob, 'geojson' | 'view' | 'sizing' | 'quality' | 'svgText' | 'attribution'>
> {
  /** A served map's id, or a MapLibre style. */
  readonly style?: string | object;
  readonly format?: string;
}

const TILE_ROUTES = ['/styles/:id/:z/:x/:file', '/styles/:id/:size/:z/:x/:file'];
const DEFAULT_SIZING = { width: 800, height: 600 };

/** Adds the routes that draw: tiles, static maps and POST /render. */
export function addImageRoutes(
  app: FastifyInstance,
  maps: ServedMaps,
  context: ImageContext,
): void {
  for (const route of TILE_ROUTES) {
    app.get<MapRoute<TileParams>>(route, ({ params }, reply) => {
      const map = getServedMap(maps, params.id);
      return sendImage(parseTileJob(map.definition, params), reply, context);
    });
  }

  app.get<MapRoute<StaticMapParams>>('/styles/:id/static/:position/:file', (request, reply) => {
    const { params, url } = request;
    const map = getServedMap(maps, params.id);
    const query = new URLSearchParams(splitOnce(url, '?').after);
    return sendImage(parseStaticMapJob(map.definition, params, query), reply, context);
  });

  // tileserver-gl takes Web Mercator metres here.
  app.get('/styles/:id/static/raw/*', () => {
    throw badRequest('raw positions are not taken; give longitude and latitude');
  });

  app.get('/render', (_request, reply) => {
    reply.header('allow', 'POST');
    throw new HttpError(405, '/render takes a POST');
  });

  const schema = { body: RENDER_BODY_SCHEMA };
  app.post<{ Body: RenderBody }>('/render', { schema }, ({ body }, reply) => {
    return sendImage(buildPostedJob(body, maps), reply, context);
  });
}

function buildPostedJob(body: RenderBody, maps: ServedMaps): ImageJob {
  const { style, sizing = DEFAULT_SIZING, format = 'png', ...otherFields } = body;
  if (style === undefined && body.geojson === undefined) {
    throw badRequest('there is nothing to draw: give a style, or geojson, or both');
  }

  const job: ImageJob = { ...otherFields, kind: 'image', sizing, format: formatNamed(format)! };
  if (typeof style === 'string') return { ...job, map: getServedMap(maps, style).definition };
  return { ...job, style };
}
