import { Feature, type FeatureJSON, type ReadContext } from '../../features/feature.js';
import type { Space } from '../../features/position.js';
import { isEmptyGeometry } from '../../features/geojson-geometry.js';
import { checkGeometryDepth } from '../../features/nested-lists.js';
import { STANDARD_CLASSES } from '../../features/standard.js';
import type { AnyFeature } from '../engine/coverage.js';
import { FEATURE_KIND_BY_GEOMETRY_TYPE } from './geometry-types.js';
import { type PositionTransform, tidyGeometry } from './tidy-geometry.js';

/** The static members that reading uses from a feature class. */
interface ReadableClass {
  readonly kind: string;
  readonly name: string;
  fromGeoJSON?(json: FeatureJSON, context: ReadContext): AnyFeature;
}

/** What a `FeatureBuilder` is made with. */
export interface FeatureBuilderOptions {
  /** The user's feature classes. One with the `kind` of a built-in class replaces that class. */
  readonly classes: readonly object[];
  /** The space of features that do not name their own. */
  readonly defaultSpace: Space;
  /** Called with a `featureClass` that no class has. The feature is read as plain geometry. */
  readonly onUnknownKind: (kind: string) => void;
}

/** The kinds that a geometry's type alone leads to. */
const PLAIN_KINDS: ReadonlySet<string> = new Set(FEATURE_KIND_BY_GEOMETRY_TYPE.values());

/** Chooses the class for each GeoJSON feature, and has that class make the feature. */
export class FeatureBuilder {
  private readonly classesByKind = new Map<unknown, ReadableClass>();
  /** How many features enclose the one that is being built. */
  private depth = 0;

  constructor(private readonly options: FeatureBuilderOptions) {
    const allClasses = [...STANDARD_CLASSES, ...options.classes] as ReadableClass[];
    for (const featureClass of allClasses) {
      // A subclass that names no kind of its own must not take over its parent's.
      const hasOwnKind = Object.hasOwn(featureClass, 'kind');
      const isBaseClass = featureClass === (Feature as object);
      if (hasOwnKind && !isBaseClass) this.classesByKind.set(featureClass.kind, featureClass);
    }
  }

  /** Makes a feature, applying `transform` to its positions. Throws if the record is unusable. */
  build(json: FeatureJSON, transform: PositionTransform | undefined): AnyFeature {
    // Most records need no tidying, so the geometry is copied only to transform it, or after the
    // record has failed as it stands.
    if (!transform) {
      try {
        return this.buildOutermost(json);
      } catch (error) {
        if (!(error instanceof TypeError)) throw error;
      }
    }
    const geometry = tidyGeometry(json.geometry, transform);
    return this.buildOutermost({ ...json, geometry });
  }

  private buildOutermost(json: FeatureJSON): AnyFeature {
    // An error in the record before may have left the depth above zero.
    this.depth = 0;
    return this.buildNested(json);
  }

  /** A class calls this back, as `context.read`, for each feature nested in the one it makes. */
  private readonly buildNested = (json: FeatureJSON): AnyFeature => {
    checkGeometryDepth(this.depth);
    if (isEmptyGeometry(json.geometry)) {
      throw new RangeError(`its geometry is ${json.geometry ? 'empty' : 'null'}`);
    }

    const featureClass = this.chooseClass(json);
    if (!featureClass.fromGeoJSON) {
      throw new TypeError(`${featureClass.name} has no static fromGeoJSON`);
    }

    const namesSpace = json.space === 'plane' || json.space === 'lonlat';
    const space = namesSpace ? json.space : this.options.defaultSpace;
    const context = { options: { id: json.id ?? undefined, space }, read: this.buildNested };

    this.depth++;
    const feature = featureClass.fromGeoJSON(dropInvalidProperties(json), context);
    this.depth--;
    return feature;
  };

  /** The class that the record names with `featureClass`, or else the one for its geometry. */
  private chooseClass({ featureClass: kind, geometry, properties }: FeatureJSON): ReadableClass {
    const namedClass = this.classesByKind.get(kind ?? properties?.featureClass);
    // Among the properties, "featureClass" may be a column that has nothing to do with Burin, so
    // an everyday word such as "line" there does not overrule the geometry.
    if (namedClass && (kind !== undefined || !PLAIN_KINDS.has(namedClass.kind))) return namedClass;

    const plainClass = this.classesByKind.get(FEATURE_KIND_BY_GEOMETRY_TYPE.get(geometry.type));
    if (!plainClass) {
      const typeText = JSON.stringify(geometry.type)?.slice(0, 40) ?? 'nothing';
      throw new TypeError(`${typeText} is not a type of GeoJSON geometry`);
    }
    if (kind !== undefined) this.options.onUnknownKind(kind);
    return plainClass;
  }
}

/** Replaces `properties` that are not an object, such as a string, with an empty object. */
function dropInvalidProperties(json: FeatureJSON): FeatureJSON {
  const areValid = typeof json.properties === 'object' || json.properties === undefined;
  return areValid ? json : { ...json, properties: {} };
}
