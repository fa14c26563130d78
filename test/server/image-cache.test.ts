import { expect, test } from 'vitest';
import { startOwnService } from './own-service.js';

test('the cache keeps to its size, by dropping the oldest images', async () => {
  const { client } = await startOwnService('--workers 1 --cache 0.05');

  for (let x = 0; x < 16; x++) {
    await client.get(`/styles/world/4/${x}/5.png`);
  }

  const usedBytes = await client.getGauge('burin_cache_bytes');
  expect(usedBytes).toBeGreaterThan(20_000);
  expect(usedBytes).toBeLessThanOrEqual(0.05 * 2 ** 20);

  const oldest = await client.get('/styles/world/4/0/5.png');
  expect(oldest.headers.get('x-cache')).toBe('miss');
});
