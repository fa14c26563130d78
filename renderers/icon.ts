// A style's `icon`, as both the point renderer and the marker renderer draw it.

import { largest } from '../features/extremes.js';
import type { Bitmap } from '../features/bitmap.js';
import type { Frame, ReachContext } from '../src/engine/renderer.js';
import type { Sizing } from '../src/engine/sizing.js';
import { cornersOf } from '../src/geometry/box.js';
import type { Pixel } from '../src/geometry/pixel.js';
import { Transform } from '../src/geometry/transform.js';
import { checkAmount } from '../src/style/amount.js';
import { anchorFractions } from '../src/style/anchor.js';
import type { Icon } from '../src/style/style.js';

const ORIGIN: Pixel = { x: 0, y: 0 };

/** Draws an icon at a pixel. It draws nothing if there is no image, or if that has not loaded. */
export function drawIcon(icon: Icon, pixel: Pixel, sizing: Sizing, frame: Frame): void {
  const bitmap = icon.image && frame.image(icon.image);
  if (!bitmap) return;

  const corners = iconCorners(icon, bitmap, pixel, sizing);
  frame.surface.image(bitmap, corners, { opacity: icon.opacity, anchor: pixel });
}

/** How many CSS pixels an icon's furthest corner is from its point. It is 0 with no image. */
export function iconReach(icon: Icon, sizing: Sizing, context: ReachContext): number {
  const bitmap = icon.image && context.image(icon.image);
  if (!bitmap) return 0;

  const corners = iconCorners(icon, bitmap, ORIGIN, sizing);
  const distances = corners.map(({ x, y }) => Math.hypot(x, y));
  return largest(distances);
}

/** Where the corners of an icon's image go when the icon is drawn at a pixel. */
function iconCorners(icon: Icon, bitmap: Bitmap, pixel: Pixel, sizing: Sizing): Pixel[] {
  const { anchor = 'center', offset = [0, 0], rotation, scale = 1 } = icon;
  const { width, height } = bitmap;

  // The box is laid out around the origin, and then scaled, turned and moved to the pixel.
  const [anchorFromLeft, anchorFromTop] = anchorFractions(anchor);
  const left = offset[0] - width * anchorFromLeft;
  const top = offset[1] - height * anchorFromTop;
  const box = { left, top, right: left + width, bottom: top + height };

  const totalScale = checkAmount(scale, "an icon's scale") * sizing.symbolScale;
  const transform = Transform.placing(pixel, rotation, totalScale);
  return cornersOf(box).map(({ x, y }) => transform.apply(x, y));
}
