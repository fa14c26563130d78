// A label has up to two parts: its text and its icon. This is the geometry that they share: where
// a part goes, and how much room it keeps clear of other labels.

import type { Box } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import type { View } from '../geometry/view.js';
import { DEFAULT_PADDING_PX, type Placing } from '../style/label.js';

export const ORIGIN: Pixel = { x: 0, y: 0 };
/** Vertical text is laid out in horizontal lines, and then turned clockwise by this. */
export const VERTICAL_TURN_DEGREES = 90;

/** How far a part's `shift` moves it, in pixels. */
export function shiftInPixels({ shift }: Placing, view: View): Pixel {
  return shift ? view.shiftInPixels(shift) : ORIGIN;
}

/**
 * Where a part's origin goes. It starts at `site`, the point that is labelled, and is moved by the
 * part's own `shift` and by `anchorShift`, the move that one of the label's `anchors` calls for.
 */
export function partOrigin(site: Pixel, view: View, placing: Placing, anchorShift: Pixel): Pixel {
  const shift = shiftInPixels(placing, view);
  return { x: site.x + shift.x + anchorShift.x, y: site.y + shift.y + anchorShift.y };
}

/** The upright box that a part keeps clear: its own, padded, and turned about the origin. */
export function paddedBox(box: Box, placing: Placing, rotationDegrees: number): Box {
  const { padding = DEFAULT_PADDING_PX } = placing;
  const paddings = [padding].flat();
  // As in CSS, one number pads all four sides. In a longer list, a side that is left out has the
  // padding of the opposite side.
  const [top, right = top, bottom = top, left = right] = paddings;

  return Transform.rotation(rotationDegrees).applyToBox({
    left: box.left - left,
    top: box.top - top,
    right: box.right + right,
    bottom: box.bottom + bottom,
  });
}

/** The box around a circle. */
export function squareAround({ x, y }: Pixel, radius: number): Box {
  return { left: x - radius, top: y - radius, right: x + radius, bottom: y + radius };
}
