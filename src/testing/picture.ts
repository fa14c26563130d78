import { BYTES_PER_PIXEL } from '../../features/bitmap.js';
import type { Pixel } from '../geometry/pixel.js';

const ALPHA = 3;
/**
 * Moving a drawing may change the smoothing of its edges a little. A pixel counts as different only
 * if it is off by more than this share of the picture's greatest alpha, and by more than a level.
 */
const NOISE_SHARE = 0.25;

/** A square picture of RGBA pixels, on a transparent background. */
export class Picture {
  private readonly greatestAlpha: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly sidePx: number,
  ) {
    let greatestAlpha = 0;
    for (let i = ALPHA; i < bytes.length; i += BYTES_PER_PIXEL) {
      greatestAlpha = Math.max(greatestAlpha, bytes[i]);
    }
    this.greatestAlpha = greatestAlpha;
  }

  get isBlank(): boolean {
    return this.greatestAlpha === 0;
  }

  /** The centres of the pixels that are at least half as opaque as any, row by row. */
  solidPixels(): Pixel[] {
    const { bytes, sidePx, greatestAlpha } = this;
    const pixels: Pixel[] = [];
    for (let i = 0; i < sidePx * sidePx; i++) {
      const alpha = bytes[BYTES_PER_PIXEL * i + ALPHA];
      if (alpha === 0 || 2 * alpha < greatestAlpha) continue;
      pixels.push({ x: (i % sidePx) + 0.5, y: Math.floor(i / sidePx) + 0.5 });
    }
    return pixels;
  }

  /** Counts the pixels that differ in the overlap with a picture whose top left is at `corner`. */
  countDifferences(other: Picture, corner: Pixel = { x: 0, y: 0 }): number {
    const { sidePx } = this;
    const noise = Math.max(1, NOISE_SHARE * Math.max(this.greatestAlpha, other.greatestAlpha));
    const right = Math.min(sidePx, corner.x + sidePx);
    const bottom = Math.min(sidePx, corner.y + sidePx);

    let count = 0;
    for (let y = Math.max(0, corner.y); y < bottom; y++) {
      for (let x = Math.max(0, corner.x); x < right; x++) {
        const start = BYTES_PER_PIXEL * (y * sidePx + x);
        const otherStart = BYTES_PER_PIXEL * ((y - corner.y) * sidePx + (x - corner.x));
        if (colorDistance(this.bytes, start, other.bytes, otherStart) > noise) count++;
      }
    }
    return count;
  }
}

/** The greatest difference in any channel of two pixels, multiplied by their alphas. */
function colorDistance(a: Uint8Array, startA: number, b: Uint8Array, startB: number): number {
  const alphaA = a[startA + ALPHA];
  const alphaB = b[startB + ALPHA];
  let distance = Math.abs(alphaA - alphaB);
  for (let channel = 0; channel < ALPHA; channel++) {
    const difference = (a[startA + channel] * alphaA - b[startB + channel] * alphaB) / 255;
    distance = Math.max(distance, Math.abs(difference));
  }
  return distance;
}
