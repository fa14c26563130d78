// The animations of `burin render`, read by other decoders: Chromium's for PNG, and libwebp's.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { largestDifference, measurable } from '../support/draw.js';
import { useSite } from '../support/site.js';
import { feature, runBurin } from './run-burin.js';

const open = useSite();

/** A red dot moves 100 pixels a second to the right, and stops after half a second. */
const PLUGIN = `
import { PointFeature, Renderer, standardRenderers } from 'burin';
class DriftingRenderer extends Renderer {
  render(point, style, { surface, view, timeMs }) {
    const { x, y } = view.project(point.position);
    surface.dot({ x: x + Math.min(timeMs, 500) / 10, y }, { radius: 7, color: 'red' });
  }
}
export default standardRenderers.with(PointFeature, DriftingRenderer);
`;
const FILES = { 'drift.mjs': PLUGIN, 'dot.geojson': feature('Point', [-30, -10]) };
const WIDTH = 101;
const HEIGHT = 61;
const VIEW = `--projection plane --center 0,0 --zoom 0 --size ${WIDTH}x${HEIGHT}`;

/** Where the dot is in each frame of `--duration 1 --fps 4`. */
const DOT_XS = [20, 45, 70, 70];
const DOT_Y = 40;

function render(flags) {
  return runBurin(`render dot.geojson --plugin drift.mjs ${VIEW} ${flags}`, { files: FILES });
}

/** Runs in the page. */
async function decodeFrames(bytes) {
  const decoder = new ImageDecoder({ data: Uint8Array.from(bytes), type: 'image/png' });
  await decoder.tracks.ready;
  await decoder.completed;
  const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;

  const frames = [];
  for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    const { displayWidth: width, displayHeight: height } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    frames.push({ base64: btoa(String.fromCharCode(...data)), durationMs: image.duration / 1000 });
    image.close();
  }
  return { frames, repetitionCount };
}

async function decodeApng(bytes) {
  const page = await open();
  const { frames, repetitionCount } = await page.evaluate(decodeFrames, [...bytes]);
  return {
    pictures: frames.map(({ base64 }) => toPicture(Buffer.from(base64, 'base64'))),
    durationsMs: frames.map(({ durationMs }) => durationMs),
    loopsForEver: repetitionCount === Infinity,
  };
}

async function decodeWebp(bytes) {
  const image = sharp(bytes, { animated: true });
  const { pages, delay, loop } = await image.metadata();
  const data = await image.ensureAlpha().raw().toBuffer();
  const frameBytes = 4 * WIDTH * HEIGHT;
  const pictures = Array.from({ length: pages }, (_, index) =>
    toPicture(data.subarray(index * frameBytes, (index + 1) * frameBytes)),
  );
  return { pictures, durationsMs: delay, loopsForEver: loop === 0 };
}

function toPicture(data) {
  return measurable({ data, width: WIDTH, height: HEIGHT });
}

/** Which of the dot's places are red in a picture. */
function redPlacesIn(picture) {
  const isRed = (x) => largestDifference(picture.at(x, DOT_Y), [255, 0, 0, 255]) < 20;
  return [...new Set(DOT_XS)].filter(isRed);
}

describe.each([
  ['png', decodeApng],
  ['webp', decodeWebp],
])('an animated %s', (format, decode) => {
  test.each([
    ['white', 255],
    ['transparent', 0],
  ])('has the dot in one place in each frame, on %s', async (background, alpha) => {
    const output = `out.${format}`;
    const { folder, stdout, stderr } = render(
      `--duration 1 --fps 4 --background ${background} -o ${output}`,
    );

    const { pictures, durationsMs, loopsForEver } = await decode(
      readFileSync(join(folder, output)),
    );

    expect(stderr).toBe('');
    expect(stdout).toContain('(101×61, 4 frames)');
    expect(pictures.map(redPlacesIn)).toEqual(DOT_XS.map((x) => [x]));
    expect(pictures[3].alpha(DOT_XS[0], DOT_Y)).toBe(alpha);
    expect(durationsMs).toEqual([250, 250, 250, 250]);
    expect(loopsForEver).toBe(true);
  });
});

test("a PNG's frames start at --time, and each is exactly the still of its time", async () => {
  const animation = render('--time 0.1 --duration 0.3 --fps 10 -o -');
  const still = render('--time 0.3 --format rgba -o -');

  const { pictures } = await decodeApng(animation.stdoutBytes);

  expect(pictures).toHaveLength(3);
  expect(pictures[2].at(50, DOT_Y)).toEqual([255, 0, 0, 255]);
  expect(largestDifference(pictures[2].data, still.stdoutBytes)).toBe(0);
});

test("a WebP's whole milliseconds add up to the duration", async () => {
  const { stdoutBytes } = render('--duration 0.1 --fps 30 --format webp -o -');

  const { durationsMs } = await decodeWebp(stdoutBytes);

  expect(durationsMs).toEqual([33, 34, 33]);
});

test('an animation in which nothing moves gets a warning', () => {
  const { status, stderr } = runBurin('render data.geojson --size 40x40 --duration 0.1 -o out.png');

  expect(status).toBe(0);
  expect(stderr).toContain('all frames are the same');
});

test.each([
  ['--duration 1 --format svg', 'the format svg cannot be animated: use png or webp'],
  ['--fps 10', '--fps needs a --duration'],
  ['--duration 0', 'makes 0 frames'],
  ['--duration 2000', 'makes 50000 frames'],
  ['--duration 1 --fps 0', 'It must be from 0.01 to 60'],
  ['--time soon', 'It must be a number'],
])('%s is wrong usage', (flags, message) => {
  const { status, stderr, folder } = render(`${flags} -o out.png`);

  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(existsSync(join(folder, 'out.png'))).toBe(false);
});
