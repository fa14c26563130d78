import type { StandardFeature } from '../../features/standard.js';
import { isLonLat } from '../crs/crs.js';
import type { AnyFeature } from '../engine/coverage.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { FeatureReader } from './feature-reader.js';
import { findDeclaredCrs, listRecords } from './geojson-records.js';
import { parseJSON } from './json.js';
import type { ParseOptions, ReadResult } from './reading.js';

/**
 * The features that reading with a registry can give: the built-in ones, and those of your own
 * classes in the registry. A registered class that a built-in class extends, such as `Feature`
 * itself, is left out, because it would widen the union to that base class.
 */
export type FeatureRead<Registered> =
  | StandardFeature
  | (Registered extends unknown
      ? [Extract<StandardFeature, Registered>] extends [never]
        ? Registered
        : never
      : never);

/**
 * Reads GeoJSON, as text or already parsed: a collection, a feature, a geometry, or a list of them.
 * A feature whose `featureClass` is the `kind` of a class in `registry` is read as that class.
 * A record that cannot be read is skipped with a warning. Coordinates are not reprojected.
 */
export function parseGeoJSON<Covered extends AnyFeature = never, Exact extends AnyFeature = never>(
  json: unknown,
  registry?: RendererRegistry<Covered, Exact>,
  { space }: ParseOptions = {},
): ReadResult<FeatureRead<Covered | Exact>> {
  const reader = new FeatureReader(registry?.classes ?? [], { space });
  const parsed = typeof json === 'string' ? parseJSON(json) : json;
  listRecords(parsed).forEach((record, index) => reader.add(record, index + 1));

  const crs = findDeclaredCrs(parsed);
  const needsReprojection = crs !== undefined && space !== 'plane' && !isLonLat(crs);
  if (needsReprojection) {
    reader.warn(
      `ignored the coordinate system ${JSON.stringify(crs)}; ` +
        'readFeatures reprojects, but parseGeoJSON does not',
    );
  }
  return reader.finish() as ReadResult<FeatureRead<Covered | Exact>>;
}
