import type { Bounds } from '../../../features/position.js';
import { positionInTile } from '../../../features/tile-grid.js';
import { ViewError } from '../../geometry/camera.js';
import { boxesMeet, grownBox } from '../../geometry/pixel.js';
import type { View } from '../../geometry/view.js';
import type { TileId } from './archive.js';

/** Near a pole, Web Mercator has far more tiles than the picture needs. Past this many for each 512 px square of it, a coarser level is used. */
const TILES_PER_SQUARE = 24;
/** A tile's box is found from samples, and may be short by this share of its size. */
const SLACK = 0.1;

/** The tiles that show in a view in another projection, found by halving from the top of the pyramid. */
export function tilesUnder(
  view: View,
  marginPx: number,
  levels: readonly [least: number, most: number],
  covered: Bounds | undefined,
): TileId[] {
  const seen = view.sheetBox(marginPx);
  const most = TILES_PER_SQUARE * Math.ceil(view.width / 512) * Math.ceil(view.height / 512);
  const [lon, lat] = view.center;
  const shows = ({ z, x, y }: TileId): boolean => {
    const [[west, north], [east, south]] = [0, 1].map((side) =>
      positionInTile({ z, x, y, extent: 1 }, side, side),
    );
    if (
      covered &&
      (south > covered[3] ||
        north < covered[1] ||
        (covered[0] <= covered[2] && (west > covered[2] || east < covered[0])))
    )
      return false;
    const box = view.projection.boxOf([west, south, east, north]);
    return (
      z < 2 ||
      (lon >= west && lon <= east && lat >= south && lat <= north) ||
      (box.left <= box.right &&
        boxesMeet(
          seen,
          grownBox(box, SLACK * Math.max(box.right - box.left, box.bottom - box.top)),
        ))
    );
  };
  let tiles: TileId[] = [{ z: 0, x: 0, y: 0 }];
  for (let z = 1; z <= levels[1]; z++) {
    const finer = tiles
      .flatMap(({ x, y }) =>
        [0, 1, 2, 3].map((i) => ({ z, x: 2 * x + (i & 1), y: 2 * y + (i >> 1) })),
      )
      .filter(shows);
    if (finer.length > most && z > levels[0]) break;
    if (finer.length > 64 * most)
      throw new ViewError(`the view needs more than ${64 * most} tiles`);
    tiles = finer;
  }
  return tiles;
}
