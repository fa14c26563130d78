// Looks into parsed JSON that is meant to be GeoJSON, but may hold anything.

import type { FeatureJSON } from '../../features/feature.js';
import { parseGeometryType } from './geometry-types.js';

/** The members of a GeoJSON object that tell what it is, before anything has checked them. */
interface UncheckedGeoJSON {
  readonly type?: unknown;
  readonly features?: unknown;
  readonly geometry?: unknown;
}

/** A "crs" member, as in the GeoJSON of 2008, or just a name. */
type CrsMember = string | { readonly properties?: CrsProperties | null } | null;

interface CrsProperties {
  readonly name?: unknown;
  readonly code?: unknown;
  readonly href?: unknown;
}

interface ObjectWithCrs {
  readonly crs?: CrsMember;
  readonly geometry?: { readonly crs?: CrsMember } | null;
}

/** The records in a collection, a feature, a geometry or a list of those. Throws for other JSON. */
export function listRecords(json: unknown): unknown[] {
  if (Array.isArray(json)) {
    return json.flatMap((item: unknown) =>
      isFeatureCollection(item) ? listRecords(item) : [item],
    );
  }

  const { type, features, geometry } = (json ?? {}) as UncheckedGeoJSON;
  const isOneRecord =
    type === 'Feature' || parseGeometryType(type) !== undefined || geometry !== undefined;
  if (isOneRecord) return [json];
  if (Array.isArray(features)) return features;

  if (type === 'FeatureCollection') {
    throw new TypeError('the FeatureCollection has no list of "features"');
  }
  if (type === undefined) throw new TypeError('it is not GeoJSON: it has no "type"');
  throw new TypeError(`it is not GeoJSON: its type is ${JSON.stringify(type).slice(0, 40)}`);
}

/** Whether a value's `type` is "FeatureCollection". Its other members may still be wrong. */
export function isFeatureCollection(json: unknown): json is UncheckedGeoJSON {
  return (json as UncheckedGeoJSON | null | undefined)?.type === 'FeatureCollection';
}

/** The coordinate system that an object's "crs" member names. PostGIS puts it in the geometry. */
export function findDeclaredCrs(json: unknown): string | undefined {
  const object = (json ?? {}) as ObjectWithCrs;
  const crs = object.crs === undefined ? object.geometry?.crs : object.crs;
  if (typeof crs === 'string') return crs;

  const properties = crs?.properties;
  const name = properties?.name ?? properties?.code ?? properties?.href;
  return typeof name === 'string' || typeof name === 'number' ? String(name) : undefined;
}

/**
 * A record as a GeoJSON feature. The record may be a feature already, a bare geometry, or a row of
 * a database with a geometry among its columns. Throws for anything else.
 */
export function toFeatureJSON(record: unknown): FeatureJSON {
  if (typeof record !== 'object' || record === null) {
    throw new TypeError(`it is ${JSON.stringify(record)?.slice(0, 24)}, not a feature`);
  }
  if ('attributes' in record && !('properties' in record)) {
    throw new TypeError('it is Esri JSON; ask the server for f=geojson');
  }

  const isFeature = 'geometry' in record && ('type' in record || 'properties' in record);
  if (isFeature) return record as FeatureJSON;

  const isGeometry = 'coordinates' in record || 'geometries' in record;
  if (isGeometry) return { geometry: record, properties: {} } as FeatureJSON;

  if (!('geometry' in record) && !('type' in record)) {
    throw new TypeError('it has no "geometry"; save a table of coordinates as CSV');
  }
  const { geometry, ...otherColumns } = record as Record<string, unknown>;
  return { geometry, properties: otherColumns } as FeatureJSON;
}
