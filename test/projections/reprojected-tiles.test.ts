import { rmSync } from 'node:fs';
import { loadStyle } from 'burin/node';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { box, draw, largestDifference, mercator } from '../support/draw.js';
import { makeFolder } from '../support/folder.js';
import { RADIUS_PX, toDegrees, toRadians } from './earth.js';

/** A PNG tile in which each pixel's red is its x, and its green is its y. */
function createCoordinateTile() {
  const png = new PNG({ width: 256, height: 256 });
  for (let y = 0; y < 256; y++) {
    for (let x = 0; x < 256; x++) {
      png.data.set([x, y, 0, 255], 4 * (256 * y + x));
    }
  }
  return PNG.sync.write(png);
}

/** The position at the middle of a pixel, on a 200×200 globe that faces (0, 0). */
function positionOnGlobe(x, y) {
  const lat = Math.asin((99.5 - y) / RADIUS_PX);
  const lon = Math.asin((x - 99.5) / RADIUS_PX / Math.cos(lat));
  return [toDegrees(lon), toDegrees(lat)];
}

describe('a raster tile on a globe', () => {
  /** The view in which `mercator` gives the column and row of the one tile at zoom 0. */
  const TILE_VIEW = { center: [0, 0], zoom: -1, width: 255, height: 255 };
  let folder;
  let image;

  beforeAll(async () => {
    folder = makeFolder({ '000.png': createCoordinateTile() });
    const style = {
      version: 8,
      sources: { a: { type: 'raster', tiles: ['{z}{x}{y}.png'], tileSize: 256, maxzoom: 0 } },
      layers: [{ id: 'a', type: 'raster', source: 'a' }],
    };
    const scene = await loadStyle(style, { base: `${folder}/` });
    const view = { projection: 'orthographic', center: [0, 0], zoom: 0 };
    image = await draw(scene, { width: 200, height: 200, view });
  });

  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test.each([
    [100, 100],
    [150, 60],
    [40, 130],
  ])('is warped so that pixel (%d, %d) shows the right place', (x, y) => {
    const [tileX, tileY] = image.at(x, y);

    const expected = mercator(positionOnGlobe(x, y), TILE_VIEW);
    expect(largestDifference([tileX, tileY], expected)).toBeLessThan(1);
  });

  test('leaves the image clear beyond the edge of the globe', () => {
    expect(image.alpha(5, 5)).toBe(0);
  });
});

describe('a polygon that is split among vector tiles, in Equal Earth', () => {
  const ZOOM = 2;

  async function drawPolygon(paint) {
    const data = { type: 'Polygon', coordinates: [box(-30, -30, 30, 30)] };
    const scene = await loadStyle({
      version: 8,
      sources: { a: { type: 'geojson', data } },
      layers: [{ id: 'a', type: 'fill', source: 'a', paint }],
    });
    const view = { projection: 'equal-earth', center: [0, 0], zoom: ZOOM };
    return draw(scene, { width: 400, height: 400, view });
  }

  test('keeps its area', async () => {
    // The outline that smooths a fill would add half a pixel all round.
    const image = await drawPolygon({ 'fill-antialias': false });

    // Between 30° south and 30° north, the sine of the latitude changes by 1.
    const trueArea = (2 ** ZOOM * RADIUS_PX) ** 2 * toRadians(60);
    expect(image.area / trueArea).toBeCloseTo(1, 2);
  });

  test('shows no seam where the tiles meet', async () => {
    const image = await drawPolygon({});

    expect(image.alpha(200, 150), 'between two tiles').toBe(255);
    expect(image.alpha(199, 199), 'between four tiles').toBe(255);
  });
});
