export { type Box, boxAround, boxesMeet, cornersOf, grownBox, joinBoxes } from './box.js';
export { CSS_PIXELS_PER_INCH, MM_PER_INCH, MM_PER_PX } from './units.js';

/** A place on the image, in CSS pixels from its top left corner. */
export interface Pixel {
  /** CSS pixels to the right of the image's left edge. */
  readonly x: number;
  /** CSS pixels below the image's top edge. */
  readonly y: number;
}
