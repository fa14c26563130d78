import {
  LineFeature,
  PointFeature,
  PolygonFeature,
  Renderer,
  Scene,
  standardRenderers,
  thematicMap,
} from 'burin';
import { expect, test } from 'vitest';
import { box, draw, PLANE } from '../support/draw.js';
import { RED } from './fixtures.js';

const LIME = [0, 255, 0, 255];

function countPixels({ data }, matches) {
  let count = 0;
  for (let start = 0; start < data.length; start += 4) {
    if (matches(data.subarray(start, start + 4))) count++;
  }
  return count;
}

function countPixelsOfColor(picture, color) {
  return countPixels(picture, (pixel) => pixel.every((byte, i) => byte === color[i]));
}

/** The most dark pixels that any one row has, among its first `width`. */
function countDarkPixelsInDarkestRow(picture, width) {
  let maxCount = 0;
  for (let y = 0; y < picture.height; y++) {
    const row = Array.from({ length: width }, (_, x) => picture.at(x, y));
    const darkPixels = row.filter(([red]) => red < 128);
    maxCount = Math.max(maxCount, darkPixels.length);
  }
  return maxCount;
}

test("a user's renderer draws its own swatch, even with none of its features in view", async () => {
  class Beacon extends PointFeature {}
  class BeaconRenderer extends Renderer {
    render(beacon, style, { surface, view }) {
      surface.dot(view.project(beacon.position), {
        radius: 6,
        color: style.dot.color,
        stroke: { color: 'lime', width: 4 },
      });
    }
  }
  const beacon = new Beacon([170, 60], { v: 'a' });
  const scene = thematicMap([beacon], { colorBy: 'v', palette: ['red'] });

  const picture = await draw(scene, {
    registry: standardRenderers.with(Beacon, BeaconRenderer),
    width: 200,
    view: { center: [0, 0], zoom: 5 },
  });

  expect(countPixelsOfColor(picture, LIME)).toBeGreaterThan(120);
  expect(countPixelsOfColor(picture, RED)).toBeGreaterThan(80);
});

test('fitted data keeps clear of the legend and the title', async () => {
  const rectangle = new PolygonFeature([box(0, 0, 400, 300)], { v: 1 }, PLANE);
  const scene = thematicMap([rectangle], {
    colorBy: 'v',
    palette: ['red'],
    title: 'A <title>',
    background: 'black',
  });

  const picture = await draw(scene, { width: 400, height: 300 });

  // Red under a translucent white panel would show as pink.
  const isPink = ([red, green]) => red === 255 && green > 200;
  expect(countPixelsOfColor(picture, RED)).toBeGreaterThan(50_000);
  expect(countPixels(picture, isPink)).toBeLessThan(80);
});

test('a scale bar is as long as it says', async () => {
  const scene = new Scene([], { scaleBar: true, background: 'white' });

  const picture = await draw(scene, { width: 600, view: { center: [0, 60], zoom: 10 } });

  // At 60°N and zoom 10, a pixel is 20,088 km / 524,288, so 5 km is 130.5 pixels.
  const fiveKilometresPx = 130.5;
  const lineWidthPx = 1.5;
  const drawnLengthPx = countDarkPixelsInDarkestRow(picture, 150) - lineWidthPx;
  expect(Math.abs(drawnLengthPx - fiveKilometresPx)).toBeLessThan(1.6);
});

test('a swatch grows until it shows the symbols that are spaced along a line', async () => {
  class Fence extends LineFeature {}
  class FenceRenderer extends Renderer {
    render(fence, _style, { surface, view }) {
      const [start, end] = view.points(fence.geometry);
      surface.stroke(view.path(fence.geometry), { color: 'black' });
      for (let x = start.x + 30; x < end.x; x += 40) {
        surface.dot({ x, y: start.y }, { radius: 5, color: 'lime' });
      }
    }
  }
  const positions = [
    [160, 60],
    [170, 60],
  ];
  const scene = thematicMap([new Fence(positions, { v: 'a' })], { colorBy: 'v' });

  const picture = await draw(scene, {
    registry: standardRenderers.with(Fence, FenceRenderer),
    width: 300,
    view: { center: [0, 0], zoom: 5 },
  });

  // A dot covers 79 pixels, of which about 60 wholly.
  expect(Math.round(countPixelsOfColor(picture, LIME) / 60)).toBe(2);
});
