import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { RenderPool } from '../pool/render-pool.js';
import type { ImageCache } from './image-cache.js';

/** What the service tells Prometheus. Labels are routes' patterns, never what a client has sent, so their number is bounded. */
export class Metrics {
  readonly registry = new Registry();
  readonly requests = new Counter({
    name: 'burin_requests_total',
    help: 'Requests that have been answered.',
    labelNames: ['route', 'status'],
    registers: [this.registry],
  });
  readonly seconds = new Histogram({
    name: 'burin_request_duration_seconds',
    help: 'From a request to its answer.',
    labelNames: ['route'],
    registers: [this.registry],
  });
  readonly images = new Counter({
    name: 'burin_images_total',
    help: 'Images that were drawn (miss), shared with another request, or found in the cache (hit).',
    labelNames: ['cache'],
    registers: [this.registry],
  });

  constructor(pool: RenderPool, cache: ImageCache) {
    const gauge = (name: string, help: string, value: () => number): Gauge => {
      const made: Gauge = new Gauge({
        name,
        help,
        registers: [this.registry],
        collect: () => made.set(value()),
      });
      return made;
    };
    gauge(
      'burin_renders_running',
      'Renders that a thread has taken up.',
      () => pool.pending - pool.waiting,
    );
    gauge('burin_renders_waiting', 'Renders in the queue.', () => pool.waiting);
    gauge('burin_cache_bytes', 'The size of the cache of images.', () => cache.bytes);
    collectDefaultMetrics({ register: this.registry });
  }
}
