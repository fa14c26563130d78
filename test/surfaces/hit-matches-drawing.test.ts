import { RenderEngine, Scene } from 'burin';
import { featuresAt, renderImage } from 'burin/node';
import { expect, test } from 'vitest';
import { measurable } from '../support/draw.js';
import { renderers, SCENES, SIZINGS } from '../support/scenes.js';

/** One pixel in this many is tried. It is a prime, so the samples do not line up in columns. */
const SAMPLE_STEP = 149;

/** The centres of pixels that are spread all over an image. */
function* samplePixels({ width, height }) {
  for (let i = 0; i < width * height; i += SAMPLE_STEP) {
    yield { x: (i % width) + 0.5, y: Math.floor(i / width) + 0.5 };
  }
}

// A pixel on a smooth edge is drawn even if its centre is just outside, so it needs a tolerance.
// Lines need more, because a miter's point is picked as if it were round.
test.each([
  { name: 'points', drawnTolerancePx: 1 },
  { name: 'lines', drawnTolerancePx: 3 },
  { name: 'polygons', drawnTolerancePx: 1 },
  { name: 'groups', drawnTolerancePx: 1 },
  { name: 'circles', drawnTolerancePx: 1 },
  { name: 'markers', drawnTolerancePx: 1 },
  { name: 'images', drawnTolerancePx: 1 },
  { name: 'wind', drawnTolerancePx: 1 },
  { name: 'fronts', drawnTolerancePx: 1 },
  { name: 'flows', drawnTolerancePx: 1 },
  { name: 'curves', drawnTolerancePx: 1 },
])(
  'in $name, a pixel that is drawn can be picked, and one that is clear cannot',
  async ({ name, drawnTolerancePx }) => {
    const { layers, view } = SCENES[name];
    const scene = new Scene([layers.at(-1)], { view });
    const engine = new RenderEngine(SIZINGS.screen, renderers);
    const { bytes, width, height } = await renderImage(engine, scene, { format: 'rgba' });
    const image = measurable({ data: bytes, width, height });

    const wrongPixels = [];
    for (const pixel of samplePixels(image)) {
      const isDrawn = image.alpha(pixel.x, pixel.y) > 0;
      const tolerancePx = isDrawn ? drawnTolerancePx : 0;
      const picked = await featuresAt(engine, scene, pixel, { tolerancePx });
      const isPicked = picked.length > 0;
      if (isPicked !== isDrawn) wrongPixels.push(pixel);
    }
    expect(wrongPixels).toEqual([]);
  },
);
