import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { SCENES } from '../support/scenes.js';
import { render, VECTOR_FORMATS } from './fixtures.js';

/** A date in a file is given to the second, so it would change in this time. */
const OVER_A_SECOND_MS = 1100;

test.each(VECTOR_FORMATS)('%s has the same bytes on every run', async (format) => {
  const first = await render(SCENES.labels, format);
  await sleep(OVER_A_SECOND_MS);
  const second = await render(SCENES.labels, format);

  expect(Buffer.compare(first.bytes, second.bytes)).toBe(0);
});
