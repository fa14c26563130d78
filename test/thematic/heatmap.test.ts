import { thematicMap } from 'burin';
import { expect, test } from 'vitest';
import { CROWD, drawWithoutLegend, LONE_POINT } from './fixtures.js';

/** In the picture, the crowd is at (25, 25) and the lone point at (85, 85). */
function drawBlueToRedHeatmap() {
  const scene = thematicMap([...CROWD, LONE_POINT], { heatmap: true, palette: ['blue', 'red'] });
  return drawWithoutLegend(scene);
}

test('a heatmap has its last colour where the points are densest', async () => {
  const picture = await drawBlueToRedHeatmap();

  const [red] = picture.at(25, 25);
  expect(red).toBeGreaterThan(245);
});

test('a heatmap has its first colour at a lone point', async () => {
  const picture = await drawBlueToRedHeatmap();

  const [, , blue] = picture.at(85, 85);
  expect(blue).toBeGreaterThan(245);
});

test('a heatmap is transparent where there are no points', async () => {
  const picture = await drawBlueToRedHeatmap();

  expect(picture.alpha(85, 25)).toBe(0);
});
