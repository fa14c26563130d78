import type { StandardFeature } from '../../features/standard.js';
import { isLonLat } from '../crs/crs.js';
import type { AnyFeature } from '../engine/coverage.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { FeatureReader } from './feature-reader.js';
import { parseJSON } from './json.js';
import type { ParseOptions, ReadResult } from './reading.js';
import { typeNamed } from './tidy-geometry.js';

/** The features that reading with a registry can give: the built-in ones, and those of the user's classes in it. */
export type FeatureRead<Registered> =
  | StandardFeature
  | (Registered extends unknown
      ? [Extract<StandardFeature, Registered>] extends [never]
        ? Registered
        : never
      : never);

/**
 * Reads GeoJSON, as text or parsed: a collection, a feature, a geometry, or a list of them.
 * A feature whose `featureClass` is the `kind` of a class in `registry` is read as that class.
 */
export function parseGeoJSON<Covered extends AnyFeature = never, Exact extends AnyFeature = never>(
  json: unknown,
  registry?: RendererRegistry<Covered, Exact>,
  { space }: ParseOptions = {},
): ReadResult<FeatureRead<Covered | Exact>> {
  const reader = new FeatureReader(registry?.classes ?? [], { space });
  const parsed = typeof json === 'string' ? parseJSON(json) : json;
  recordsOf(parsed).forEach((record, i) => reader.add(record, i + 1));
  const crs = crsIn(parsed);
  if (crs !== undefined && space !== 'plane' && !isLonLat(crs))
    reader.warn(
      `ignored the coordinate system ${JSON.stringify(crs)}; readFeatures reprojects, but parseGeoJSON does not`,
    );
  return reader.finish() as ReadResult<FeatureRead<Covered | Exact>>;
}

export function recordsOf(json: unknown): unknown[] {
  if (Array.isArray(json))
    return json.flatMap((item) =>
      (item as GeoJSONLike | null)?.type === 'FeatureCollection'
        ? recordsOf(item)
        : [item as unknown],
    );
  const { type, features, geometry } = (json ?? {}) as GeoJSONLike;
  if (type === 'Feature' || typeNamed(type) || geometry !== undefined) return [json];
  if (Array.isArray(features)) return features;
  if (type === 'FeatureCollection')
    throw new TypeError('the FeatureCollection has no list of "features"');
  throw new TypeError(
    type === undefined
      ? 'it is not GeoJSON: it has no "type"'
      : `it is not GeoJSON: its type is ${JSON.stringify(type).slice(0, 40)}`,
  );
}

/** The coordinate system that a "crs" member names, as in the GeoJSON of 2008. PostGIS puts it in the geometry. */
export function crsIn(json: unknown): string | undefined {
  const { geometry, crs = geometry?.crs } = (json ?? {}) as {
    crs?: CrsMember;
    geometry?: { crs?: CrsMember } | null;
  };
  const { name, code, href } = (typeof crs === 'string' ? { name: crs } : crs?.properties) ?? {};
  const named = name ?? code ?? href;
  return typeof named === 'string' || typeof named === 'number' ? String(named) : undefined;
}

interface GeoJSONLike {
  type?: unknown;
  features?: unknown;
  geometry?: unknown;
}

type CrsMember =
  string | { properties?: { name?: unknown; code?: unknown; href?: unknown } | null } | null;
