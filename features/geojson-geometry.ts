// Checks on a GeoJSON geometry that is about to be read as a feature.

import type * as GeoJSON from 'geojson';
import { checkGeometryDepth } from './nested-lists.js';

type GeometryType = GeoJSON.GeoJsonGeometryTypes;
type GeometryOfType<T extends GeometryType> = Extract<GeoJSON.Geometry, { type: T }>;

/**
 * Returns the geometry of a GeoJSON feature, and throws unless it is of one of the allowed types.
 * `kind` names the feature class in the message.
 */
export function requireGeometry<T extends GeometryType>(
  { geometry }: GeoJSON.Feature,
  kind: string,
  allowedTypes: readonly T[],
): GeometryOfType<T> {
  if (!allowedTypes.includes(geometry.type as T)) {
    const allowed = allowedTypes.join(' or ');
    throw new TypeError(`a "${kind}" feature needs a ${allowed}, not a ${geometry.type}`);
  }
  return geometry as GeometryOfType<T>;
}

/**
 * Whether a geometry has no shape. GeoJSON can say so with a null geometry, null coordinates, empty
 * lists of coordinates, or a collection of nothing but empty geometries.
 */
export function isEmptyGeometry(geometry: GeoJSON.Geometry | null | undefined, depth = 0): boolean {
  checkGeometryDepth(depth);
  if (!geometry) return true;
  if (geometry.type === 'GeometryCollection') {
    const { geometries } = geometry;
    return (
      Array.isArray(geometries) && geometries.every((member) => isEmptyGeometry(member, depth + 1))
    );
  }
  return geometry.coordinates === null || isOnlyEmptyLists(geometry.coordinates, 0);
}

/** Whether a value is lists all the way down, such as `[]` or `[[], []]`. */
function isOnlyEmptyLists(value: unknown, depth: number): boolean {
  checkGeometryDepth(depth);
  return Array.isArray(value) && value.every((item) => isOnlyEmptyLists(item, depth + 1));
}
