// Compares the contenders' pictures, since a time means little unless they drew the same thing.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import { OUTPUT_FOLDER } from './paths.js';

const COLOR_CHANNELS = 3;

function decodePng(bytes) {
  return PNG.sync.read(Buffer.from(bytes));
}

/**
 * The percentage of pixels in which two PNGs visibly differ. Both are saved in bench/out, as
 * <name>-<contender>.png, to be looked at.
 */
export function percentDifferent(name, pngsByContender) {
  mkdirSync(OUTPUT_FOLDER, { recursive: true });
  for (const [contender, png] of Object.entries(pngsByContender)) {
    writeFileSync(join(OUTPUT_FOLDER, `${name}-${contender}.png`), png);
  }

  const [first, second] = Object.values(pngsByContender).map(decodePng);
  const { width, height } = first;
  const count = pixelmatch(first.data, second.data, null, width, height, { threshold: 0.1 });
  return (100 * count) / (width * height);
}

/** The pictures are opaque, so the error is shared among the colour channels alone. */
function meanSquaredError(png, originalPng) {
  const { data, width, height } = decodePng(png);
  const original = decodePng(originalPng).data;
  const total = data.reduce((sum, value, i) => sum + (value - original[i]) ** 2, 0);
  return total / (COLOR_CHANNELS * width * height);
}

/** How true some PNGs are to their originals: the peak signal-to-noise ratio, in decibels. */
export function peakSignalToNoise(pngs, originalPngs) {
  const errors = pngs.map((png, i) => meanSquaredError(png, originalPngs[i]));
  const meanError = errors.reduce((sum, error) => sum + error) / errors.length;
  return 10 * Math.log10(255 ** 2 / meanError);
}
