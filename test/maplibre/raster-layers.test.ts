import { loadStyle } from 'burin/node';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { draw } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { positionAt } from './line-fixtures.js';

/** A tile of 4×4 pixels, whose red rises by 60 from each column to the next. */
function rampTile() {
  const png = new PNG({ width: 4, height: 4 });
  const pixels = Array.from({ length: 16 }, (_, index) => [60 * (index % 4), 0, 0, 255]);
  png.data = Buffer.from(pixels.flat());
  return PNG.sync.write(png);
}

async function drawTile(source, layer, view = {}) {
  const folder = folderWith({ 'tile.png': rampTile() });
  const style = {
    version: 8,
    zoom: 0,
    sources: { tiles: { tiles: ['tile.png?{z}{x}{y}'], ...source } },
    layers: [{ id: 'tiles', source: 'tiles', ...layer }],
    ...view,
  };
  return draw(await loadStyle(style, { base: `${folder}/` }));
}

/** Heights are 10 km for each step of red. */
const HEIGHTS = {
  type: 'raster-dem',
  encoding: 'custom',
  redFactor: 10_000,
  greenFactor: 0,
  blueFactor: 0,
};

test('rotated imagery is centred on the nearest whole pixel of the world', async () => {
  const layer = { type: 'raster', paint: { resampling: 'nearest' } };
  const drawAround = (pixel) =>
    drawTile({ type: 'raster' }, layer, { bearing: 30, center: positionAt(pixel) });

  const onPixel = await drawAround([50, 50]);
  const offPixel = await drawAround([50.4, 49.7]);
  const topRow = ({ at }) => Array.from({ length: 100 }, (_, x) => at(x, 0));
  const diagonal = ({ at }) => Array.from({ length: 100 }, (_, i) => at(i, 99 - i));
  expect(topRow(offPixel)).toEqual(topRow(onPixel));
  expect(diagonal(offPixel)).toEqual(diagonal(onPixel));
});

test('a relief with nearest resampling gives each cell one colour', async () => {
  const colors = ['interpolate', ['linear'], ['elevation'], 0, '#000', 2_550_000, '#f00'];
  const paint = { 'color-relief-color': colors, resampling: 'nearest' };
  const { at } = await drawTile(HEIGHTS, { type: 'color-relief', paint });
  expect(at(49, 50)).toEqual([60, 0, 0, 255]);
  expect(at(50, 50)).toEqual([120, 0, 0, 255]);
});

test('a hillshade has no more lights than highlight colours', async () => {
  const drawLitFrom = (directions) => {
    const paint = {
      'hillshade-method': 'multidirectional',
      'hillshade-illumination-direction': directions,
    };
    return drawTile(HEIGHTS, { type: 'hillshade', paint });
  };

  const oneLight = await drawLitFrom([270]);
  const twoLights = await drawLitFrom([270, 90]);
  expect(twoLights.at(50, 50)).toEqual(oneLight.at(50, 50));
});
