/** A point in any flat space: world units, tile units or pixels. In all of them, y points down. */
export interface Point {
  readonly x: number;
  readonly y: number;
}
