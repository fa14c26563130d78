// An image is drawn by asking, for each pixel in its outline, where in the texture that pixel is.

import { areaBottom, areaLeft, areaRowBytes, areaTop, ONE, sumArea } from './area';
import { marks, pixels, rowBytes, rowEnd, rowStart, scratch } from './canvas';
import { channelsAt, channelsOf, sampleLinear, sampleNearest, texelOf } from './texture';

// The ways of drawing an image, to be or-ed together.
const NEAREST: i32 = 1;
const REPEATS: i32 = 2;
const HARD_EDGES: i32 = 4;
const FIELD: i32 = 8;

let fieldColor: u32 = 0;
let fieldHollow: f32 = 0;
let fieldStart: f32 = 0;
let fieldSteepness: f32 = 0;

/** A distance field is drawn in one colour, which fades in as its alpha goes from `start` to `end`, both from 0 to 1, and stops at `hollow`. */
export function setField(color: u32, start: f32, end: f32, hollow: f32): void {
  fieldHollow = 255 * hollow;
  fieldColor = color;
  fieldStart = 255 * start;
  fieldSteepness = 1 / (255 * (end - start));
}

/**
 * Draws a texture inside the rings whose x, y pairs are at `vertices`. `mapping` holds the nine numbers
 * of the projective matrix, by rows, that takes a pixel to fractions of the texture's width and height.
 */
export function image(
  vertices: usize,
  ends: usize,
  ringCount: i32,
  mapping: usize,
  texels: usize,
  width: i32,
  height: i32,
  opacity: f32,
  ways: i32,
): void {
  if (!sumArea(vertices, ends, ringCount)) return;
  memory.fill(marks, 0, (areaRowBytes >> 4) * (areaBottom - areaTop));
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
      const coverage = ways & HARD_EDGES ? (abs(area) >= ONE / 2 ? ONE : 0) : min(abs(area), ONE);
      if (coverage == 0 || x < start || x >= end) continue;

      const centreX = <f64>x + 0.5;
      const perW = 1 / (load<f64>(mapping, 48) * centreX + rowW);
      let u = (load<f64>(mapping, 0) * centreX + rowU) * perW;
      let v = (load<f64>(mapping, 24) * centreX + rowV) * perW;
      if (ways & REPEATS) {
        u -= floor<f64>(u);
        v -= floor<f64>(v);
      }
      let sample =
        ways & NEAREST
          ? sampleNearest(texels, width, height, u * width, v * height)
          : sampleLinear(texels, width, height, u * width, v * height);
      if (ways & FIELD) {
        const rise = (f32x4.extract_lane(sample, 3) - fieldStart) * fieldSteepness;
        if (rise <= 0 || f32x4.extract_lane(sample, 3) > fieldHollow) continue;
        sample = f32x4.mul(
          channelsOf(fieldColor),
          f32x4.splat(rise < 1 ? rise * rise * (3 - 2 * rise) : 1),
        );
      }
      blendChannels(
        pixels + y * rowBytes + (x << 2),
        f32x4.mul(sample, f32x4.splat(<f32>coverage * (opacity / <f32>ONE))),
      );
    }
  }
}

/** Blends one premultiplied colour, with channels from 0 to 255, over the pixel at `at`. */
// inline
export function blendChannels(at: usize, color: v128): void {
  const transparency = f32x4.sub(
    f32x4.splat(1),
    f32x4.mul(v128.shuffle<f32>(color, color, 3, 3, 3, 3), f32x4.splat(1.0 / 255)),
  );
  store<u32>(at, texelOf(f32x4.add(color, f32x4.mul(channelsAt(at), transparency))));
}
