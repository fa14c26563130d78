import { ImageFeature, Layer } from 'burin';
import { describe, expect, test } from 'vitest';
import { PLANE } from '../support/draw.js';
import { SCENES } from '../support/scenes.js';
import {
  asLatin1,
  flatScene,
  loadSdfTextScene,
  loadStreetsScene,
  render,
  renderSvgPixels,
  VECTOR_FORMATS,
} from './fixtures.js';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];

async function embedsImage(scene, format) {
  const file = await render(scene, format);
  return /<image|\/Subtype \/Image/.test(asLatin1(file));
}

/** A bitmap of one row, which is red on the left and blue on the right. */
function redAndBlueRow(width) {
  const data = new Uint8Array(4 * width);
  for (let x = 0; x < width; x++) {
    data.set(x < width / 2 ? RED : BLUE, 4 * x);
  }
  return { width, height: 1, data };
}

describe.each(VECTOR_FORMATS)('%s', (format) => {
  test.each([
    ['lines', () => SCENES.lines],
    ['wind', () => SCENES.wind],
    ['text from SDF glyphs', loadSdfTextScene],
    ['a street style', loadStreetsScene],
  ])('embeds no image for %s', async (_, loadScene) => {
    expect(await embedsImage(await loadScene(), format)).toBe(false);
  });

  test('embeds an image for elevation, which is raster by nature', async () => {
    expect(await embedsImage(SCENES.elevation, format)).toBe(true);
  });
});

test('an image that is too wide for the PNG encoder is resampled', async () => {
  const corners = [
    [0, 240],
    [360, 240],
    [360, 0],
    [0, 0],
  ];
  const feature = new ImageFeature({ image: redAndBlueRow(20_000), corners }, {}, PLANE);

  const pixels = await renderSvgPixels(flatScene(new Layer([feature])));

  expect(pixels.at(10, 100)).toEqual(RED);
  expect(pixels.at(350, 100)).toEqual(BLUE);
});
