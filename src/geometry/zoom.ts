/** Rounding may leave a computed zoom this far short of the whole number that it stands for. */
export const ZOOM_SLACK = 1e-9;

/** The whole zoom level at which tiles are chosen, and filters and layout are evaluated. */
export function levelOf(zoom: number): number {
  return Math.floor(zoom + ZOOM_SLACK);
}
