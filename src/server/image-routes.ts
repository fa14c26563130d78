import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { formatNamed, MEDIA_TYPES } from '../node/image-formats.js';
import type { ImageJob, Job } from '../pool/jobs.js';
import type { ServedMap } from './catalogue.js';
import { HttpError, refuse } from './http-error.js';
import type { ImageCache } from './image-cache.js';
import { checkLimits, type Limits } from './limits.js';
import type { Metrics } from './metrics.js';
import { RENDER_BODY } from './openapi.js';
import { staticJob, tileJob } from './url-jobs.js';

export interface ImageMeans extends Limits {
  readonly cache: ImageCache;
  readonly metrics: Metrics;
  readonly maxAgeSeconds: number;
  readonly mapNamed: (id: string) => ServedMap;
  readonly warn: (message: string) => void;
}

type RenderBody = Partial<
  Pick<ImageJob, 'geojson' | 'view' | 'sizing' | 'quality' | 'svgText' | 'attribution'>
> & { style?: string | object; format?: string };

const DEFAULT_SIZING = { width: 800, height: 600 };
const MAX_WARNINGS_LENGTH = 600;

export function addImageRoutes(app: FastifyInstance, means: ImageMeans): void {
  const { cache, metrics, mapNamed } = means;

  async function answer(
    job: Exclude<Job, { kind: 'describe' }>,
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<FastifyReply> {
    checkLimits(job, means);
    const keeps = request.method !== 'POST';
    const left = new AbortController();
    reply.raw.once('close', () => reply.raw.writableEnded || left.abort());
    const { bytes, etag, warnings, origin } = await cache.get(job, { keeps, left: left.signal });
    const { format } = job.kind === 'tiles' ? job.tiling : job;
    metrics.images.inc({ cache: origin });
    reply.headers({
      etag,
      'cache-control': keeps ? `public, max-age=${means.maxAgeSeconds}` : 'no-store',
      'x-cache': origin,
    });
    // What is wrong with a served map is for its operator, and what is wrong with a posted one is for its sender.
    if (keeps) warnings.forEach(means.warn);
    else if (warnings.length > 0)
      reply.header(
        'burin-warnings',
        encodeURIComponent(
          JSON.stringify(
            warnings
              .slice(0, 8)
              .map((warning) =>
                warning.slice(0, MAX_WARNINGS_LENGTH / Math.min(8, warnings.length)),
              ),
          ),
        ),
      );
    if (
      keeps &&
      request.headers['if-none-match']
        ?.split(',')
        .some((tag) => [etag, '*'].includes(tag.trim().replace(/^W\//, '')))
    )
      return reply.code(304).send();
    if (format === 'svg')
      reply.header(
        'content-security-policy',
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'",
      );
    return reply
      .type(MEDIA_TYPES[format])
      .send(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  }

  for (const path of ['/styles/:id/:z/:x/:file', '/styles/:id/:size/:z/:x/:file']) {
    app.get<{ Params: Record<string, string> }>(path, (request, reply) =>
      answer(tileJob(mapNamed(request.params.id).recipe, request.params as never), request, reply),
    );
  }
  app.get<{ Params: { id: string; position: string; file: string } }>(
    '/styles/:id/static/:position/:file',
    (request, reply) => {
      const query = new URLSearchParams(request.url.split(/\?(.*)/s)[1]);
      return answer(
        staticJob(mapNamed(request.params.id).recipe, request.params, query),
        request,
        reply,
      );
    },
  );
  app.get('/styles/:id/static/raw/*', () =>
    refuse('raw positions are not taken; give longitude and latitude'),
  );
  app.get(
    '/render',
    (_, reply) => (
      reply.header('allow', 'POST'),
      Promise.reject(new HttpError(405, '/render takes a POST'))
    ),
  );
  app.post<{ Body: RenderBody }>('/render', { schema: { body: RENDER_BODY } }, (request, reply) => {
    const { style, sizing = DEFAULT_SIZING, format = 'png', ...rest } = request.body;
    if (style === undefined && rest.geojson === undefined)
      refuse('there is nothing to draw: give a style, or geojson, or both');
    return answer(
      {
        ...rest,
        kind: 'image',
        sizing,
        format: formatNamed(format)!,
        ...(typeof style === 'string' ? { map: mapNamed(style).recipe } : { style }),
      },
      request,
      reply,
    );
  });
}
