/** A place on the image, in CSS pixels from its top left corner. */
export interface Pixel {
  /** CSS pixels to the right of the image's left edge. */
  readonly x: number;
  /** CSS pixels below the image's top edge. */
  readonly y: number;
}
