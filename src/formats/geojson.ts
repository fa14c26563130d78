import { Feature, type FeatureJSON, type FeatureReading } from '../../features/feature.js';
import type { Space } from '../../features/geometry.js';
import { isEmptyGeometry } from '../../features/group-feature.js';
import { STANDARD_CLASSES, type StandardFeature } from '../../features/standard.js';
import type { AnyFeature } from '../engine/coverage.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { parseJSON } from './json.js';
import { type Reading, RecordFaults } from './reading.js';

export interface ParseOptions {
  /** What the coordinates mean, for features that do not say. Default `'lonlat'`. */
  space?: Space;
}

/** The features that reading with a registry can give: the built-in ones, and those of the user's classes in it. */
export type Readable<Registered> = StandardFeature | (Registered extends unknown ? ([Extract<StandardFeature, Registered>] extends [never] ? Registered : never) : never);

interface ReadableClass {
  readonly kind: string;
  readonly name: string;
  fromGeoJSON?(json: FeatureJSON, reading: FeatureReading): AnyFeature;
}

const KIND_OF_TYPE: ReadonlyMap<unknown, string> = new Map([
  ['Point', 'point'],
  ['MultiPoint', 'point'],
  ['LineString', 'line'],
  ['MultiLineString', 'line'],
  ['Polygon', 'polygon'],
  ['MultiPolygon', 'polygon'],
  ['GeometryCollection', 'group'],
]);
const MAX_NESTING = 32;

/**
 * Reads GeoJSON, as text or parsed: a collection, a feature, a geometry, or a list of them.
 * A feature whose `featureClass` is the `kind` of a class in `registry` is read as that class.
 */
export function parseGeoJSON<Covered extends AnyFeature = never, Exact extends AnyFeature = never>(
  json: unknown,
  registry?: RendererRegistry<Covered, Exact>,
  { space = 'lonlat' }: ParseOptions = {},
): Reading<Readable<Covered | Exact>> {
  const reader = new FeatureReader(registry?.classes ?? [], space);
  recordsOf(typeof json === 'string' ? parseJSON(json) : json).forEach((record, i) => reader.add(record, i + 1));
  return reader.finish() as Reading<Readable<Covered | Exact>>;
}

/** Turns GeoJSON features into Burin's, one at a time. One that cannot be read is skipped and noted. */
export class FeatureReader {
  readonly faults: RecordFaults;
  private readonly features: AnyFeature[] = [];
  private readonly classes = new Map<unknown, ReadableClass>();
  private place: string | number = 0;
  private depth = 0;

  constructor(
    classes: readonly object[],
    private readonly space: Space,
    noun = 'feature',
  ) {
    this.faults = new RecordFaults(noun);
    // A subclass that names no kind of its own does not take over its parent's.
    for (const featureClass of [...STANDARD_CLASSES, ...classes] as ReadableClass[]) {
      if (Object.hasOwn(featureClass, 'kind') && featureClass !== (Feature as object)) this.classes.set(featureClass.kind, featureClass);
    }
  }

  add(record: unknown, place: string | number): void {
    this.place = place;
    this.depth = 0;
    try {
      if (typeof record !== 'object' || record === null) throw new TypeError(`it is ${JSON.stringify(record)?.slice(0, 24)}, not a feature`);
      const isGeometry = KIND_OF_TYPE.has((record as FeatureJSON).type);
      this.features.push(this.read((isGeometry ? { type: 'Feature', geometry: record, properties: {} } : record) as FeatureJSON));
    } catch (error) {
      const id = (record as FeatureJSON | null)?.id;
      this.faults.add(typeof id === 'string' || typeof id === 'number' ? `${place} [id ${JSON.stringify(id)}]` : place, (error as Error).message);
    }
  }

  finish(): Reading<AnyFeature> {
    return { features: this.features, warnings: this.faults.warnings() };
  }

  private readonly read = (json: FeatureJSON): AnyFeature => {
    if (this.depth > MAX_NESTING) throw new RangeError(`its geometry is nested more than ${MAX_NESTING} deep`);
    if (isEmptyGeometry(json.geometry)) throw new RangeError(`its geometry is ${json.geometry ? 'empty' : 'null'}`);
    const space = json.space === 'plane' || json.space === 'lonlat' ? json.space : this.space;
    const featureClass = this.classOf(json);
    if (!featureClass.fromGeoJSON) throw new TypeError(`${featureClass.name} has no static fromGeoJSON`);
    const isRecord = typeof json.properties === 'object' || json.properties === undefined;
    this.depth++;
    const feature = featureClass.fromGeoJSON(isRecord ? json : { ...json, properties: {} }, { options: { id: json.id ?? undefined, space }, read: this.read });
    this.depth--;
    return feature;
  };

  private classOf({ featureClass, geometry, properties }: FeatureJSON): ReadableClass {
    const named = this.classes.get(featureClass ?? properties?.featureClass);
    // In the properties, "featureClass" may be a column that has nothing to do with Burin.
    if (named && (featureClass !== undefined || !['point', 'line', 'polygon', 'group'].includes(named.kind))) return named;
    const plain = this.classes.get(KIND_OF_TYPE.get(geometry.type));
    if (!plain) throw new TypeError(`${JSON.stringify(geometry.type)?.slice(0, 40)} is not a type of GeoJSON geometry`);
    if (featureClass !== undefined) this.faults.add(this.place, `no registered class has the kind ${JSON.stringify(featureClass)}`, 'kept only the plain geometry of');
    return plain;
  }
}

export function recordsOf(json: unknown): unknown[] {
  if (Array.isArray(json)) return json.flatMap((item) => ((item as GeoJSONLike | null)?.type === 'FeatureCollection' ? recordsOf(item) : [item as unknown]));
  const { type, features } = (json ?? {}) as GeoJSONLike;
  if (type === 'Feature' || KIND_OF_TYPE.has(type)) return [json];
  if (Array.isArray(features)) return features;
  if (type === 'FeatureCollection') throw new TypeError('the FeatureCollection has no list of "features"');
  throw new TypeError(type === undefined ? 'it is not GeoJSON: it has no "type"' : `it is not GeoJSON: its type is ${JSON.stringify(type).slice(0, 40)}`);
}

interface GeoJSONLike {
  type?: unknown;
  features?: unknown;
}
