/** Rounding may leave a computed zoom this far short of the whole number that it stands for. */
export const ZOOM_TOLERANCE = 1e-9;

/** The whole zoom level at which tiles are chosen, and filters and layout are evaluated. */
export function wholeZoom(zoom: number): number {
  return Math.floor(zoom + ZOOM_TOLERANCE);
}
