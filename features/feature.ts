import type * as GeoJSON from 'geojson';
import type { Bounds } from './bounds.js';
import type { Space } from './position.js';

/** A feature's properties, when no more exact type is given for them. */
export type Properties = Record<string, unknown>;

/** The options that every feature's constructor takes. */
export interface FeatureOptions {
  /** An identifier of your choice, which is the feature's `id` in GeoJSON. Default none. */
  id?: string | number;
  /** Whether coordinates are longitudes and latitudes, or lie on a plane. Default `'lonlat'`. */
  space?: Space;
}

/** Whether a feature with properties of type `P` may be made without any. */
type PropertiesNeed<P> = P extends unknown
  ? Record<never, never> extends P
    ? 'optional'
    : 'required'
  : never;

/**
 * What a feature's constructor takes after its shape: `properties`, and then `options`. The
 * properties may be left out only if `P` requires none.
 */
export type FeatureArguments<P, Options = FeatureOptions> =
  | [properties: P | undefined, options?: Options]
  // Unlike a conditional type, a look-up also works in a subclass where `P` is a type parameter.
  | { optional: []; required: never }[PropertiesNeed<P>];

/** A GeoJSON feature, with extra members for what the standard has no place for. */
export interface FeatureJSON extends GeoJSON.Feature {
  /** The `kind` of the class to read it as. By default the geometry's type decides the class. */
  featureClass?: string;
  /** What the coordinates mean. It is written only if it is not `'lonlat'`. */
  space?: Space;
  /** Anything else that the class needs, such as a circle's `radiusMetres`. */
  [member: string]: unknown;
}

/** What a class's static `fromGeoJSON` method is given, besides the GeoJSON. */
export interface ReadContext {
  /** The id and space to construct the feature with. */
  readonly options: FeatureOptions;
  /** Reads a feature that is nested in this one, such as a member of a group. */
  readonly read: (json: FeatureJSON) => Feature<object>;
}

/** A class whose instances are features of type `F`. Generic classes fit this type too. */
export interface FeatureClass<F> {
  /** The class's prototype, by which its instances are recognised. */
  readonly prototype: F;
  /** The class's name in JavaScript, for use in messages. */
  readonly name: string;
}

/** These kinds need no `featureClass` in GeoJSON, because the geometry's type implies them. */
const IMPLIED_KINDS: readonly string[] = ['point', 'line', 'polygon', 'group'];

/**
 * Something on a map: a shape, and properties of type `P`. A feature is only data. It knows nothing
 * about how it is drawn, and drawing never changes it.
 */
export abstract class Feature<P extends object = Properties> {
  /** The class's name in GeoJSON, where it is written as `featureClass`. Subclasses override it. */
  static readonly kind: string = 'feature';

  /** The identifier that the feature was given, if any. */
  readonly id: string | number | undefined;
  /** The feature's own data, for styles to read. Default `{}`. */
  readonly properties: P;
  /** Whether coordinates are longitudes and latitudes, or lie on a plane. Default `'lonlat'`. */
  readonly space: Space;

  /** Keeps `properties` as it is given, without making a copy. */
  constructor(properties: P = {} as P, { id, space = 'lonlat' }: FeatureOptions = {}) {
    this.id = id;
    this.properties = properties;
    this.space = space;
  }

  /** The box around all that the feature covers, in its own space. */
  abstract bounds(): Bounds;

  /** Writes the GeoJSON geometry, and any other members that the class's `fromGeoJSON` needs. */
  protected abstract shapeToGeoJSON(): { geometry: GeoJSON.Geometry; [member: string]: unknown };

  /** Writes GeoJSON that `parseGeoJSON` reads back as an equal feature of the same class. */
  toGeoJSON(): FeatureJSON {
    const { kind } = this.constructor as typeof Feature;

    const header: Pick<FeatureJSON, 'type' | 'id' | 'featureClass' | 'space'> = { type: 'Feature' };
    if (this.id !== undefined) header.id = this.id;
    if (!IMPLIED_KINDS.includes(kind)) header.featureClass = kind;
    if (this.space !== 'lonlat') header.space = this.space;

    return { ...header, ...this.shapeToGeoJSON(), properties: this.properties };
  }

  /** Makes `JSON.stringify` write the feature as GeoJSON. */
  toJSON(): FeatureJSON {
    return this.toGeoJSON();
  }
}
