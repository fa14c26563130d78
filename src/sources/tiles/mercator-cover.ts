import type { Bounds } from '../../../features/bounds.js';
import { ViewError } from '../../geometry/view-error.js';
import { MERCATOR, WORLD_SIZE } from '../../geometry/mercator.js';
import { type Box, boxesMeet, cornersOf, growBox } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import type { TileId } from './tile-id.js';

const MAX_TILES_IN_VIEW = 8192;
/** Boxes shrink by this share of a tile, so that a tile which only touches one is left out. */
const EDGE_TOLERANCE = 1e-9;

/** Says which tiles of a pyramid may be used to cover a view. */
export interface CoverOptions {
  /** The zoom level that suits the view. */
  readonly level: number;
  /** How far outside the view a tile may be and still count. */
  readonly marginPx: number;
  /** The area in which the pyramid has tiles. Default the whole world. */
  readonly bounds: Bounds | undefined;
}

/** A tile, and where it shows in a view. */
export interface PlacedTile {
  readonly id: TileId;
  /** The view of the copy of the world that the tile is in. */
  readonly view: View;
  readonly corners: readonly Pixel[];
}

/**
 * Lists the tiles that show in a Web Mercator view, row by row. The world repeats to the east and
 * the west, so a tile is listed once for each copy of it that shows.
 */
export function coverMercatorView(view: View, options: CoverOptions): PlacedTile[] {
  const { level, marginPx, bounds } = options;
  // All boxes and sizes here are in world units.
  const tilesPerSide = 2 ** level;
  const tileSize = WORLD_SIZE / tilesPerSide;
  const tolerance = tileSize * EDGE_TOLERANCE;
  const viewBox = growBox(view.worldBox(marginPx), -tolerance);
  checkTileCount(viewBox, tileSize);
  const dataBox = bounds && growBox(MERCATOR.boundsToWorld(bounds), -tolerance);

  const firstRow = Math.max(0, Math.floor(viewBox.top / tileSize));
  const rowLimit = Math.min(tilesPerSide, viewBox.bottom / tileSize);
  const firstColumn = Math.floor(viewBox.left / tileSize);
  const columnLimit = viewBox.right / tileSize;

  const tiles: PlacedTile[] = [];
  for (let y = firstRow; y < rowLimit; y++) {
    for (let column = firstColumn; column < columnLimit; column++) {
      // `column` runs on through the copies of the world, while `x` wraps around.
      const x = ((column % tilesPerSide) + tilesPerSide) % tilesPerSide;
      const box = tileBox(x, y, tileSize);
      if (dataBox && !overlapsData(box, dataBox)) continue;

      const copyView = column === x ? view : shiftWorldEast(view, (column - x) * tileSize);
      const corners = cornersOf(box).map((corner) => copyView.transform.apply(corner.x, corner.y));
      tiles.push({ id: { z: level, x, y }, view: copyView, corners });
    }
  }
  return tiles;
}

function checkTileCount({ left, top, right, bottom }: Box, tileSize: number): void {
  const columns = (right - left) / tileSize;
  const rows = Math.min(WORLD_SIZE, bottom - top) / tileSize;
  if (columns * rows > MAX_TILES_IN_VIEW) {
    throw new ViewError(`the view needs more than ${MAX_TILES_IN_VIEW} tiles`);
  }
}

function tileBox(x: number, y: number, tileSize: number): Box {
  return {
    left: x * tileSize,
    top: y * tileSize,
    right: (x + 1) * tileSize,
    bottom: (y + 1) * tileSize,
  };
}

function overlapsData(box: Box, dataBox: Box): boolean {
  if (boxesMeet(box, dataBox)) return true;

  // Data that crosses the antimeridian runs on into the next copy of the world.
  const boxInNextCopy = { ...box, left: box.left + WORLD_SIZE, right: box.right + WORLD_SIZE };
  return boxesMeet(boxInNextCopy, dataBox);
}

function shiftWorldEast(view: View, worldUnits: number): View {
  const translation = new Transform(1, 0, worldUnits, 0);
  return view.with({ transform: view.transform.after(translation) });
}
