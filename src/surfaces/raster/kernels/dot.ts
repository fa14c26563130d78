// Dots. A dot needs no mask: it is blended straight onto the pixels in its box, each by its
// distance from the centre.

import { blendColor, colorToPair, colorTransparency, fractionsToCoverage } from './blend';
import { BLOCK_PIXELS, columnOffsets, keepColumns, pixelAddress, pixelCenter } from './canvas';
import { blendChannels, mixChannels, scaleChannels, unpackColor } from './channels';
import {
  clipBottom,
  clipLeft,
  clipLeftInRow,
  clipRight,
  clipRightInRow,
  clipTop,
  reachMissesWindow,
} from './clip';
import { extendDrawnRows } from './drawn-rows';
import { clampLanesToUnit, clampUpTo, fastMax, fastMin, hypot } from './math';
import { spanEnd, spanStart } from './window';

/** Takes what `prefetchRows` reads, so that the compiler cannot leave the reads out. */
let _prefetched: u32 = 0;

/** Draws a disc, and a ring round it. The two share an edge, so nothing shows between them. */
export function drawDot(
  centerX: f64,
  centerY: f64,
  radius: f64,
  color: u32,
  ringWidth: f64,
  ringColor: u32,
): void {
  const reach = fadeRadius(radius + ringWidth);
  if (reachMissesWindow(centerX, centerY, reach)) return;

  // Find the box of the pixels whose centres are within reach.
  const left = clipLeft(centerX - reach + 0.5);
  const right = clipRight(centerX + reach - 0.5);
  const top = clipTop(centerY - reach + 0.5);
  const bottom = clipBottom(centerY + reach - 0.5);
  extendDrawnRows(top, bottom);
  prefetchRows(left, top, bottom);

  const discFadeRadius = f32x4.splat(<f32>fadeRadius(radius));
  const discStrength = strength(radius);
  const discPair = colorToPair(color);
  const discTransparency = colorTransparency(color);

  // The ring is what a larger, outer disc covers and the disc itself does not.
  const outerFadeRadius = f32x4.splat(<f32>reach);
  const outerStrength = strength(radius + ringWidth);
  const ringPair = colorToPair(ringColor);
  const ringTransparency = colorTransparency(ringColor);

  for (let y = top; y < bottom; y++) {
    const start = max(left, spanStart(y));
    const end = min(right, spanEnd(y));
    const offsetY = <f32>(pixelCenter(y) - centerY);
    const offsetYSquared = f32x4.splat(offsetY * offsetY);

    for (let x = start; x < end; x += BLOCK_PIXELS) {
      const offsetsX = columnOffsets(x, centerX);
      const distance = f32x4.sqrt(f32x4.add(f32x4.mul(offsetsX, offsetsX), offsetYSquared));
      const address = pixelAddress(x, y);
      const beneath = v128.load(address);

      const inDisc = discFractions(distance, discFadeRadius, discStrength);
      const discCoverage = keepColumns(fractionsToCoverage(inDisc), x, start, spanEnd(y));
      let result = blendColor(beneath, discPair, discTransparency, discCoverage);

      if (ringWidth > 0) {
        const inOuterDisc = discFractions(distance, outerFadeRadius, outerStrength);
        const inRing = clampLanesToUnit(f32x4.sub(inOuterDisc, inDisc));
        const ringCoverage = keepColumns(fractionsToCoverage(inRing), x, start, spanEnd(y));
        const withRing = blendColor(beneath, ringPair, ringTransparency, ringCoverage);
        // The disc and the ring cover different parts of a pixel, so their changes add up.
        result = addChange(result, beneath, withRing);
      }
      v128.store(address, result);
    }
  }
}

/** Dots land anywhere, so each row is a cache miss. Reading all first lets the misses overlap. */
// inline
function prefetchRows(left: i32, top: i32, bottom: i32): void {
  for (let y = top; y < bottom; y++) {
    _prefetched ^= load<u32>(pixelAddress(left, y));
  }
}

/**
 * The distance at which a disc's one-pixel fade ends, chosen so that its coverage adds up to its
 * area. A fade that is half done at distance r holds π × (r² + 1/12), and r is at least 0.5.
 */
// inline
function fadeRadius(radius: f64): f64 {
  const halfFadedSquared = fastMax(radius * radius - 1.0 / 12, 0.25);
  return sqrt<f64>(halfFadedSquared) + 0.5;
}

/**
 * The factor for a disc's coverage, in every lane. The smallest disc that has room for its fade has
 * an area of π/3. A smaller one is drawn at that size, but fainter.
 */
// inline
function strength(radius: f64): v128 {
  return f32x4.splat(<f32>fastMin(1, 3 * radius * radius));
}

/** The fractions that a disc covers of four pixels, from their distances to its centre. */
// inline
function discFractions(distance: v128, fadeRadii: v128, strengths: v128): v128 {
  return f32x4.mul(clampLanesToUnit(f32x4.sub(fadeRadii, distance)), strengths);
}

/** Adds `after` less `before` to a block. Bytes have no sign, so gains and losses go separately. */
// inline
function addChange(block: v128, before: v128, after: v128): v128 {
  const gains = i8x16.sub_sat_u(after, before);
  const losses = i8x16.sub_sat_u(before, after);
  return i8x16.sub_sat_u(i8x16.add_sat_u(block, gains), losses);
}

/** Draws a dot whose disc and ring each fade inwards from their edge, over `blur` pixels. */
export function drawBlurredDot(
  centerX: f64,
  centerY: f64,
  radius: f64,
  color: u32,
  ringWidth: f64,
  ringColor: u32,
  blur: f64,
): void {
  const reach = radius + ringWidth;
  if (reachMissesWindow(centerX, centerY, reach)) return;

  const top = clipTop(centerY - reach);
  const bottom = clipBottom(centerY + reach);
  extendDrawnRows(top, bottom);

  for (let y = top; y < bottom; y++) {
    const start = clipLeftInRow(centerX - reach, y);
    const end = clipRightInRow(centerX + reach, y);

    for (let x = start; x < end; x++) {
      const distance = hypot(pixelCenter(x) - centerX, pixelCenter(y) - centerY);
      if (distance >= reach) continue;

      const discShare: f32 = ringWidth > 0 ? fadeInwards(radius, blur, distance) : 1;
      const channels = mixChannels(unpackColor(ringColor), unpackColor(color), discShare);
      const opacity = fadeInwards(reach, blur, distance);
      blendChannels(pixelAddress(x, y), scaleChannels(channels, opacity));
    }
  }
}

/** Smoothstep, from 0 at a distance of `edge` to 1 at `blur` inside that. */
// inline
function fadeInwards(edge: f64, blur: f64, distance: f64): f32 {
  const progress = clampUpTo((edge - distance) / blur, 1);
  return <f32>(progress * progress * (3 - 2 * progress));
}
