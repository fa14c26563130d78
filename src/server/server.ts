import { fastify, type FastifyError, type FastifyInstance } from 'fastify';
import { Warnings } from '../engine/warnings.js';
import type { RenderPool } from '../pool/render-pool.js';
import { stripRepeatCount } from '../pool/repeat-count.js';
import { addCatalogueRoutes } from './catalogue-routes.js';
import { notFound } from './http-error.js';
import { ImageCache } from './image-cache.js';
import { addImageRoutes } from './image-routes.js';
import type { Limits } from './limits.js';
import { addMetrics, Metrics } from './metrics.js';
import { addPreviewRoutes } from './preview.js';
import { type ErrorContext, sendError } from './send-error.js';
import type { ServedMap } from './served-maps.js';

export interface ServerOptions extends Limits, ErrorContext {
  /** The size of the cache of images. */
  readonly cacheBytes: number;
  /** For how long images are cached, here and by clients. */
  readonly maxAgeSeconds: number;
  /** The origin whose pages may read the answers, or "*" for any. */
  readonly corsOrigin: string | undefined;
  /** The URL to put in documents. By default it is taken from each request's Host header. */
  readonly publicUrl: string | undefined;
}

/** The URL counts towards this, and that of a static map may hold a long path. */
const MAX_HEADER_BYTES = 64 * 1024;
/** The longest part of a URL between two slashes. */
const MAX_PARAM_LENGTH = 1024;
/** How long a client may take to send its request. */
const REQUEST_TIMEOUT_MS = 60_000;
const PREFLIGHT_MAX_AGE_SECONDS = 24 * 60 * 60;

/** Creates the HTTP service for some maps. It is not listening yet. */
export function createServer(
  servedMaps: readonly ServedMap[],
  pool: RenderPool,
  options: ServerOptions,
): FastifyInstance {
  const { cacheBytes, maxAgeSeconds, corsOrigin, publicUrl, log } = options;
  const maps = new Map(servedMaps.map((map) => [map.id, map]));
  const cache = new ImageCache(pool, { maxBytes: cacheBytes, maxAgeMs: 1000 * maxAgeSeconds });
  const metrics = new Metrics(pool, cache);
  const warn = createWarningLogger(log);

  const app = createApp(options);
  addCommonHeaders(app, corsOrigin);
  closeConnectionsOnShutdown(app);
  addMetrics(app, metrics);
  addErrorHandlers(app, options);

  addPreflightRoute(app);
  addImageRoutes(app, maps, { cache, metrics, limits: options, maxAgeSeconds, warn });
  addPreviewRoutes(app);
  addCatalogueRoutes(app, maps, publicUrl);
  app.get('/health', (_request, reply) => reply.header('cache-control', 'no-store').send('OK'));
  return app;
}

/** Logs each distinct warning once, since every tile of a map is likely to give the same ones. */
function createWarningLogger(log: ServerOptions['log']): (message: string) => void {
  const logged = new Warnings();
  return (message) => {
    const isNew = logged.once(stripRepeatCount(message));
    if (isNew) log('warning', message);
  };
}

function createApp(options: ServerOptions): FastifyInstance {
  return fastify({
    bodyLimit: options.maxBodyBytes,
    requestTimeout: REQUEST_TIMEOUT_MS,
    http: { maxHeaderSize: MAX_HEADER_BYTES },
    routerOptions: { maxParamLength: MAX_PARAM_LENGTH },
    // By default, Fastify would silently drop a misspelt field and convert one of the wrong type.
    ajv: { customOptions: { removeAdditional: false, coerceTypes: false, allowUnionTypes: true } },
    // These come before any route is found, as for a URL with a bad escape.
    frameworkErrors: (error, request, reply) => sendError(error, request, reply, options),
  });
}

function addCommonHeaders(app: FastifyInstance, corsOrigin: string | undefined): void {
  app.addHook('onSend', (_request, reply, payload, done) => {
    reply.header('x-content-type-options', 'nosniff');
    if (corsOrigin) {
      reply.header('access-control-allow-origin', corsOrigin);
      reply.header('access-control-expose-headers', 'etag, retry-after, burin-warnings');
    }
    done(null, payload);
  });
}

/** Shutting down waits for open connections, so the last answers must not keep theirs alive. */
function closeConnectionsOnShutdown(app: FastifyInstance): void {
  let isShuttingDown = false;
  app.addHook('preClose', (done) => {
    isShuttingDown = true;
    done();
  });
  app.addHook('onSend', (_request, reply, payload, done) => {
    if (isShuttingDown) reply.header('connection', 'close');
    done(null, payload);
  });
}

function addErrorHandlers(app: FastifyInstance, context: ErrorContext): void {
  app.setErrorHandler<FastifyError>((error, request, reply) => {
    sendError(error, request, reply, context);
  });
  app.setNotFoundHandler(({ method }) => {
    throw notFound(`there is no such route for ${method}; see /openapi.json`);
  });
}

/** Answers the OPTIONS request that a browser sends before a POST from another origin. */
function addPreflightRoute(app: FastifyInstance): void {
  app.options('*', (_request, reply) => {
    reply.headers({
      'access-control-allow-methods': 'GET, HEAD, POST',
      'access-control-allow-headers': 'content-type, if-none-match',
      'access-control-max-age': PREFLIGHT_MAX_AGE_SECONDS,
    });
    return reply.code(204).send();
  });
}
