// Work on a whole plane, or on a box of one.

import { blendPixels, FULL } from './blend';
import { height, pixels, rowBytes, width } from './canvas';
import { channelsAt, texelOf } from './texture';

/** Blends a box of the plane `above` onto the pixels. */
export function composite(
  above: usize,
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
  opacity: f64,
): void {
  const coverage = i32x4.splat(<i32>(opacity * FULL + 0.5));
  for (let y = top; y < bottom; y++) {
    for (
      let offset = y * rowBytes + ((left & ~3) << 2), end = y * rowBytes + (right << 2);
      offset < end;
      offset += 16
    ) {
      const block = v128.load(above + offset);
      if (v128.any_true(block))
        v128.store(pixels + offset, blendPixels(v128.load(pixels + offset), block, coverage));
    }
  }
}

export function erase(plane: usize, left: i32, top: i32, right: i32, bottom: i32): void {
  for (let y = top; y < bottom && left < right; y++)
    memory.fill(plane + y * rowBytes + (left << 2), 0, (right - left) << 2);
}

/** Packs the rows together at `out`, with straight alpha. It is true if every pixel is opaque. */
export function readPixels(out: usize): bool {
  let isOpaque = true;
  for (let y = 0; y < height; y++) {
    let at = pixels + y * rowBytes;
    const end = at + (width << 2);
    while (at < end) {
      const block = v128.load(at);
      const isClear = !v128.any_true(block);
      if (
        at + 16 <= end &&
        (isClear || (i8x16.bitmask(i8x16.eq(block, i8x16.splat(-1))) & 0x8888) == 0x8888)
      ) {
        if (isClear) isOpaque = false;
        v128.store(out, block);
        at += 16;
        out += 16;
        continue;
      }
      const pixel = load<u32>(at);
      if (pixel >>> 24 != 255) isOpaque = false;
      store<u32>(
        out,
        pixel >>> 24 == 0
          ? 0
          : (texelOf(f32x4.mul(channelsAt(at), f32x4.splat(255 / <f32>(pixel >>> 24)))) &
              0xffffff) |
              (pixel & 0xff000000),
      );
      at += 4;
      out += 4;
    }
  }
  return isOpaque;
}
