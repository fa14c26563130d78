// Work on a whole plane, or on a box of one: clearing, compositing and reading out.

import { blendBlock } from './blend';
import {
  alignToBlock,
  BLOCK_BYTES,
  canvasHeight,
  canvasWidth,
  PIXEL_BYTES,
  pixelAddress,
  pixelOffset,
  pixels,
  rowBytes,
} from './canvas';
import { colorAlpha, OPAQUE, scaleRgb } from './channels';
import { FULL_COVERAGE } from './constants';

/** In a mask with a bit for each byte of a block, the bits of the four alphas. */
const ALPHA_BYTES: i32 = 0x8888;

/** Sets every pixel to a colour, whatever the window. */
export function clear(color: u32): void {
  const end = pixels + <usize>(canvasHeight * rowBytes);
  const block = i32x4.splat(color);
  for (let address = pixels; address < end; address += BLOCK_BYTES) {
    v128.store(address, block);
  }
}

/** Blends a box of the plane `source` onto the pixels, with an opacity from 0 to 1. */
export function composite(
  source: usize,
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
  opacity: f64,
): void {
  const coverage = i32x4.splat(<i32>(opacity * FULL_COVERAGE + 0.5));

  for (let y = top; y < bottom; y++) {
    const start = <i32>pixelOffset(alignToBlock(left), y);
    const end = <i32>pixelOffset(right, y);
    for (let offset = start; offset < end; offset += BLOCK_BYTES) {
      const above = v128.load(source + offset);
      if (v128.any_true(above)) {
        const address = pixels + offset;
        v128.store(address, blendBlock(v128.load(address), above, coverage));
      }
    }
  }
}

/** Makes a box of a plane transparent. */
export function erase(plane: usize, left: i32, top: i32, right: i32, bottom: i32): void {
  if (left >= right) return;

  for (let y = top; y < bottom; y++) {
    memory.fill(plane + pixelOffset(left, y), 0, (right - left) * PIXEL_BYTES);
  }
}

/**
 * Copies the pixels to `output` with straight alpha, and with no padding between rows. Returns
 * whether every pixel is opaque.
 *
 * A block that is all opaque or all transparent is the same with straight alpha, so it is copied
 * whole. Other pixels are converted one at a time.
 */
export function readPixels(output: usize): bool {
  let isOpaque = true;

  for (let y = 0; y < canvasHeight; y++) {
    let address = pixelAddress(0, y);
    const end = address + canvasWidth * PIXEL_BYTES;
    if (isOpaque && copyOpaqueRow(address, end, output)) {
      output += end - address;
      continue;
    }

    while (address < end) {
      const block = v128.load(address);
      const isTransparent = !v128.any_true(block);
      const fitsInRow = address + BLOCK_BYTES <= end;
      if (fitsInRow && (isTransparent || isOpaqueBlock(block))) {
        if (isTransparent) isOpaque = false;
        v128.store(output, block);
        address += BLOCK_BYTES;
        output += BLOCK_BYTES;
        continue;
      }

      const pixel = load<u32>(address);
      if (colorAlpha(pixel) != OPAQUE) isOpaque = false;
      store<u32>(output, unpremultiply(pixel));
      address += PIXEL_BYTES;
      output += PIXEL_BYTES;
    }
  }
  return isOpaque;
}

/** Copies a row as it is, with no branch for each block, and returns whether it was all opaque. */
// inline
function copyOpaqueRow(start: usize, end: usize, output: usize): bool {
  if (start + BLOCK_BYTES > end) return false;

  // The last block is copied first. It may overlap the one before it.
  const last = end - BLOCK_BYTES;
  let commonBits = v128.load(last);
  v128.store(output + (last - start), commonBits);
  for (let address = start; address < last; address += BLOCK_BYTES) {
    const block = v128.load(address);
    v128.store(output, block);
    commonBits = v128.and(commonBits, block);
    output += BLOCK_BYTES;
  }
  return isOpaqueBlock(commonBits);
}

// inline
function isOpaqueBlock(block: v128): bool {
  const bytesOf255 = i8x16.bitmask(i8x16.eq(block, i8x16.splat(<i8>OPAQUE)));
  return (bytesOf255 & ALPHA_BYTES) == ALPHA_BYTES;
}

// inline
function unpremultiply(color: u32): u32 {
  const alpha = colorAlpha(color);
  return alpha == 0 ? 0 : scaleRgb(color, <f32>OPAQUE / <f32>alpha);
}
