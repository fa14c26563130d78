import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { gunzip } from '../../src/node/gunzip.js';

test.each([0, 1000, 200_000])('%i bytes come back as they were zipped', async (length) => {
  const bytes = randomBytes(length);
  expect(bytes.equals(await gunzip(gzipSync(bytes)))).toBe(true);
});

test('joined files are unzipped whole, though the last states only its own size', async () => {
  const first = randomBytes(100_000);
  const second = randomBytes(10);
  const unzipped = await gunzip(Buffer.concat([gzipSync(first), gzipSync(second)]));
  expect(Buffer.concat([first, second]).equals(unzipped)).toBe(true);
});

test('a large file that is cut short is refused', async () => {
  const zipped = gzipSync(randomBytes(200_000));
  await expect(gunzip(zipped.subarray(0, 100_000))).rejects.toThrow('unexpected end of file');
});
