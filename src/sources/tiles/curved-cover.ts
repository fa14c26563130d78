import type { Bounds } from '../../../features/bounds.js';
import { ViewError } from '../../geometry/view-error.js';
import { type Box, boxesMeet, growBox } from '../../geometry/box.js';
import type { View } from '../../geometry/view.js';
import type { CoverOptions } from './mercator-cover.js';
import { tileBounds, type TileId } from './tile-id.js';

/**
 * Near a pole, Web Mercator has far more tiles than a picture needs. A coarser level is used if
 * there would be more than this many for each square of the picture.
 */
const TILES_PER_SQUARE = 24;
const SQUARE_SIZE_PX = 512;
/** If the pyramid has no coarser level, a view may go over that budget by this factor. */
const MAX_BUDGET_FACTOR = 64;
/** A tile's projected box is found from samples, and may be short by this share of its size. */
const BOX_TOLERANCE = 0.1;
/** Tiles of lower levels are too large for samples to be trusted, and are taken to show. */
const FIRST_TESTED_LEVEL = 2;

interface CurvedCoverOptions extends CoverOptions {
  /** The coarsest level that the pyramid has. */
  readonly minLevel: number;
}

/**
 * Lists the tiles that show in a view whose projection is not Web Mercator. It walks down from the
 * top of the pyramid, splitting each tile that shows into its four children.
 */
export function coverCurvedView(view: View, options: CurvedCoverOptions): TileId[] {
  const { level, minLevel, marginPx, bounds: dataBounds } = options;
  const viewBox = view.worldBox(marginPx);
  const [centerLon, centerLat] = view.center;
  const squaresAcross = Math.ceil(view.width / SQUARE_SIZE_PX);
  const squaresDown = Math.ceil(view.height / SQUARE_SIZE_PX);
  const budget = TILES_PER_SQUARE * squaresAcross * squaresDown;
  const limit = MAX_BUDGET_FACTOR * budget;

  function mayShow(id: TileId): boolean {
    const bounds = tileBounds(id);
    if (dataBounds && liesOutside(bounds, dataBounds)) return false;
    if (id.z < FIRST_TESTED_LEVEL || contains(bounds, centerLon, centerLat)) return true;
    return mayOverlap(view.projection.boundsToWorld(bounds), viewBox);
  }

  let tiles: TileId[] = [{ z: 0, x: 0, y: 0 }];
  for (let z = 1; z <= level; z++) {
    const children = tiles.flatMap(childrenOf).filter(mayShow);
    if (children.length > budget && z > minLevel) break;
    if (children.length > limit) throw new ViewError(`the view needs more than ${limit} tiles`);
    tiles = children;
  }
  return tiles;
}

function childrenOf(parent: TileId): TileId[] {
  const z = parent.z + 1;
  const x = 2 * parent.x;
  const y = 2 * parent.y;
  return [
    { z, x, y },
    { z, x: x + 1, y },
    { z, x, y: y + 1 },
    { z, x: x + 1, y: y + 1 },
  ];
}

/** Data that crosses the antimeridian is tested by latitude alone. */
function liesOutside([west, south, east, north]: Bounds, dataBounds: Bounds): boolean {
  const [dataWest, dataSouth, dataEast, dataNorth] = dataBounds;
  if (south > dataNorth || north < dataSouth) return true;
  return dataWest <= dataEast && (west > dataEast || east < dataWest);
}

function contains([west, south, east, north]: Bounds, lon: number, lat: number): boolean {
  return lon >= west && lon <= east && lat >= south && lat <= north;
}

function mayOverlap(tileBox: Box, viewBox: Box): boolean {
  // The box is inside out if the projection shows no part of the tile.
  const isOnMap = tileBox.left <= tileBox.right;
  if (!isOnMap) return false;

  const size = Math.max(tileBox.right - tileBox.left, tileBox.bottom - tileBox.top);
  return boxesMeet(viewBox, growBox(tileBox, BOX_TOLERANCE * size));
}
