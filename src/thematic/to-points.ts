import polylabel from 'polylabel';
import { PointFeature } from '../../features/point-feature.js';
import { PolygonFeature } from '../../features/polygon-feature.js';
import type { Bounds } from '../../features/bounds.js';
import type { Position } from '../../features/position.js';
import { signedArea } from '../../features/ring.js';
import type { AnyFeature } from '../engine/coverage.js';

/** An outer ring, followed by its holes. */
type Polygon = Position[][];

/** The search for a polygon's middle stops within this many parts of the polygon's size. */
const SEARCH_PRECISION_PARTS = 50;
/** A wider feature may cross the antimeridian, where its coordinates jump. */
const MAX_SEARCHED_WIDTH = 180;

/**
 * Turns a feature into plain points with the same properties: one for each position of a point
 * feature, or else a single one in the middle of the feature.
 */
export function toPoints(feature: AnyFeature): PointFeature<object>[] {
  const bounds = feature.bounds();
  const [west, south, east, north] = bounds;
  const isAtOnePlace = west === east && south === north;
  if (feature.constructor === PointFeature && isAtOnePlace) return [feature];

  const positions =
    feature instanceof PointFeature ? feature.positions : [findMiddle(feature, bounds)];
  // Given as the options, the feature passes on its id and its space.
  return positions.map((position) => new PointFeature(position, feature.properties, feature));
}

/**
 * For polygons, this is the pole of inaccessibility of the largest one: the point inside it that is
 * furthest from its edge. Where that cannot be found, it is the centre of the bounds.
 */
function findMiddle(feature: AnyFeature, bounds: Bounds): Position {
  if (!(feature instanceof PolygonFeature)) return centerOf(bounds);

  const largest = feature.polygons.reduce((largestSoFar, polygon) =>
    measureArea(polygon) > measureArea(largestSoFar) ? polygon : largestSoFar,
  );
  const area = measureArea(largest);
  const [west, , east] = bounds;
  if (area > 0 && east - west < MAX_SEARCHED_WIDTH) {
    const precision = Math.sqrt(area) / SEARCH_PRECISION_PARTS;
    const [x, y] = polylabel(largest as [number, number][][], precision);
    return [x, y];
  }
  return centerOf(new PolygonFeature(largest, {}, feature).bounds());
}

/** The area inside a polygon's outer ring, in the square of its coordinates' unit. */
function measureArea([outerRing]: Polygon): number {
  const pairs = outerRing.flatMap(([x, y]) => [x, y]);
  return Math.abs(signedArea(pairs));
}

function centerOf([west, south, east, north]: Bounds): Position {
  return [(west + east) / 2, (south + north) / 2];
}
