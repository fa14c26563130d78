import type { Box } from '../src/geometry/box.js';
import type { Pixel } from '../src/geometry/pixel.js';

/** The corners of a box, in the order in which `Surface.image` takes them. */
export function cornersOf({ left, top, right, bottom }: Box): Pixel[] {
  return [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
}
