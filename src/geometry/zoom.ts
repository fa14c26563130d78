/** A zoom that has been worked out may fall short of a whole number by this much, and still counts as it. */
export const ZOOM_SLACK = 1e-9;

/** The whole zoom at which tiles, filters and layout are taken. */
export function levelOf(zoom: number): number {
  return Math.floor(zoom + ZOOM_SLACK);
}
