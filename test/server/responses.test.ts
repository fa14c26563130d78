import { describe, expect, test } from 'vitest';
import { RED_BOX, useSampleService } from './sample-service.js';

const client = useSampleService();

describe.each([
  ['a tile', '0/0/0'],
  ['a static map', 'static/0,0,1/50x50'],
])('%s', (_name, path) => {
  test.each([
    ['jpg', 'image/jpeg', '\xff\xd8'],
    ['jpeg', 'image/jpeg', '\xff\xd8'],
    ['webp', 'image/webp', 'RIFF'],
    ['svg', 'image/svg+xml', '<?xml'],
    ['pdf', 'application/pdf', '%PDF'],
  ])('that ends in .%s is %s', async (extension, mediaType, signature) => {
    const response = await client.get(`${RED_BOX}/${path}.${extension}`);

    const body = Buffer.from(await response.arrayBuffer());
    expect(response.headers.get('content-type')).toBe(mediaType);
    expect(body.toString('latin1', 0, signature.length)).toBe(signature);
  });
});

test('a new image may be cached for an hour, and any page may read it', async () => {
  const { headers } = await client.get('/styles/blank/2/1/1.png');

  expect(headers.get('x-cache')).toBe('miss');
  expect(headers.get('cache-control')).toBe('public, max-age=3600');
  expect(headers.get('access-control-allow-origin')).toBe('*');
});

test("a request that lists an image's ETag, even as a weak one, gets a 304", async () => {
  const path = '/styles/blank/2/2/2.png';
  const first = await client.get(path);
  const tags = `"other", W/${first.headers.get('etag')}`;

  const second = await client.get(path, { headers: { 'if-none-match': tags } });

  expect(second.status).toBe(304);
  expect(second.headers.get('x-cache')).toBe('hit');
  expect(await second.text()).toBe('');
});

test("a browser's preflight request is told that it may POST", async () => {
  const { headers } = await client.get('/render', { method: 'OPTIONS' });

  expect(headers.get('access-control-allow-methods')).toContain('POST');
});
