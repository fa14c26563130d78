// Two neighbours that each cover half a pixel cover all of it, but blending them in turn leaves a quarter of the
// background showing. So a pixel on a fill's edge is noted, with what was under it and how much of it is covered,
// and the next fill in the layer takes the part that is still free.
//
// The notes are a sparse set: a plane points from each pixel to its note, and the note points back. Nothing is cleared.

import { FULL } from './blend';
import { pixels, rowBytes } from './canvas';

/** A pixel that two fills leave less of than this counts as covered: simplifying moves a shared border that far. */
const SLACK: i32 = FULL / 16;

// A note is four 32-bit words.
const OFFSET: usize = 0;
const UNDER: usize = 4;
const RESULT: usize = 8;
const COVERED: usize = 12;

let pointers: usize = 0;
let notes: usize = 0;
let capacity: u32 = 0;
let count: u32 = 0;

export function setSeams(newPointers: usize, newNotes: usize, newCapacity: u32): void {
  pointers = newPointers;
  notes = newNotes;
  capacity = newCapacity;
  count = 0;
}

export function forgetSeams(): void {
  count = 0;
}

// inline
function channelsOf(pixel: u32): v128 {
  return i16x8.extend_low_i8x16_u(i32x4.splat(pixel));
}

// inline
function pixelOf(channels: v128): u32 {
  return i32x4.extract_lane(i8x16.narrow_i16x8_u(channels, channels), 0);
}

// inline
function over(beneath: v128, color: v128, transparency: v128): v128 {
  return i16x8.add(color, i16x8.q15mulr_sat_s(beneath, transparency));
}

// inline
function shareOf(to: v128, from: v128, coverage: i32): v128 {
  return i16x8.q15mulr_sat_s(i16x8.sub(to, from), i16x8.splat(<i16>coverage));
}

/** Where a block's pointers are. Each 4×4 square of pixels shares a cache line, which suits an edge that runs any way. */
// inline
export function seamPlace(x: i32, y: i32): usize {
  return (y & ~3) * rowBytes + (x << 4) + ((y & 3) << 4);
}

export function paintEdgePixel(offset: usize, place: usize, color: v128, transparency: v128, coverage: i32): void {
  const pixel = load<u32>(pixels + offset);
  let index = load<u32>(pointers + place);
  const isNoted = index < count && load<u32>(notes + (index << 4), OFFSET) == <u32>offset;
  if (!isNoted) {
    if (count == capacity) count = 0;
    index = count++;
    store<u32>(pointers + place, index);
  }
  const note = notes + (index << 4);
  let result = channelsOf(pixel);

  // A note holds only while nothing else has changed its pixel.
  const covered = isNoted && load<u32>(note, RESULT) == pixel ? load<i32>(note, COVERED) : 0;
  if (covered == 0) {
    result = i16x8.add(result, shareOf(over(result, color, transparency), result, coverage));
    store<u32>(note, <u32>offset, OFFSET);
    store<u32>(note, pixel, UNDER);
    store<i32>(note, coverage, COVERED);
  } else {
    const under = channelsOf(load<u32>(note, UNDER));
    const painted = over(under, color, transparency);
    const free = FULL - covered;
    const taken = coverage + SLACK >= free ? free : coverage;
    result = i16x8.add(result, shareOf(painted, under, taken));
    // Shares of one colour add up to that colour, whatever their rounding.
    if (taken == free && !v128.any_true(i16x8.gt_s(i16x8.abs(i16x8.sub(result, painted)), i16x8.splat(2)))) result = painted;
    if (coverage - taken > SLACK) result = i16x8.add(result, shareOf(over(result, color, transparency), result, coverage - taken));
    store<i32>(note, covered + taken, COVERED);
  }
  store<u32>(note, pixelOf(result), RESULT);
  store<u32>(pixels + offset, pixelOf(result));
}
