// Draws an image or a pattern inside an outline.
//
// area.ts finds how much of each pixel the outline covers. Each covered pixel's centre is then
// mapped back into the texture by a homography, and what is sampled there is blended onto it.

import { accumulateArea, CELL_BYTES, cellBlocksPerRow, cellRowBytes, FULL_AREA } from './area';
import { marks, pixelAddress, pixelCenter, scratch } from './canvas';
import { blendChannels, scaleChannels } from './channels';
import { boxBottom, boxLeft, boxTop } from './clip';
import { sampleLinear, sampleNearest } from './texture';
import { spanEnd, spanStart } from './window';

// The flags for drawing an image. IMAGE_FLAGS in ../kernels.ts has the same, and describes them.
const NEAREST: i32 = 1;
const REPEATS: i32 = 2;

// A homography is a 3×3 matrix of doubles, by rows, that takes (x, y, 1) to (u·w, v·w, w).
const U_PER_X: usize = 0;
const U_PER_Y: usize = 8;
const U_AT_ORIGIN: usize = 16;
const V_PER_X: usize = 24;
const V_PER_Y: usize = 32;
const V_AT_ORIGIN: usize = 40;
const W_PER_X: usize = 48;
const W_PER_Y: usize = 56;
const W_AT_ORIGIN: usize = 64;

/**
 * Draws a texture inside some rings, which are given as for `accumulateArea`. The homography takes
 * a pixel to (u, v), which are fractions of the texture's width and height.
 */
export function drawImage(
  vertices: usize,
  ringEnds: usize,
  ringCount: i32,
  homography: usize,
  texels: usize,
  width: i32,
  height: i32,
  opacity: f32,
  flags: i32,
): void {
  if (!accumulateArea(vertices, ringEnds, ringCount)) return;

  // Every cell is visited, so the marks are not needed, but they must be left zero.
  memory.fill(marks, 0, cellBlocksPerRow() * (boxBottom - boxTop));

  let cell = scratch;
  for (let y = boxTop; y < boxBottom; y++) {
    const centerY = pixelCenter(y);
    const rowU = load<f64>(homography, U_PER_Y) * centerY + load<f64>(homography, U_AT_ORIGIN);
    const rowV = load<f64>(homography, V_PER_Y) * centerY + load<f64>(homography, V_AT_ORIGIN);
    const rowW = load<f64>(homography, W_PER_Y) * centerY + load<f64>(homography, W_AT_ORIGIN);
    const start = spanStart(y);
    const end = spanEnd(y);
    const cellsEnd = cell + cellRowBytes;

    let signedArea = 0;
    for (let x = boxLeft; cell < cellsEnd; x++) {
      signedArea += load<i32>(cell);
      store<i32>(cell, 0);
      cell += CELL_BYTES;

      const area = min(abs(signedArea), FULL_AREA);
      if (area == 0 || x < start || x >= end) continue;

      const centerX = pixelCenter(x);
      const inverseW = 1 / (load<f64>(homography, W_PER_X) * centerX + rowW);
      const u = (load<f64>(homography, U_PER_X) * centerX + rowU) * inverseW;
      const v = (load<f64>(homography, V_PER_X) * centerX + rowV) * inverseW;
      const sample = sampleTexture(texels, width, height, u, v, flags);

      const strength = <f32>area * (opacity / <f32>FULL_AREA);
      blendChannels(pixelAddress(x, y), scaleChannels(sample, strength));
    }
  }
}

/** The channels at (u, v), which are fractions of the texture's width and height. */
// inline
function sampleTexture(texels: usize, width: i32, height: i32, u: f64, v: f64, flags: i32): v128 {
  if (flags & REPEATS) {
    u -= floor<f64>(u);
    v -= floor<f64>(v);
  }
  return flags & NEAREST
    ? sampleNearest(texels, width, height, u * width, v * height)
    : sampleLinear(texels, width, height, u * width, v * height);
}
