// Samples a texture for a block of four pixels at once. texture.ts describes textures.
//
// A place is given on the grid of texel centres, so its whole part is its top left neighbour. Each
// vector has a lane for each of the four pixels.

import {
  fractionsToCoverage,
  joinPairs,
  leftPair,
  mixPairs,
  rightPair,
  spreadLeft,
  spreadRight,
} from './blend';
import { PIXEL_BYTES } from './canvas';
import { wholeFloatsToInts } from './math';

/** Channels get this many bits of fraction while they are mixed, so that they are rounded once. */
const FRACTION_BITS: i32 = 7;
/** 1 / 2⁷, as a Q15 fraction. */
const ONE_OVER_FRACTION: i16 = 256;

/** Keeps places between the first texel and the one at `last`. NaN becomes 0. */
// inline
export function clampToGrid(places: v128, last: v128): v128 {
  return f32x4.pmin(f32x4.pmax(f32x4.splat(0), places), last);
}

/** The addresses of four texels, from their columns and rows as whole floats. */
// inline
export function texelAddresses(texels: usize, width: i32, columns: v128, rows: v128): v128 {
  const rowStarts = i32x4.mul(wholeFloatsToInts(rows), i32x4.splat(width));
  const indexes = i32x4.add(rowStarts, wholeFloatsToInts(columns));
  return i32x4.add(i32x4.splat(<i32>texels), i32x4.shl(indexes, ctz(PIXEL_BYTES)));
}

/** The texels at four addresses. */
// inline
export function gatherTexels(addresses: v128): v128 {
  let block = v128.load32_zero(i32x4.extract_lane(addresses, 0));
  block = v128.load32_lane(i32x4.extract_lane(addresses, 1), block, 1);
  block = v128.load32_lane(i32x4.extract_lane(addresses, 2), block, 2);
  return v128.load32_lane(i32x4.extract_lane(addresses, 3), block, 3);
}

/** The colours at four places that are on the grid, by bilinear sampling. */
// inline
export function sampleBlock(texels: usize, width: i32, gridX: v128, gridY: v128): v128 {
  const columns = f32x4.floor(gridX);
  const rows = f32x4.floor(gridY);
  const addresses = texelAddresses(texels, width, columns, rows);
  const topLeft = gatherTexels(addresses);

  // A neighbour that has no weight is not stepped to, so nothing past the texture's edge is read.
  const needsRight = f32x4.gt(gridX, columns);
  const needsBelow = f32x4.gt(gridY, rows);
  if (!v128.any_true(v128.or(needsRight, needsBelow))) return topLeft;

  const stepsRight = v128.and(i32x4.splat(PIXEL_BYTES), needsRight);
  const stepsDown = v128.and(i32x4.splat(width * PIXEL_BYTES), needsBelow);
  const addressesBelow = i32x4.add(addresses, stepsDown);
  const topRight = gatherTexels(i32x4.add(addresses, stepsRight));
  const bottomLeft = gatherTexels(addressesBelow);
  const bottomRight = gatherTexels(i32x4.add(addressesBelow, stepsRight));

  const across = fractionsToCoverage(f32x4.sub(gridX, columns));
  const down = fractionsToCoverage(f32x4.sub(gridY, rows));
  const left = mixCorners(
    leftPair(topLeft),
    leftPair(topRight),
    leftPair(bottomLeft),
    leftPair(bottomRight),
    spreadLeft(across),
    spreadLeft(down),
  );
  const right = mixCorners(
    rightPair(topLeft),
    rightPair(topRight),
    rightPair(bottomLeft),
    rightPair(bottomRight),
    spreadRight(across),
    spreadRight(down),
  );
  return joinPairs(left, right);
}

// inline
function mixCorners(
  topLeft: v128,
  topRight: v128,
  bottomLeft: v128,
  bottomRight: v128,
  across: v128,
  down: v128,
): v128 {
  const top = mixPairs(withFraction(topLeft), withFraction(topRight), across);
  const bottom = mixPairs(withFraction(bottomLeft), withFraction(bottomRight), across);
  // This multiplication drops the fraction, and rounds as it does so.
  return i16x8.q15mulr_sat_s(mixPairs(top, bottom, down), i16x8.splat(ONE_OVER_FRACTION));
}

// inline
function withFraction(pair: v128): v128 {
  return i16x8.shl(pair, FRACTION_BITS);
}
