import type { ElevationFeature } from '../../../features/elevation-feature.js';
import { ImageFeature } from '../../../features/image-feature.js';
import type { Bounds } from '../../../features/bounds.js';
import type { TileOrigin } from '../../../features/tile-grid.js';
import { boxAround, boxesMeet, growBox } from '../../geometry/box.js';
import type { View } from '../../geometry/view.js';
import { type Batch, type GapFinder, type QueryContext, Source } from '../source.js';
import { ElevationCache } from './elevation-cache.js';
import { type HeightEncoding, indexByTileKey, type RasterTile } from './raster-tile.js';
import { createTileGeometry, POLYGON_TYPE } from './tile-geometry.js';
import type { TileSet } from './tile-set.js';
import { warpHeights, warpImagery } from './warped-features.js';

type RasterFeature = ImageFeature | ElevationFeature;

/** Slopes at a tile's edge need its neighbours, so tiles this near to the view are loaded too. */
const NEIGHBOUR_MARGIN_PX = 16;
/** Warping samples a little way outside the view. */
const WARP_MARGIN_PX = 2;
/** Keeps rounding errors from deciding a case that lies exactly on a boundary. */
const EPSILON_PX = 1e-6;
const UNIT_SQUARE = Float64Array.of(0, 0, 1, 0, 1, 1, 0, 1);

/** Supplies a layer with tiles of imagery, or with tiles of heights if it is given an encoding. */
export class RasterSource extends Source<RasterFeature> {
  readonly space = 'lonlat';
  readonly known = [];
  override readonly isPickable = false;
  override readonly gaps: GapFinder | undefined;
  /** It is `undefined` for imagery. */
  private readonly elevation: ElevationCache | undefined;

  constructor(
    private readonly tiles: TileSet<RasterTile>,
    encoding?: HeightEncoding,
  ) {
    super();
    this.gaps = tiles.gaps;
    this.elevation = encoding && new ElevationCache(encoding);
  }

  extents(): Bounds[] {
    const { bounds } = this.tiles.info;
    return bounds ? [bounds] : [];
  }

  query(view: View, _marginPx: number, context: QueryContext): Promise<Batch<RasterFeature>[]> {
    const isCurved = view.projection.isCurved;
    return isCurved ? this.queryCurved(view, context) : this.queryMercator(view, context);
  }

  /** In any projection but Web Mercator, the tiles are warped into one picture. */
  private async queryCurved(view: View, context: QueryContext): Promise<Batch<RasterFeature>[]> {
    const tilesInView = await this.tiles.loadInView(view, WARP_MARGIN_PX, context);
    if (tilesInView.length === 0) return [];

    const tiles = tilesInView.map(({ content }) => content);
    if (this.elevation) return [warpHeights(tiles, view, this.elevation.encoding)];
    return [warpImagery(tiles, view)];
  }

  /** In Web Mercator, each tile is a feature in a batch of its own. */
  private async queryMercator(view: View, context: QueryContext): Promise<Batch<RasterFeature>[]> {
    const { elevation } = this;
    const marginPx = elevation ? NEIGHBOUR_MARGIN_PX : 0;
    const tiles = await this.tiles.loadInView(snapToPixels(view), marginPx, context);
    const loadedTiles = indexByTileKey(tiles.map(({ content }) => content));

    const viewBox = growBox(view.pixelBox(), -EPSILON_PX);
    const visibleTiles = tiles.filter(({ corners }) => boxesMeet(boxAround(corners!), viewBox));
    return visibleTiles.map(({ content, view: tileView, corners }) => {
      const feature = elevation ? elevation.get(content, loadedTiles) : toImageFeature(content);
      return { features: [feature], view: tileView, tile: corners };
    });
  }
}

/**
 * Moves a view by at most half a pixel, so that the world starts on a whole one. Imagery is sharp
 * only then.
 */
function snapToPixels(view: View): View {
  const { pixelRatio, transform } = view;
  const isAlignedWithGrid = view.bearing % 90 === 0;
  if (!isAlignedWithGrid) return snapFocus(view);

  // At a pixel ratio of 2, MapLibre snaps to whole CSS pixels and not to device pixels.
  const stopsPerPx = pixelRatio === 2 ? 1 : pixelRatio;

  function distanceToStop(offsetPx: number): number {
    const snappedPx = Math.round(offsetPx * stopsPerPx + EPSILON_PX) / stopsPerPx;
    return snappedPx - offsetPx;
  }

  return view.shifted({ x: distanceToStop(transform.dx), y: distanceToStop(transform.dy) });
}

/** At any other bearing, MapLibre puts a whole pixel of the world in the middle of the picture. */
function snapFocus(view: View): View {
  const { focus, transform } = view;
  const { scale } = transform;
  const exact = transform.apply(focus.x, focus.y);
  const snappedX = Math.round(focus.x * scale) / scale;
  const snappedY = Math.round(focus.y * scale) / scale;
  const snapped = transform.apply(snappedX, snappedY);
  return view.shifted({ x: exact.x - snapped.x, y: exact.y - snapped.y });
}

function toImageFeature({ z, x, y, bitmap }: RasterTile): ImageFeature {
  const origin: TileOrigin = { grid: { z, x, y, extent: 1 }, type: POLYGON_TYPE };
  const corners = createTileGeometry('rings', UNIT_SQUARE, [0, UNIT_SQUARE.length], origin);
  return new ImageFeature({ image: bitmap, corners });
}
