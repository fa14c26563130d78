/** From this zoom in, slopes are drawn as they are. */
const TRUE_SLOPE_ZOOM = 15;

/**
 * How many times steeper to draw the slopes of an elevation grid at a zoom. A coarse grid flattens
 * the land, so the boost grows with each level that the map is zoomed out.
 */
export function reliefBoost(zoom: number): number {
  const levelsOut = Math.max(0, TRUE_SLOPE_ZOOM - zoom);
  return 2 ** (levelsOut * doublingsPerLevel(zoom));
}

function doublingsPerLevel(zoom: number): number {
  if (zoom < 2) return 0.4;
  if (zoom < 4.5) return 0.35;
  return 0.3;
}
