import { Geometry } from '../../features/geometry.js';
import { PolygonFeature } from '../../features/polygon-feature.js';
import type { Bounds } from '../../features/position.js';
import { WORLD_SIZE } from '../geometry/mercator.js';
import { cornersOf } from '../geometry/pixel.js';
import { GLOBE } from '../geometry/projection.js';
import type { View } from '../geometry/view.js';
import { type Batch, Source } from './source.js';

/** One polygon that covers whatever is in view: a background. */
export class CoverSource extends Source<PolygonFeature> {
  readonly space = 'lonlat';
  readonly known = [];
  override readonly isPickable = false;

  extents(): Bounds[] {
    return [];
  }

  query(view: View): Promise<Batch<PolygonFeature>[]> {
    if (view.projection.home)
      return Promise.resolve([{ features: [new PolygonFeature(GLOBE)], view }]);
    const corners = cornersOf(view.sheetBox(Math.max(view.width, view.height)));
    const pairs = Float64Array.from([...corners, corners[0]].flatMap(({ x, y }) => [x, y]));
    const geometry = new Geometry(
      'rings',
      'lonlat',
      pairs,
      [0, pairs.length],
      undefined,
      undefined,
      { grid: { z: 0, x: 0, y: 0, extent: WORLD_SIZE }, type: 3 },
    );
    return Promise.resolve([{ features: [new PolygonFeature(geometry)], view }]);
  }
}
