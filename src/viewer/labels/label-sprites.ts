// A floating label is drawn once by the raster surface, so that it matches the headless picture.
// Each frame then only has to copy that "sprite" to where the label is.

import type { Bitmap } from '../../../features/bitmap.js';
import { StyleError } from '../../errors/style-error.js';
import { type Box, growBox } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import { ATLAS_PX, type Patch, PatchAtlas } from '../../surfaces/pixi/patch-atlas.js';
import type { Lettering } from '../../surfaces/surface.js';
import type { Work } from '../painting/painter.js';

const BYTES_PER_PIXEL = 4;
const LETTERINGS_PER_STEP = 4;
/** A lettering is cut off this many device pixels from its middle, so that it fits in an atlas. */
const MAX_HALF_SIDE_PX = ATLAS_PX / 2 - 2;

/** A picture of a part of a label. */
export interface Sprite {
  readonly bitmap: Bitmap;
  /** From the label's anchor to the bitmap's top left corner, in device pixels. */
  readonly offset: Pixel;
}

/** Draws the sprites of labels. One job at a time may use it. */
export class SpritePainter {
  private readonly atlas = new PatchAtlas();

  /** Gives a sprite for each lettering, but for those whose style cannot be drawn. */
  *paint(
    letterings: readonly Lettering[],
    pixelRatio: number,
    warn: (message: string) => void,
  ): Work<Map<Lettering, Sprite>> {
    const { atlas } = this;
    const sprites = new Map<Lettering, Sprite>();
    const waiting = new Map<Patch, Lettering>();
    const emptyAtlas = (): void => {
      const { bitmap } = atlas.take() ?? {};
      for (const [patch, lettering] of waiting) {
        const { anchor } = lettering;
        const offset = {
          x: patch.box.left - anchor.x * pixelRatio,
          y: patch.box.top - anchor.y * pixelRatio,
        };
        sprites.set(lettering, { bitmap: cutOut(bitmap!, patch), offset });
      }
      waiting.clear();
    };

    atlas.clear();
    for (const [index, lettering] of letterings.entries()) {
      if (index % LETTERINGS_PER_STEP === 0) yield;

      const box = deviceBoxOf(lettering, pixelRatio);
      if (!box) continue;
      if (!atlas.tryAddPatch(box, undefined, pixelRatio)) {
        emptyAtlas();
        atlas.tryAddPatch(box, undefined, pixelRatio);
      }

      try {
        atlas.paintLastPatch((surface, shift) => lettering.paint(surface, shift));
        waiting.set(atlas.lastPatch!, lettering);
      } catch (error) {
        if (!(error instanceof StyleError)) throw error;
        warn(`skipped a label: ${error.message}`);
      }
    }
    emptyAtlas();
    return sprites;
  }
}

/** The whole device pixels around a lettering, if it has any. */
function deviceBoxOf({ box }: Lettering, pixelRatio: number): Box | undefined {
  const toDevice = new Transform(pixelRatio, 0, 0, 0);
  const { left, top, right, bottom } = growBox(toDevice.applyToBox(box), 1);
  const hasArea = left < right && top < bottom;
  if (!hasArea) return undefined;

  const middleX = (left + right) / 2;
  const middleY = (top + bottom) / 2;
  return {
    left: Math.floor(Math.max(left, middleX - MAX_HALF_SIDE_PX)),
    top: Math.floor(Math.max(top, middleY - MAX_HALF_SIDE_PX)),
    right: Math.ceil(Math.min(right, middleX + MAX_HALF_SIDE_PX)),
    bottom: Math.ceil(Math.min(bottom, middleY + MAX_HALF_SIDE_PX)),
  };
}

function cutOut(atlas: Bitmap, { box, offset }: Patch): Bitmap {
  const width = box.right - box.left;
  const height = box.bottom - box.top;
  const bytesPerRow = BYTES_PER_PIXEL * width;
  const data = new Uint8Array(bytesPerRow * height);
  for (let row = 0; row < height; row++) {
    const firstPixel = (box.top + offset.y + row) * atlas.width + box.left + offset.x;
    const start = BYTES_PER_PIXEL * firstPixel;
    data.set(atlas.data.subarray(start, start + bytesPerRow), row * bytesPerRow);
  }
  return { width, height, data };
}
