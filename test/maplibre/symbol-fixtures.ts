// Symbol layers whose glyphs and icons are plain squares, so that a test can work out their pixels.
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { folderWith } from '../support/folder.js';
import { glyphRange } from '../support/glyph-range.js';
import { drawStyle, geoJSONFeature, geoJSONStyle } from './fixtures.js';
import { positionAt } from './line-fixtures.js';

/** At a text size of 24 this is a square of 16 px, in the middle of a cell that is 24 px wide. */
const SQUARE = {
  size: 16,
  left: 4,
  top: -9,
  advance: 24,
  depthAt: (x, y) => 8 - Math.max(Math.abs(x), Math.abs(y)),
};

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const ICON_PX = 16;

/** "halves" is red on the left and blue on the right. In "stripes" every fourth column is blue. */
function spriteFiles() {
  const png = new PNG({ width: 2 * ICON_PX, height: ICON_PX });
  for (let pixel = 0; pixel < png.width * png.height; pixel++) {
    const x = pixel % png.width;
    const isRed = x < ICON_PX ? x < ICON_PX / 2 : x % 4 !== 0;
    png.data.set(isRed ? RED : BLUE, 4 * pixel);
  }
  const size = { y: 0, width: ICON_PX, height: ICON_PX, pixelRatio: 1 };
  return {
    'sprite.png': PNG.sync.write(png),
    'sprite.json': { halves: { ...size, x: 0 }, stripes: { ...size, x: ICON_PX } },
  };
}

export function pointAt(pixel, properties = {}) {
  return geoJSONFeature('Point', positionAt(pixel), properties);
}

/** Draws one symbol layer in a 100×100 picture. Its text is black, and has a size of 24. */
export function drawSymbols(features, layout, { paint = {}, source, view, layersAbove = [] } = {}) {
  const text = { 'text-font': ['Squares'], 'text-size': 24 };
  const layers = [{ layout, paint }, ...layersAbove].map((layer) => ({
    ...layer,
    type: 'symbol',
    layout: { ...text, ...layer.layout },
  }));
  const style = {
    ...geoJSONStyle(features, layers, source),
    sprite: 'sprite',
    glyphs: '{fontstack}/{range}.pbf',
  };
  const folder = folderWith({
    ...spriteFiles(),
    'Squares/0-255.pbf': glyphRange('a', SQUARE),
    'Squares/1280-1535.pbf': glyphRange('א', SQUARE),
    'Squares/19968-20223.pbf': glyphRange('中', SQUARE),
    'style.json': style,
  });
  return drawStyle(join(folder, 'style.json'), { view });
}

/** The box around the pixels that are mostly covered, as left, top, right and bottom. */
export function inkBox({ alphas, width }) {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const [index, alpha] of alphas.entries()) {
    if (alpha < 128) continue;
    const x = index % width;
    const y = Math.floor(index / width);
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + 1);
    bottom = Math.max(bottom, y + 1);
  }
  return [left, top, right, bottom];
}

export const COLORS = { RED, BLUE, BLACK: [0, 0, 0, 255], CLEAR: [0, 0, 0, 0] };
