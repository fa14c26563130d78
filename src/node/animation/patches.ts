// Most of a map stands still, so a frame stores only the box in which it differs from the last.

import type { Box } from '../../geometry/box.js';
import type { Picture } from '../../surfaces/raster/canvas.js';
import { RGBA_BYTES } from '../png/row-deflater.js';
import type { Patch } from './animation-encoder.js';

/** The box around the pixels in which two pictures of one size differ, if any do. */
export function findChangedBox(before: Picture, after: Picture): Box | undefined {
  const { width, height } = after;
  const oldPixels = toPixels(before);
  const newPixels = toPixels(after);

  const box = { left: width, top: height, right: 0, bottom: 0 };
  for (let y = 0; y < height; y++) {
    const rowStart = y * width;
    let left = 0;
    while (left < width && oldPixels[rowStart + left] === newPixels[rowStart + left]) left++;
    if (left === width) continue;

    let last = width - 1;
    while (oldPixels[rowStart + last] === newPixels[rowStart + last]) last--;

    box.left = Math.min(box.left, left);
    box.top = Math.min(box.top, y);
    box.right = Math.max(box.right, last + 1);
    box.bottom = y + 1;
  }
  return box.bottom > 0 ? box : undefined;
}

/** Copies a box out of a picture, after growing it to the lines of a grid. */
export function cutPatch(picture: Picture, box: Box, gridPx: number): Patch {
  const left = gridPx * Math.floor(box.left / gridPx);
  const top = gridPx * Math.floor(box.top / gridPx);
  const width = Math.min(picture.width, gridPx * Math.ceil(box.right / gridPx)) - left;
  const height = Math.min(picture.height, gridPx * Math.ceil(box.bottom / gridPx)) - top;

  const rowBytes = RGBA_BYTES * width;
  const data = new Uint8Array(rowBytes * height);
  for (let row = 0; row < height; row++) {
    const start = RGBA_BYTES * ((top + row) * picture.width + left);
    data.set(picture.data.subarray(start, start + rowBytes), row * rowBytes);
  }
  return { left, top, picture: { width, height, data, isOpaque: picture.isOpaque } };
}

function toPixels({ data, width, height }: Picture): Int32Array {
  return new Int32Array(data.buffer, data.byteOffset, width * height);
}
