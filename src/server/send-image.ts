import type { FastifyReply, FastifyRequest } from 'fastify';
import { MEDIA_TYPES } from '../node/image-formats.js';
import type { RenderJob } from '../pool/jobs.js';
import type { ImageCache } from './image-cache.js';
import { checkLimits, type Limits } from './limits.js';
import type { Metrics } from './metrics.js';

/** What the service needs to answer any request for an image. */
export interface ImageContext {
  readonly cache: ImageCache;
  readonly metrics: Metrics;
  readonly limits: Limits;
  /** For how long clients may cache an image. */
  readonly maxAgeSeconds: number;
  /** Tells the operator of something wrong with a served map. */
  readonly warn: (message: string) => void;
}

// Proxies refuse large headers, so the burin-warnings header is cut short.
const MAX_HEADER_WARNINGS = 8;
const MAX_HEADER_WARNING_CHARACTERS = 600;

/** An SVG that is opened as a page may run no script and load nothing. */
const SVG_SECURITY_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** Answers a request with a job's image, from the cache or newly drawn. */
export async function sendImage(
  job: RenderJob,
  reply: FastifyReply,
  { cache, metrics, limits, maxAgeSeconds, warn }: ImageContext,
): Promise<FastifyReply> {
  checkLimits(job, limits);

  const isPost = reply.request.method === 'POST';
  const { bytes, etag, warnings, cacheStatus } = await cache.get(job, {
    isCacheable: !isPost,
    clientGone: watchForDisconnection(reply),
  });
  metrics.images.inc({ cache: cacheStatus });

  const cacheControl = isPost ? 'no-store' : `public, max-age=${maxAgeSeconds}`;
  reply.headers({ etag, 'cache-control': cacheControl, 'x-cache': cacheStatus });

  // Warnings go to whoever can mend the map: the sender of a posted one, or else the operator.
  if (isPost) {
    if (warnings.length > 0) reply.header('burin-warnings', encodeWarnings(warnings));
  } else {
    for (const warning of warnings) warn(warning);
    if (clientHasImage(reply.request, etag)) return reply.code(304).send();
  }

  const format = job.kind === 'tiles' ? job.tiling.format : job.format;
  if (format === 'svg') reply.header('content-security-policy', SVG_SECURITY_POLICY);
  const body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return reply.type(MEDIA_TYPES[format]).send(body);
}

/** The signal aborts if the connection closes before the answer has been sent. */
function watchForDisconnection({ raw: response }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  response.once('close', () => {
    if (!response.writableEnded) controller.abort();
  });
  return controller.signal;
}

/** Encodes the first few warnings as a JSON array, with URL escapes. */
function encodeWarnings(warnings: readonly string[]): string {
  const firstWarnings = warnings.slice(0, MAX_HEADER_WARNINGS);
  const maxLength = MAX_HEADER_WARNING_CHARACTERS / firstWarnings.length;
  const shortened = firstWarnings.map((warning) => warning.slice(0, maxLength));
  return encodeURIComponent(JSON.stringify(shortened));
}

/** If-None-Match uses weak comparison, so a tag's "W/" prefix is ignored. */
function clientHasImage(request: FastifyRequest, etag: string): boolean {
  const listedTags = request.headers['if-none-match']?.split(',') ?? [];
  const tags = listedTags.map((tag) => tag.trim().replace(/^W\//, ''));
  return tags.includes(etag) || tags.includes('*');
}
