import type * as GeoJSON from 'geojson';
import type { Space } from './geometry.js';
import type { Bounds } from './position.js';

/** A feature's properties, where its class says no more about them. */
export type Properties = Record<string, unknown>;

export interface FeatureOptions {
  id?: string | number;
  /** Default `'lonlat'`. */
  space?: Space;
}

/** A GeoJSON feature. Members beyond the standard's hold the class's `kind`, the space, and what else a class needs. */
export interface FeatureJSON extends GeoJSON.Feature {
  featureClass?: string;
  space?: Space;
  [member: string]: unknown;
}

/** What a class is given, beside the GeoJSON, to read itself. */
export interface ReadContext {
  /** The id and space to construct the feature with. */
  readonly options: FeatureOptions;
  /** Reads a feature that is nested in this one. */
  readonly read: (json: FeatureJSON) => Feature<object>;
}

/** A class of feature, generic or not. */
export interface FeatureClass<F> {
  readonly prototype: F;
  readonly name: string;
}

/** Something on a map: a shape and its properties, and nothing about how it is drawn. */
export abstract class Feature<P extends object = Properties> {
  /** The name of the class in GeoJSON, as `featureClass`. */
  static readonly kind: string = 'feature';

  readonly id: string | number | undefined;
  readonly properties: P;
  readonly space: Space;

  constructor(properties: P = {} as P, { id, space = 'lonlat' }: FeatureOptions = {}) {
    this.id = id;
    this.properties = properties;
    this.space = space;
  }

  /** The box around all that the feature covers, in its own space. */
  abstract bounds(): Bounds;

  /** The GeoJSON geometry, and any other members that the class's `fromGeoJSON` needs. */
  protected abstract shapeToGeoJSON(): { geometry: GeoJSON.Geometry; [member: string]: unknown };

  /** GeoJSON that `parseGeoJSON` reads back as an equal feature of the same class. */
  toGeoJSON(): FeatureJSON {
    const { kind } = this.constructor as typeof Feature;
    return {
      type: 'Feature',
      ...(this.id !== undefined && { id: this.id }),
      ...(!IMPLIED_KINDS.includes(kind) && { featureClass: kind }),
      ...(this.space !== 'lonlat' && { space: this.space }),
      ...this.shapeToGeoJSON(),
      properties: this.properties,
    };
  }

  /** Makes `JSON.stringify` write GeoJSON. */
  toJSON(): FeatureJSON {
    return this.toGeoJSON();
  }
}

/** Kinds that the geometry's type already tells. */
const IMPLIED_KINDS: readonly string[] = ['point', 'line', 'polygon', 'group'];

/** The geometry of `json`, which must be of one of the types that class `kind` is made from. */
export function geometryOf<T extends GeoJSON.GeoJsonGeometryTypes>(
  json: FeatureJSON,
  kind: string,
  ...types: T[]
): Extract<GeoJSON.Geometry, { type: T }> {
  if (!types.includes(json.geometry.type as T))
    throw new TypeError(
      `a "${kind}" feature needs a ${types.join(' or ')}, not a ${json.geometry.type}`,
    );
  return json.geometry as Extract<GeoJSON.Geometry, { type: T }>;
}
