import { expect, test } from 'vitest';
import { draw } from '../support/draw.js';

test.each([
  ['mollweide', /unknown projection.*equal-earth/],
  ['EPSG:99999', /EPSG:99999 is not known/],
  ['+proj=nonsense', /is not known/],
])('the unknown projection %s is refused', async (projection, message) => {
  await expect(draw([], { view: { projection } })).rejects.toThrow(message);
});
