import { describe, expect, test } from 'vitest';
import { drawStyle, geoJSONStyle, pixelBox } from './fixtures.js';

function drawFills(features, paint, sourceOptions = {}) {
  const layers = [{ type: 'fill', paint }];
  return drawStyle(geoJSONStyle(features, layers, { tolerance: 0, ...sourceOptions }));
}

const alphaAt = ({ at }, x, y) => at(x, y)[3];

// An outline's strength is 1 - smoothstep(distance): 0.84375 at a quarter of a pixel.
const QUARTER_PIXEL_ALPHA = Math.round(255 * 0.84375);

describe("a fill's outline", () => {
  test('shows a polygon that holds no pixel centre', async () => {
    const picture = await drawFills([pixelBox(10, 20.25, 40, 20.4375)], {});
    expect(alphaAt(picture, 25, 20)).toBeGreaterThan(250);
  });

  test('fades with its distance from the centre of a pixel', async () => {
    const picture = await drawFills([pixelBox(10.75, 10, 40, 40)], {});
    expect(alphaAt(picture, 10, 25)).toBe(QUARTER_PIXEL_ALPHA);
    expect(alphaAt(picture, 9, 25)).toBe(0);
  });

  test('is left out when fill-antialias is false', async () => {
    const picture = await drawFills([pixelBox(10.75, 10, 40, 40)], { 'fill-antialias': false });
    expect(alphaAt(picture, 10, 25)).toBe(0);
    expect(alphaAt(picture, 11, 25)).toBe(255);
  });

  test('darkens the wall between two translucent polygons', async () => {
    const neighbours = [pixelBox(10, 10, 20.5, 40), pixelBox(20.5, 10, 40, 40)];
    const picture = await drawFills(neighbours, { 'fill-opacity': 0.2 });
    // The wall has one fill and two outlines on it.
    const wallAlpha = 255 * (1 - 0.8 ** 3);
    expect(Math.abs(alphaAt(picture, 20, 25) - wallAlpha)).toBeLessThan(1);
    expect(alphaAt(picture, 21, 25)).toBe(255 * 0.2);
  });

  test('lies over the later fills of its layer when it has its own colour', async () => {
    const overlapping = [pixelBox(10, 10, 20.5, 40), pixelBox(15, 5, 45, 45)];
    const { at } = await drawFills(overlapping, { 'fill-outline-color': 'red' });
    expect(at(20, 25)).toEqual([255, 0, 0, 255]);
  });

  test("keeps the fill's opacity when the pattern's image is missing", async () => {
    const paint = { 'fill-pattern': 'absent', 'fill-outline-color': 'red', 'fill-opacity': 0.2 };
    const picture = await drawFills([pixelBox(10.5, 10, 40, 40)], paint);
    expect(alphaAt(picture, 10, 25)).toBe(255 * 0.2);
    expect(alphaAt(picture, 25, 25)).toBe(0);
  });
});

describe('where tiles meet, in the middle of the picture', () => {
  function drawAtZoomOne(feature, buffer) {
    const layers = [{ type: 'fill', paint: { 'fill-opacity': 0.2 } }];
    return drawStyle({ ...geoJSONStyle([feature], layers, { buffer }), zoom: 1 });
  }

  test.each([0, 128])('a buffer of %i leaves no line across a polygon', async (buffer) => {
    const picture = await drawAtZoomOne(pixelBox(30, 30, 70, 70), buffer);
    expect(alphaAt(picture, 49, 30)).toBe(255 * 0.2);
    expect(alphaAt(picture, 50, 30)).toBe(255 * 0.2);
    expect(alphaAt(picture, 30, 49)).toBe(255 * 0.2);
    expect(alphaAt(picture, 30, 50)).toBe(255 * 0.2);
  });

  test("a polygon's own edge keeps its outline", async () => {
    const picture = await drawAtZoomOne(pixelBox(30, 30, 70, 50), 128);
    // Half a pixel from its centre, the outline has half its strength.
    expect(Math.abs(alphaAt(picture, 30, 50) - 255 * 0.1)).toBeLessThan(1);
  });
});
