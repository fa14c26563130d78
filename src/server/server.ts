import { STATUS_CODES } from 'node:http';
import {
  fastify,
  type FastifyError,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
} from 'fastify';
import { Warnings } from '../engine/warnings.js';
import { type Blame, JobError } from '../pool/jobs.js';
import type { RenderPool } from '../pool/render-pool.js';
import { rasterStyle, type ServedMap, styleList, tileJSON } from './catalogue.js';
import { HttpError, quoted, refuse } from './http-error.js';
import { ImageCache } from './image-cache.js';
import { addImageRoutes } from './image-routes.js';
import type { Limits } from './limits.js';
import { Metrics } from './metrics.js';
import { openAPI } from './openapi.js';
import { addPreview } from './preview.js';
import { tileSizeOf } from './url-jobs.js';

export interface ServerOptions extends Limits {
  readonly maxBodyBytes: number;
  readonly cacheBytes: number;
  readonly maxAgeSeconds: number;
  /** The origin whose pages may read the answers, or "*" for any. */
  readonly cors: string | undefined;
  readonly publicUrl: string | undefined;
  readonly log: (level: 'error' | 'warning', message: string) => void;
}

const STATUSES: Readonly<Record<Blame, number>> = {
  request: 400,
  forbidden: 403,
  renderer: 500,
  source: 502,
  busy: 503,
  timeout: 504,
};
/** A path may be long. */
const MAX_HEADER_BYTES = 1 << 16;
const REQUEST_TIMEOUT_MS = 60_000;

/** The service, not yet listening. */
export function createServer(
  served: readonly ServedMap[],
  pool: RenderPool,
  options: ServerOptions,
): FastifyInstance {
  const { cors, log, maxAgeSeconds } = options;
  const maps = new Map(served.map((map) => [map.id, map]));
  const cache = new ImageCache(pool, {
    maxBytes: options.cacheBytes,
    maxAgeMs: 1000 * maxAgeSeconds,
  });
  const metrics = new Metrics(pool, cache);
  const fail = (error: FastifyError, request: FastifyRequest, reply: FastifyReply): void =>
    void reply.send(faultOf(error, request, reply, options));
  const app = fastify({
    bodyLimit: options.maxBodyBytes,
    requestTimeout: REQUEST_TIMEOUT_MS,
    http: { maxHeaderSize: MAX_HEADER_BYTES },
    routerOptions: { maxParamLength: 1024 },
    ajv: { customOptions: { removeAdditional: false, coerceTypes: false, allowUnionTypes: true } },
    frameworkErrors: fail,
  });
  const mapNamed = (id: string): ServedMap => {
    if (!maps.has(id))
      throw new HttpError(404, `there is no style ${quoted(id)}; see /styles.json`);
    return maps.get(id)!;
  };
  const rootOf = ({ host, protocol }: FastifyRequest): string =>
    options.publicUrl?.replace(/\/$/, '') ??
    (/^[\w.:[\]-]+$/.test(host)
      ? `${protocol}://${host}`
      : refuse('the Host header is not a host'));

  let isClosing = false;
  app.addHook('preClose', (done) => ((isClosing = true), done()));
  app.addHook('onSend', (_, reply, payload, done) => {
    reply.header('x-content-type-options', 'nosniff');
    if (cors)
      reply.headers({
        'access-control-allow-origin': cors,
        'access-control-expose-headers': 'etag, retry-after, burin-warnings',
      });
    // A connection that was kept alive would hold up the end of the drain.
    if (isClosing) reply.header('connection', 'close');
    done(null, payload);
  });
  app.addHook('onResponse', ({ routeOptions: { url: route = 'none' } }, reply, done) => {
    metrics.requests.inc({ route, status: reply.statusCode });
    metrics.seconds.observe({ route }, reply.elapsedTime / 1000);
    done();
  });
  app.setErrorHandler(fail);
  app.setNotFoundHandler(({ method }) =>
    Promise.reject(new HttpError(404, `there is no such route for ${method}; see /openapi.json`)),
  );
  app.options('*', (_, reply) =>
    reply
      .code(204)
      .headers({
        'access-control-allow-methods': 'GET, HEAD, POST',
        'access-control-allow-headers': 'content-type, if-none-match',
        'access-control-max-age': 86_400,
      })
      .send(),
  );

  const told = new Warnings();
  addImageRoutes(app, {
    ...options,
    cache,
    metrics,
    mapNamed,
    warn: (message) => told.once(message.replace(/ \(\d+ times\)$/, '')) && log('warning', message),
  });
  addPreview(app);
  const idIn = (file: string): string => {
    if (!file.endsWith('.json'))
      throw new HttpError(
        404,
        'there is no such route; TileJSON is at /styles/{id}.json, and the rest are in /openapi.json',
      );
    return file.slice(0, -'.json'.length);
  };
  app.get<{ Params: { id: string } }>('/styles/:id', (request) =>
    tileJSON(mapNamed(idIn(request.params.id)), rootOf(request), undefined),
  );
  app.get<{ Params: { id: string; file: string } }>('/styles/:id/:file', (request) => {
    const { id, file } = request.params;
    const isSize = file !== 'style.json' || (/^(256|512)$/.test(id) && !maps.has(id));
    return isSize
      ? tileJSON(mapNamed(idIn(file)), rootOf(request), tileSizeOf(id))
      : rasterStyle(mapNamed(id), rootOf(request));
  });
  app.get('/styles.json', (request) => styleList(maps.values(), rootOf(request)));
  app.get('/openapi.json', (request) => openAPI(rootOf(request)));
  app.get('/health', (_, reply) => reply.header('cache-control', 'no-store').send('OK'));
  app.get('/metrics', async (_, reply) =>
    reply.type(metrics.registry.contentType).send(await metrics.registry.metrics()),
  );
  return app;
}

function faultOf(
  error: FastifyError,
  request: FastifyRequest,
  reply: FastifyReply,
  { log, maxBodyBytes }: ServerOptions,
): object {
  const statusCode = error instanceof JobError ? STATUSES[error.blame] : (error.statusCode ?? 500);
  let message = clientMessageOf(error, maxBodyBytes);
  if (statusCode >= 500 && statusCode !== 503)
    log('error', `${request.method} ${request.url.split('?')[0].slice(0, 200)}: ${message}`);
  // The operator's sources may have keys and paths in their names.
  const isOwnStyle =
    typeof (request.body as { style?: unknown } | null | undefined)?.style === 'object';
  if (statusCode === 502 && !isOwnStyle)
    message = `a source of the map failed${/: (the server answered \d+|there was no answer in \d+ ms)/.exec(message)?.[0] ?? ''}`;
  if (statusCode === 500) message = "the image could not be drawn; the server's log says why";
  reply
    .code(statusCode)
    .type('application/json')
    .headers({ 'cache-control': 'no-store', ...(statusCode === 503 && { 'retry-after': 1 }) });
  return { statusCode, error: STATUS_CODES[statusCode], message };
}

/** Fastify's own messages leave out what would settle the matter. */
function clientMessageOf(
  { code, message, validation }: FastifyError,
  maxBodyBytes: number,
): string {
  const { additionalProperty, allowedValues } = (validation?.[0].params ?? {}) as {
    additionalProperty?: string;
    allowedValues?: string[];
  };
  if (code === 'FST_ERR_CTP_BODY_TOO_LARGE')
    return `the body is past the limit of ${maxBodyBytes} bytes`;
  if (code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE')
    return 'the body must be sent with the content-type application/json';
  return additionalProperty !== undefined
    ? `${message}: ${quoted(additionalProperty)}`
    : allowedValues
      ? `${message}: ${allowedValues.join(', ')}`
      : message;
}
