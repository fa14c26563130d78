import type { Properties } from '../../../features/feature.js';
import { LineFeature } from '../../../features/line-feature.js';
import { PointFeature } from '../../../features/point-feature.js';
import { PolygonFeature } from '../../../features/polygon-feature.js';
import { signedArea } from '../../../features/ring.js';
import type { TileOrigin } from '../../../features/tile-grid.js';
import { reversePairs } from '../../geometry/pairs.js';
import { createTileGeometry, LINE_TYPE, POINT_TYPE } from './tile-geometry.js';

/** Tiles decode into the ordinary feature classes. */
export type TileFeature = PointFeature | LineFeature | PolygonFeature;

/**
 * Makes a feature of the class that `origin.type` calls for, from coordinates in tile units. A
 * polygon's coordinates may be reversed in place.
 */
export function createTileFeature(
  origin: TileOrigin,
  coordinates: Float64Array,
  offsets: readonly number[],
  properties: Properties,
  id: string | number | undefined,
): TileFeature {
  if (origin.type === POINT_TYPE) {
    const points = createTileGeometry('points', coordinates, offsets, origin);
    return new PointFeature(points, properties, { id });
  }
  if (origin.type === LINE_TYPE) {
    const lines = createTileGeometry('lines', coordinates, offsets, origin);
    return new LineFeature(lines, properties, { id });
  }
  const outerRings = orientRings(coordinates, offsets);
  const rings = createTileGeometry('rings', coordinates, offsets, origin, outerRings);
  return new PolygonFeature(rings, properties, { id });
}

/**
 * Sorts a polygon's rings into outer rings and holes. The first ring that has any area is an outer
 * one, and so is each ring that winds the same way. If that is the wrong way for a vector tile, the
 * rings are reversed in place.
 *
 * Returns the indexes of the outer rings, or `undefined` if ring 0 is the only one.
 */
function orientRings(coordinates: Float64Array, offsets: readonly number[]): number[] | undefined {
  let outerRings: number[] | undefined;
  let outerWinding = 0;
  for (let ring = 0; ring < offsets.length - 1; ring++) {
    const start = offsets[ring];
    const end = offsets[ring + 1];
    const area = signedArea(coordinates, start, end);
    outerWinding ||= Math.sign(area);
    if (outerWinding < 0) reversePairs(coordinates, start, end);

    const isOuter = area * outerWinding > 0;
    if (ring > 0 && isOuter) {
      outerRings ??= [0];
      outerRings.push(ring);
    }
  }
  return outerRings;
}
