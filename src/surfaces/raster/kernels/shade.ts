// A gradient or a pattern along a stroke. The mask is made as for any stroke. Then each segment colours the pixels
// that it accounts for, by how far along and across it they are, and takes them out of the mask.

import {
  ceilOf,
  floorOf,
  least,
  most,
  pixels,
  rowBytes,
  rowEnd,
  rowStart,
  windowBottom,
  windowTop,
} from './canvas';
import { blendChannels } from './image';
import { coverageOfDepth, maskHolds, maskPlace } from './mask';
import { halfWidth, radius } from './segment';
import { sampleLinear } from './texture';

let texels: usize = 0;
let width: i32 = 0;
let height: i32 = 0;
let opacity: f32 = 1;
let repeats = false;

export function setShade(
  newTexels: usize,
  newWidth: i32,
  newHeight: i32,
  newOpacity: f32,
  newRepeats: bool,
): void {
  texels = newTexels;
  width = newWidth;
  height = newHeight;
  opacity = newOpacity;
  repeats = newRepeats;
}

/**
 * `from` and `to` are the fractions of the texture's width at the segment's ends. With no `reach`, it takes the pixels
 * beside the segment. With one, it takes all that are left within that distance: the caps and joins.
 */
export function shadeSegment(
  x0: f64,
  y0: f64,
  x1: f64,
  y1: f64,
  from: f64,
  to: f64,
  reach: f64,
): void {
  const length = sqrt<f64>((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
  if (!(length > 0)) return;
  const margin = most(radius, reach);
  for (
    let y = floorOf(most(least(y0, y1) - margin, <f64>windowTop));
    <f64>y < least(most(y0, y1) + margin, <f64>windowBottom);
    y++
  ) {
    for (
      let x = floorOf(most(least(x0, x1) - margin, <f64>rowStart(y))),
        end = ceilOf(least(most(x0, x1) + margin, <f64>rowEnd(y)));
      x < end;
      x++
    ) {
      const depth = maskHolds(x, y) ? load<f32>(maskPlace(x, y)) : 0;
      if (depth == 0) continue;
      const along = ((<f64>x + 0.5 - x0) * (x1 - x0) + (<f64>y + 0.5 - y0) * (y1 - y0)) / length;
      const across = ((<f64>y + 0.5 - y0) * (x1 - x0) - (<f64>x + 0.5 - x0) * (y1 - y0)) / length;
      const beyond = most(0, most(-along, along - length));
      if (
        reach > 0
          ? across * across + beyond * beyond > reach * reach
          : beyond > 0 || radius - abs<f64>(across) < <f64>depth - 0.25
      )
        continue;

      const place =
        from + ((to - from) * (repeats ? along : least(length, most(0, along)))) / length;
      const sample = sampleLinear(
        texels,
        width,
        height,
        (repeats ? place - floor<f64>(place) : place) * width,
        (0.5 + across / (2 * halfWidth)) * height,
      );
      const coverage = f32x4.mul(coverageOfDepth(f32x4.splat(depth)), f32x4.splat(opacity));
      blendChannels(pixels + y * rowBytes + (x << 2), f32x4.mul(sample, coverage));
      store<f32>(maskPlace(x, y), 0);
    }
  }
}
