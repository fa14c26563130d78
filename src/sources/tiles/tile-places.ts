// Relates a view to one of the Web Mercator tiles in it.

import type { TileGrid } from '../../../features/tile-grid.js';
import { type Box, boxAround, cornersOf, growBox } from '../../geometry/box.js';
import { WORLD_SIZE } from '../../geometry/mercator.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { View } from '../../geometry/view.js';
import type { PlacedTile } from './mercator-cover.js';

/** Boxes shrink by this share of a slice, so that a slice which only touches one is left out. */
const EDGE_TOLERANCE = 1e-6;

/** The box around a view and a margin of CSS pixels, in a tile's units. */
export function viewBoxInTile(view: View, marginPx: number, grid: TileGrid): Box {
  const { left, top, right, bottom } = view.worldBox(marginPx);
  const tilesPerWorldUnit = 2 ** grid.z / WORLD_SIZE;
  return {
    left: (left * tilesPerWorldUnit - grid.x) * grid.extent,
    top: (top * tilesPerWorldUnit - grid.y) * grid.extent,
    right: (right * tilesPerWorldUnit - grid.x) * grid.extent,
    bottom: (bottom * tilesPerWorldUnit - grid.y) * grid.extent,
  };
}

/** Whether a box in a tile's units holds all of the tile. */
export function coversTile(box: Box, { extent }: TileGrid): boolean {
  return box.left <= 0 && box.top <= 0 && box.right >= extent && box.bottom >= extent;
}

/** The tiles of a deeper level that are in view and within a tile's corners, row by row. */
export function slicesInView(view: View, corners: readonly Pixel[], level: number): PlacedTile[] {
  const side = WORLD_SIZE / 2 ** level;
  const pixelsToWorld = view.transform.inverse();
  const tileBox = boxAround(corners.map(({ x, y }) => pixelsToWorld.apply(x, y)));
  const viewBox = view.worldBox();
  const overlap = {
    left: Math.max(tileBox.left, viewBox.left),
    top: Math.max(tileBox.top, viewBox.top),
    right: Math.min(tileBox.right, viewBox.right),
    bottom: Math.min(tileBox.bottom, viewBox.bottom),
  };
  const { left, top, right, bottom } = growBox(overlap, -side * EDGE_TOLERANCE);

  const slices: PlacedTile[] = [];
  for (let y = Math.floor(top / side); y * side < bottom; y++) {
    for (let x = Math.floor(left / side); x * side < right; x++) {
      const box = { left: x * side, top: y * side, right: (x + 1) * side, bottom: (y + 1) * side };
      const sliceCorners = cornersOf(box).map((corner) => view.transform.apply(corner.x, corner.y));
      slices.push({ id: { z: level, x, y }, view, corners: sliceCorners });
    }
  }
  return slices;
}
