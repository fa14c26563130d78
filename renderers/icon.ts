// A style's `icon`, as both the point renderer and the marker renderer draw it.

import type { Bitmap } from '../features/bitmap.js';
import type { Frame, ReachContext } from '../src/engine/renderer.js';
import type { Sizing } from '../src/engine/sizing.js';
import { StyleError } from '../src/errors/style-error.js';
import { Path } from '../src/geometry/path.js';
import type { Pixel } from '../src/geometry/pixel.js';
import type { Anchor } from '../src/style/anchor.js';
import type { Icon } from '../src/style/style.js';
import { cornersOf } from './corners.js';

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
  return corners.reduce((furthest, { x, y }) => Math.max(furthest, Math.hypot(x, y)), 0);
}

/** Where the corners of an icon's image go when the icon is drawn at a pixel. */
function iconCorners(icon: Icon, bitmap: Bitmap, pixel: Pixel, sizing: Sizing): Pixel[] {
  const { anchor = 'center', offset = [0, 0], rotation, scale = 1 } = icon;
  if (!Number.isFinite(scale) || scale < 0) {
    throw new StyleError(`an icon's scale must be a number from 0 up, not ${scale}`);
  }

  // The box is laid out around the origin, and then scaled, turned and moved to the pixel.
  const { width, height } = bitmap;
  const left = offset[0] - width * anchorShare(anchor, 'left', 'right');
  const top = offset[1] - height * anchorShare(anchor, 'top', 'bottom');
  const box = Path.line(cornersOf({ left, top, right: left + width, bottom: top + height }));

  const [corners] = box.at(pixel, { rotation, scale: scale * sizing.symbolScale }).parts();
  return corners;
}

/** How far an anchor is from one side of its box to the opposite one, from 0 to 1. */
function anchorShare(anchor: Anchor, firstSide: string, lastSide: string): number {
  if (anchor.includes(firstSide)) return 0;
  if (anchor.includes(lastSide)) return 1;
  return 0.5;
}
