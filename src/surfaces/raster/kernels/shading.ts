// Paints a gradient or hatching over a box of a plane, which `fill` then copies through a shape.
// ../../shading.ts describes the space (u, v) that each is laid out in.

import { pixelCenter, pixelOffset } from './canvas';
import { loadChannels, mixChannels, packColor, scaleChannels, unpackColor } from './channels';
import { clipBottom, clipLeft, clipRight, clipTop, missesWindow } from './clip';
import { fastMin, hypot } from './math';

// A stop is its value, as a double, and then its colour.
const STOP_COLOR: usize = 8;
const STOP_BYTES: i32 = 16;

let plane: usize = 0;
let left: i32 = 0;
let top: i32 = 0;
let right: i32 = 0;
let bottom: i32 = 0;

// The transform from pixels to (u, v), with the letters of a `Transform`.
let a: f64 = 0;
let b: f64 = 0;
let dx: f64 = 0;
let dy: f64 = 0;

/** Chooses the plane and the box to paint. Returns false if the box is outside the window. */
export function startShading(
  newPlane: usize,
  boxLeft: f64,
  boxTop: f64,
  boxRight: f64,
  boxBottom: f64,
): bool {
  if (missesWindow(boxLeft, boxTop, boxRight, boxBottom)) return false;

  plane = newPlane;
  left = clipLeft(boxLeft);
  top = clipTop(boxTop);
  right = clipRight(boxRight);
  bottom = clipBottom(boxBottom);
  return true;
}

/** Sets the transform from pixels to (u, v). */
export function placeShading(newA: f64, newB: f64, newDx: f64, newDy: f64): void {
  a = newA;
  b = newB;
  dx = newDx;
  dy = newDy;
}

/** Paints a gradient. Its stops are in rising order, and there is at least one. */
export function paintGradient(stops: usize, stopCount: i32, isRadial: bool): void {
  const lastStop = stops + (stopCount - 1) * STOP_BYTES;
  // The last stop at or below the pixel's value, or else the first. It seldom has far to move.
  let below = stops;

  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const value = isRadial ? hypot(uAt(x, y), vAt(x, y)) : uAt(x, y);
      while (below > stops && load<f64>(below) > value) {
        below -= STOP_BYTES;
      }
      while (below < lastStop && load<f64>(below + STOP_BYTES) <= value) {
        below += STOP_BYTES;
      }

      const isBetweenStops = below < lastStop && load<f64>(below) < value;
      const color = isBetweenStops ? mixWithNext(below, value) : load<u32>(below, STOP_COLOR);
      store<u32>(plane + pixelOffset(x, y), color);
    }
  }
}

/** Paints lines that are `lineShare` wide along each whole u, and if `isCrossed`, each whole v. */
export function paintHatching(color: u32, lineShare: f64, isCrossed: bool): void {
  const channels = unpackColor(color);
  const pixelSize = hypot(a, b);

  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      let coverage = lineCoverage(uAt(x, y), pixelSize, lineShare);
      if (isCrossed) coverage += (1 - coverage) * lineCoverage(vAt(x, y), pixelSize, lineShare);
      store<u32>(plane + pixelOffset(x, y), packColor(scaleChannels(channels, <f32>coverage)));
    }
  }
}

// inline
function uAt(x: i32, y: i32): f64 {
  return a * pixelCenter(x) - b * pixelCenter(y) + dx;
}

// inline
function vAt(x: i32, y: i32): f64 {
  return b * pixelCenter(x) + a * pixelCenter(y) + dy;
}

/** The colour at a value between those of a stop and the next. */
// inline
function mixWithNext(stop: usize, value: f64): u32 {
  const next = stop + STOP_BYTES;
  const fraction = (value - load<f64>(stop)) / (load<f64>(next) - load<f64>(stop));
  const from = loadChannels(stop + STOP_COLOR);
  const to = loadChannels(next + STOP_COLOR);
  return packColor(mixChannels(from, to, <f32>fraction));
}

/** The share of a pixel's width that lines cover, where its centre is at `position` across them. */
// inline
function lineCoverage(position: f64, pixelSize: f64, lineShare: f64): f64 {
  const start = position + (lineShare - pixelSize) / 2;
  return (inkUpTo(start + pixelSize, lineShare) - inkUpTo(start, lineShare)) / pixelSize;
}

/** The total width of the lines between 0 and a position, if one starts at each whole number. */
// inline
function inkUpTo(position: f64, lineShare: f64): f64 {
  const lineCount = floor<f64>(position);
  return lineCount * lineShare + fastMin(position - lineCount, lineShare);
}
