import type { Bitmap } from '../features/bitmap.js';
import type { ImageLook } from '../src/style/style.js';
import { BLUE, BYTES_PER_PIXEL, GREEN, RADIANS, RED } from './constants.js';

/** The colour options of an `ImageLook`, with their defaults filled in. */
interface Adjustments {
  readonly hueRotation: number;
  readonly saturation: number;
  readonly contrast: number;
  readonly darkest: number;
  readonly lightest: number;
}

/**
 * An affine map of colours that treats red, green and blue alike. Each channel becomes a weighted
 * sum of itself and of its neighbours in the cycle red, green, blue, plus an offset.
 */
interface ColorMap {
  readonly sameWeight: number;
  readonly nextWeight: number;
  readonly previousWeight: number;
  /** From 0 to 255, like a channel. */
  readonly offset: number;
}

interface AdjustedCopy {
  /** Identifies the adjustments that made the copy. */
  readonly key: string;
  readonly bitmap: Bitmap;
}

const UNADJUSTED_KEY = cacheKey(withDefaults({}));

/** Adjusts the hue, saturation, contrast and brightness of bitmaps, and caches the results. */
export class ColorAdjuster {
  /** Only the latest copy of each bitmap is kept, and only for as long as the bitmap is. */
  private readonly copies = new WeakMap<Bitmap, AdjustedCopy>();

  /** Returns an adjusted copy of a bitmap, or the bitmap itself if `look` changes no colour. */
  adjust(bitmap: Bitmap, look: ImageLook): Bitmap {
    const adjustments = withDefaults(look);
    const key = cacheKey(adjustments);
    if (key === UNADJUSTED_KEY) return bitmap;

    const cached = this.copies.get(bitmap);
    if (cached?.key === key) return cached.bitmap;

    const adjusted = applyColorMap(bitmap, createColorMap(adjustments));
    this.copies.set(bitmap, { key, bitmap: adjusted });
    return adjusted;
  }
}

function withDefaults(look: ImageLook): Adjustments {
  const { hueRotation = 0, saturation = 0, contrast = 0, brightness = [0, 1] } = look;
  const [darkest, lightest] = brightness;
  return { hueRotation, saturation, contrast, darkest, lightest };
}

function cacheKey({ hueRotation, saturation, contrast, darkest, lightest }: Adjustments): string {
  return [hueRotation, saturation, contrast, darkest, lightest].join();
}

/**
 * Combines four steps into one map: a rotation about the grey axis of the colour cube, a move
 * towards or away from grey, a stretch about mid-grey, and a fit into the range of brightness.
 */
function createColorMap(adjustments: Adjustments): ColorMap {
  const { hueRotation, saturation, contrast, darkest, lightest } = adjustments;
  // The divisors are a little over 1, so that the highest settings do not divide by zero.
  const towardsGrey = saturation > 0 ? 1 - 1 / (1.001 - saturation) : -saturation;
  const stretch = contrast > 0 ? 1 / (1.0001 - contrast) : 1 + contrast;
  const brightnessRange = lightest - darkest;

  /** The weight of a channel that is this far round the colour wheel from the one being made. */
  function channelWeight(degreesApart: number): number {
    const rotated = 1 + 2 * Math.cos((hueRotation + degreesApart) * RADIANS);
    const saturated = (rotated * (1 - towardsGrey) + towardsGrey) / 3;
    return saturated * stretch * brightnessRange;
  }

  const blackAfterStretch = (1 - stretch) / 2;
  return {
    sameWeight: channelWeight(0),
    nextWeight: channelWeight(120),
    previousWeight: channelWeight(-120),
    offset: 255 * (darkest + blackAfterStretch * brightnessRange),
  };
}

function applyColorMap({ width, height, data }: Bitmap, colorMap: ColorMap): Bitmap {
  const { sameWeight, nextWeight, previousWeight, offset } = colorMap;

  // Starting from a copy keeps the alpha channel. The array rounds and clamps what is stored.
  const mapped = new Uint8ClampedArray(data);
  for (let i = 0; i < data.length; i += BYTES_PER_PIXEL) {
    const red = data[i + RED];
    const green = data[i + GREEN];
    const blue = data[i + BLUE];
    mapped[i + RED] = sameWeight * red + nextWeight * green + previousWeight * blue + offset;
    mapped[i + GREEN] = sameWeight * green + nextWeight * blue + previousWeight * red + offset;
    mapped[i + BLUE] = sameWeight * blue + nextWeight * red + previousWeight * green + offset;
  }
  return { width, height, data: mapped };
}
