// Colours a stroke with a gradient or a pattern.
//
// The mask is made as for any stroke. Then each segment visits the pixels in its box, and claims
// those that belong to it. It colours them from a texture, whose width runs along the stroke and
// whose height runs across it, and takes them out of the mask so that none is blended twice.

import { pixelAddress, pixelCenter } from './canvas';
import { blendChannels, scaleChannels } from './channels';
import { clipBottom, clipLeftInRow, clipRightInRow, clipTop, missesWindow } from './clip';
import { depthAddress, isInMask } from './mask';
import { clampUpTo, fastMax, fastMin, hypot } from './math';
import { depthToFractions, halfWidth, penRadius } from './pen';
import { sampleLinear } from './texture';

/** A pixel that is deeper in the mask than in a segment, by more than this, belongs to another. */
const DEPTH_TOLERANCE_PX: f64 = 0.25;

let texels: usize = 0;
let textureWidth: i32 = 0;
let textureHeight: i32 = 0;
let opacity: f32 = 1;
let repeats = false;

/** Sets the texture to shade with. A pattern repeats along the stroke, and a gradient does not. */
export function setShade(
  newTexels: usize,
  width: i32,
  height: i32,
  newOpacity: f32,
  newRepeats: bool,
): void {
  texels = newTexels;
  textureWidth = width;
  textureHeight = height;
  opacity = newOpacity;
  repeats = newRepeats;
}

/**
 * Shades the pixels of the mask that belong to a segment. `startU` and `endU` say where its ends
 * are in the texture, in texture widths.
 *
 * With a `reach` of 0, it claims the pixels beside the segment. With more, it claims all that are
 * left within that distance, which are the caps and joins.
 */
export function shadeSegment(
  x0: f64,
  y0: f64,
  x1: f64,
  y1: f64,
  startU: f64,
  endU: f64,
  reach: f64,
): void {
  const stepX = x1 - x0;
  const stepY = y1 - y0;
  const length = hypot(stepX, stepY);
  const hasLength = length > 0;
  if (!hasLength) return;

  const margin = fastMax(penRadius, reach);
  const left = fastMin(x0, x1) - margin;
  const top = fastMin(y0, y1) - margin;
  const right = fastMax(x0, x1) + margin;
  const bottom = fastMax(y0, y1) + margin;
  if (missesWindow(left, top, right, bottom)) return;

  const endRow = clipBottom(bottom);
  for (let y = clipTop(top); y < endRow; y++) {
    const start = clipLeftInRow(left, y);
    const end = clipRightInRow(right, y);

    for (let x = start; x < end; x++) {
      const depth = isInMask(x, y) ? load<f32>(depthAddress(x, y)) : 0;
      if (depth == 0) continue;

      const offsetX = pixelCenter(x) - x0;
      const offsetY = pixelCenter(y) - y0;
      const along = (offsetX * stepX + offsetY * stepY) / length;
      const across = (offsetY * stepX - offsetX * stepY) / length;
      if (belongsElsewhere(along, across, length, depth, reach)) continue;

      const distance = repeats ? along : clampUpTo(along, length);
      const u = startU + ((endU - startU) * distance) / length;
      const v = 0.5 + across / (2 * halfWidth);
      shadePixel(x, y, depth, u, v);
    }
  }
}

/** Whether a segment must leave a pixel, which has some depth in the mask, to another segment. */
// inline
function belongsElsewhere(along: f64, across: f64, length: f64, depth: f32, reach: f64): bool {
  const beyondEnds = fastMax(0, fastMax(-along, along - length));
  if (reach > 0) return across * across + beyondEnds * beyondEnds > reach * reach;
  if (beyondEnds > 0) return true;

  const depthInSegment = penRadius - abs<f64>(across);
  return depthInSegment < <f64>depth - DEPTH_TOLERANCE_PX;
}

/** Blends the texture at (u, v), as fractions of its size, onto a pixel, and unmasks the pixel. */
// inline
function shadePixel(x: i32, y: i32, depth: f32, u: f64, v: f64): void {
  const wrappedU = repeats ? u - floor<f64>(u) : u;
  const textureX = wrappedU * textureWidth;
  const textureY = v * textureHeight;
  const sample = sampleLinear(texels, textureWidth, textureHeight, textureX, textureY);

  const strength = scaleChannels(depthToFractions(f32x4.splat(depth)), opacity);
  blendChannels(pixelAddress(x, y), f32x4.mul(sample, strength));
  store<f32>(depthAddress(x, y), 0);
}
