import { expect, test } from 'vitest';
import { drawLabel } from '../support/draw-label.js';

test('a missing glyph is a warning that names it', async () => {
  const { warnings } = await drawLabel({ text: 'a東' });
  expect(warnings).toEqual(['there is no glyph for "東" (U+6771) in Noto Sans Regular']);
});
