// Labels in the viewer keep their size in a zoom, and fade in and out.
import { describe, expect, test } from 'vitest';
import { useSite } from '../support/site.js';

const open = useSite();

/** Runs in the page. `readInk` gives the canvas's covered area, right after a frame is drawn. */
async function showLabel(surface) {
  const { Layer, PointFeature, Scene } = burin;
  window.labelAt = (x) => new PointFeature([x, 0], {}, { space: 'plane' });
  const layer = new Layer([labelAt(0)], { label: { text: 'HH', size: 30 } }, { name: 'labels' });
  await show({ scene: new Scene([layer]), view: { center: [0, 0], zoom: 0 }, surface });

  const copy = new OffscreenCanvas(600, 400).getContext('2d', { willReadFrequently: true });
  window.readInk = (left = 0, width = 600) => {
    copy.clearRect(0, 0, 600, 400);
    copy.drawImage(element.querySelector('canvas'), 0, 0);
    const { data } = copy.getImageData(left, 150, width, 100);
    return data.reduce((sum, value, index) => (index % 4 === 3 ? sum + value / 255 : sum), 0);
  };
}

describe.each(['webgl', 'canvas'])('on %s', (surface) => {
  test('a label has the same ink in every frame of a zoom', async () => {
    const page = await open();
    await page.evaluate(showLabel, surface);
    const inks = await page.evaluate(async () => {
      const inks = [];
      viewer.on('move', () => inks.push(readInk()));
      for (let step = 0; step <= 12; step++) {
        viewer.setView({ zoom: step / 4 });
        await frames(1);
      }
      return inks;
    });

    expect(inks.length).toBeGreaterThan(10);
    expect(inks[0]).toBeGreaterThan(100);
    for (const ink of inks) {
      expect(ink / inks[0]).toBeCloseTo(1, 1);
    }
  });
});

/** Runs in the page, with a clock that goes on by 20 ms in each frame. */
async function watchNewLabel() {
  let nowMs = performance.now();
  performance.now = () => nowMs;
  viewer.updateLayer('labels', { features: [labelAt(200)] });

  const fullInk = readInk(250, 100);
  const shares = [];
  while (shares.at(-1)?.coming !== 1) {
    nowMs += 20;
    await frames(1);
    const shareOf = (left) => Math.round((10 * readInk(left, 100)) / fullInk) / 10;
    shares.push({ going: shareOf(250), coming: shareOf(450) });
  }
  return shares;
}

test('a label that goes fades out, while one that comes fades in', async () => {
  const page = await open();
  await page.evaluate(showLabel, 'canvas');
  const shares = await page.evaluate(watchNewLabel);

  const partial = shares.filter(({ coming }) => coming > 0 && coming < 1);
  expect(partial.length).toBeGreaterThan(5);
  for (const { going, coming } of partial) {
    expect(going + coming).toBeCloseTo(1, 0);
  }
});

test('labels do not fade for a user who prefers reduced motion', async () => {
  const page = await open('/blank', { reducedMotion: 'reduce' });
  await page.evaluate(showLabel, 'canvas');
  const shares = await page.evaluate(watchNewLabel);
  expect(shares.filter(({ coming }) => coming > 0 && coming < 1)).toEqual([]);
});

test('a jump out by many zoom levels is drawn', async () => {
  const page = await open();
  await page.evaluate(showLabel, 'canvas');
  const ink = await page.evaluate(async () => {
    viewer.setView({ zoom: -20 });
    await viewer.idle();
    return readInk();
  });
  expect(ink).toBeGreaterThan(100);
});
