// The geometry that the text and the icon of a label have in common: where a part goes, and how
// much room it keeps.

import type { Box } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import type { View } from '../geometry/view.js';
import type { Placing } from '../style/label.js';

export const ORIGIN: Pixel = { x: 0, y: 0 };
export const DEFAULT_PADDING_PX = 2;
/** Vertical text is laid out in horizontal lines, and then turned clockwise by this. */
export const VERTICAL_TURN_DEGREES = 90;

/** How far a part's `shift` moves it, in pixels. */
export function shiftInPixels({ shift }: Placing, view: View): Pixel {
  return shift ? view.shiftInPixels(shift) : ORIGIN;
}

/** Where a part's origin goes: to its site, moved by its `shift` and by `anchorShift`. */
export function partOrigin(site: Pixel, view: View, placing: Placing, anchorShift: Pixel): Pixel {
  const shift = shiftInPixels(placing, view);
  return { x: site.x + shift.x + anchorShift.x, y: site.y + shift.y + anchorShift.y };
}

/** The upright box that a part keeps clear: its own, padded, and turned about the origin. */
export function paddedBox(box: Box, placing: Placing, rotationDegrees: number): Box {
  // As in CSS, a side that the list leaves out has the padding of the opposite side.
  const { padding = DEFAULT_PADDING_PX } = placing;
  const [top, right = top, bottom = top, left = right] = [padding].flat();

  return Transform.placing(ORIGIN, rotationDegrees).applyToBox({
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
