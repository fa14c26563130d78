import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { RenderPool } from '../pool/render-pool.js';
import type { ImageCache } from './image-cache.js';

/** What the service reports to Prometheus. */
export class Metrics {
  readonly registry = new Registry();

  readonly requests = new Counter({
    name: 'burin_requests_total',
    help: 'Requests that have been answered.',
    labelNames: ['route', 'status'],
    registers: [this.registry],
  });

  readonly durationSeconds = new Histogram({
    name: 'burin_request_duration_seconds',
    help: 'From a request to its answer.',
    labelNames: ['route'],
    registers: [this.registry],
  });

  readonly images = new Counter({
    name: 'burin_images_total',
    help:
      'Images that were drawn (miss), shared with another request, ' +
      'or found in the cache (hit).',
    labelNames: ['cache'],
    registers: [this.registry],
  });

  constructor(pool: RenderPool, cache: ImageCache) {
    this.addGauge(
      'burin_renders_running',
      'Renders that a thread has taken up.',
      () => pool.runningCount,
    );
    this.addGauge('burin_renders_waiting', 'Renders in the queue.', () => pool.waitingCount);
    this.addGauge('burin_cache_bytes', 'The size of the cache of images.', () => cache.usedBytes);
    collectDefaultMetrics({ register: this.registry });
  }

  /** The value is read each time that the metrics are asked for. */
  private addGauge(name: string, help: string, readValue: () => number): void {
    const gauge: Gauge = new Gauge({
      name,
      help,
      registers: [this.registry],
      collect: () => gauge.set(readValue()),
    });
  }
}

/** Counts and times every request, and serves the metrics at /metrics. */
export function addMetrics(app: FastifyInstance, metrics: Metrics): void {
  app.addHook('onResponse', (request, reply, done) => {
    // The label is the route's pattern, so that clients cannot add to the number of series.
    const route = request.routeOptions.url ?? 'none';
    metrics.requests.inc({ route, status: reply.statusCode });
    metrics.durationSeconds.observe({ route }, reply.elapsedTime / 1000);
    done();
  });

  app.get('/metrics', async (_request, reply) => {
    const text = await metrics.registry.metrics();
    return reply.type(metrics.registry.contentType).send(text);
  });
}
