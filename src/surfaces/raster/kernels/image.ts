// An image is drawn by asking, for each pixel in its outline, where in the texture that pixel is.

import { areaBottom, areaLeft, areaRowBytes, areaTop, ONE, sumArea } from './area';
import { pixels, rowBytes, rowEnd, rowStart, scratch } from './canvas';
import { channelsAt, sampleLinear, sampleNearest, texelOf } from './texture';

/**
 * Draws a texture inside the ring of four x, y pairs at `vertices`. `mapping` holds the nine numbers
 * of the projective matrix, by rows, that takes a pixel to fractions of the texture's width and height.
 */
export function image(vertices: usize, ends: usize, mapping: usize, texels: usize, width: i32, height: i32, opacity: f32, isNearest: bool): void {
  if (!sumArea(vertices, ends, 1)) return;
  let cell = scratch;
  for (let y = areaTop; y < areaBottom; y++) {
    const centreY = <f64>y + 0.5;
    const rowU = load<f64>(mapping, 8) * centreY + load<f64>(mapping, 16);
    const rowV = load<f64>(mapping, 32) * centreY + load<f64>(mapping, 40);
    const rowW = load<f64>(mapping, 56) * centreY + load<f64>(mapping, 64);
    const start = rowStart(y);
    const end = rowEnd(y);
    let area = 0;
    for (let x = areaLeft, lastCell = cell + areaRowBytes; cell < lastCell; x++, cell += 4) {
      area += load<i32>(cell);
      store<i32>(cell, 0);
      if (area == 0 || x < start || x >= end) continue;

      const centreX = <f64>x + 0.5;
      const perW = 1 / (load<f64>(mapping, 48) * centreX + rowW);
      const u = (load<f64>(mapping, 0) * centreX + rowU) * perW * width;
      const v = (load<f64>(mapping, 24) * centreX + rowV) * perW * height;
      const sample = isNearest ? sampleNearest(texels, width, height, u, v) : sampleLinear(texels, width, height, u, v);
      blendChannels(pixels + y * rowBytes + (x << 2), f32x4.mul(sample, f32x4.splat(<f32>min(abs(area), ONE) * (opacity / <f32>ONE))));
    }
  }
}

/** Blends one premultiplied colour, with channels from 0 to 255, over the pixel at `at`. */
// inline
export function blendChannels(at: usize, color: v128): void {
  const transparency = f32x4.sub(f32x4.splat(1), f32x4.mul(v128.shuffle<f32>(color, color, 3, 3, 3, 3), f32x4.splat(1.0 / 255)));
  store<u32>(at, texelOf(f32x4.add(color, f32x4.mul(channelsAt(at), transparency))));
}
