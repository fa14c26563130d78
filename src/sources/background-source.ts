import type { Geometry } from '../../features/geometry.js';
import { PolygonFeature } from '../../features/polygon-feature.js';
import type { Bounds } from '../../features/bounds.js';
import type { TileOrigin } from '../../features/tile-grid.js';
import { WORLD_SIZE } from '../geometry/mercator.js';
import { cornersOf } from '../geometry/box.js';
import { GLOBE } from '../geometry/projection.js';
import type { View } from '../geometry/view.js';
import { type Batch, Source } from './source.js';
import { createTileGeometry, POLYGON_TYPE } from './tiles/tile-geometry.js';

/** Supplies a background layer with one polygon, which covers whatever is in view. */
export class BackgroundSource extends Source<PolygonFeature> {
  readonly space = 'lonlat';
  readonly known = [];
  override readonly isPickable = false;

  extents(): Bounds[] {
    return [];
  }

  query(view: View): Promise<Batch<PolygonFeature>[]> {
    const isCurved = view.projection.isCurved;
    const polygon = new PolygonFeature(isCurved ? GLOBE : rectangleAround(view));
    return Promise.resolve([{ features: [polygon], view }]);
  }
}

/** Makes a rectangle that reaches well past a Web Mercator view on every side. */
function rectangleAround(view: View): Geometry {
  const marginPx = Math.max(view.width, view.height);
  const corners = cornersOf(view.worldBox(marginPx));
  const closedRing = [...corners, corners[0]];
  const coordinates = Float64Array.from(closedRing.flatMap(({ x, y }) => [x, y]));

  // With this extent, the units of the top tile are world units. Unlike degrees, they can describe
  // places that are past the world's edges.
  const origin: TileOrigin = { grid: { z: 0, x: 0, y: 0, extent: WORLD_SIZE }, type: POLYGON_TYPE };
  return createTileGeometry('rings', coordinates, [0, coordinates.length], origin);
}
