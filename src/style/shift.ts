/** A distance by which to move something from where it would be drawn. */
export interface Shift {
  /** CSS pixels to the right, or to the east if `alignment` is `'map'`. */
  readonly x: number;
  /** CSS pixels down, or to the south if `alignment` is `'map'`. */
  readonly y: number;
  /** Whether the direction turns with the map, or is fixed to the image. Default `'viewport'`. */
  readonly alignment?: 'map' | 'viewport';
}
