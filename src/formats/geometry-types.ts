import type { Geometry } from 'geojson';

/** The `type` of a GeoJSON geometry, such as `'MultiPolygon'`. */
export type GeometryType = Geometry['type'];

/** The `kind` of the built-in feature class that each type of GeoJSON geometry is read as. */
export const FEATURE_KIND_BY_GEOMETRY_TYPE: ReadonlyMap<GeometryType, string> = new Map([
  ['Point', 'point'],
  ['MultiPoint', 'point'],
  ['LineString', 'line'],
  ['MultiLineString', 'line'],
  ['Polygon', 'polygon'],
  ['MultiPolygon', 'polygon'],
  ['GeometryCollection', 'group'],
]);

const GEOMETRY_TYPES = [...FEATURE_KIND_BY_GEOMETRY_TYPE.keys()];

/** The type of geometry that a name in any letter case stands for, spelled as in GeoJSON. */
export function parseGeometryType(name: unknown): GeometryType | undefined {
  if (typeof name !== 'string') return undefined;
  const lowerCaseName = name.toLowerCase();
  return GEOMETRY_TYPES.find((type) => type.toLowerCase() === lowerCaseName);
}
