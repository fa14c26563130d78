import { describeValue } from '../../../features/describe-value.js';
import type {
  FeatureClass,
  FeatureJSON,
  FeatureOptions,
  Properties,
  ReadContext,
} from '../../../features/feature.js';
import type { Geometry } from '../../../features/geometry.js';
import { LineFeature } from '../../../features/line-feature.js';
import { PointFeature } from '../../../features/point-feature.js';
import { PolygonFeature } from '../../../features/polygon-feature.js';
import type { TileOrigin } from '../../../features/tile-grid.js';
import { checkAmount } from '../../style/amount.js';
import { createDamagedError } from '../source-errors.js';
import type { TileFeature } from './tile-features.js';
import { LINE_TYPE, POINT_TYPE, POLYGON_TYPE } from './tile-geometry.js';

/** A feature that a vector tile can hold: a point, a line or a polygon, or a subclass of one. */
export type TileClassFeature = PointFeature<object> | LineFeature<object> | PolygonFeature<object>;

/** Says which features of vector tiles are read as a class whose properties are `P`. */
export interface TileClassOptions<P extends object = Properties> {
  /** The layer of the tiles, which a style calls a `source-layer`. */
  sourceLayer: string;
  /**
   * For each property to test, the value or the list of values to take. Or a function that says
   * whether to take a feature. Default all the features that have the class's type of geometry.
   */
  where?: { readonly [K in keyof P]?: P[K] | readonly P[K][] } | ((properties: P) => boolean);
  /**
   * The id of the style's layer to draw them under. By default they are drawn just over the last of
   * the layers that they are taken from.
   */
  before?: string;
  /** They are hidden below this zoom. Default no limit. */
  minZoom?: number;
  /** They are hidden at this zoom and above. Default no limit. */
  maxZoom?: number;
  /** The furthest that any of them draws beyond its bounds, in CSS pixels. Default 128. */
  reachPx?: number;
}

/** A class's `where` function has thrown. */
class TileClassError extends Error {}

/** @internal A failure to read a tile is the tile's fault, unless a user's class threw. */
export function explainFailure(tile: { readonly name: string }, cause: unknown): Error {
  return cause instanceof TileClassError ? cause : createDamagedError(tile.name, cause);
}

/** The members of a feature class that reading a tile uses. */
interface ReadableClass {
  new (geometry: Geometry, properties: object, options: FeatureOptions): TileClassFeature;
  fromGeoJSON(json: FeatureJSON, context: ReadContext): TileClassFeature;
}

const BASE_CLASSES = [
  { base: PointFeature, type: POINT_TYPE },
  { base: LineFeature, type: LINE_TYPE },
  { base: PolygonFeature, type: POLYGON_TYPE },
] as const;

const OPTION_NAMES = ['sourceLayer', 'where', 'before', 'minZoom', 'maxZoom', 'reachPx'];

/** @internal A user's class, and the rule for which features of vector tiles are read as it. */
export class TileClass {
  readonly name: string;
  /** The type of geometry that the class has. */
  readonly type: TileOrigin['type'];
  private readonly hasOwnReader: boolean;

  constructor(
    readonly featureClass: FeatureClass<TileClassFeature>,
    readonly options: Readonly<TileClassOptions>,
  ) {
    // JavaScript callers may pass anything, even undefined.
    const kind = BASE_CLASSES.find(({ base }) => featureClass?.prototype instanceof base);
    this.name = featureClass?.name ?? describeValue(featureClass);
    if (!kind) {
      throw new TypeError(
        `to be read from tiles, ${this.name} must extend ` +
          'PointFeature, LineFeature or PolygonFeature',
      );
    }
    checkOptions(options, this.name);

    this.type = kind.type;
    this.hasOwnReader = (featureClass as ReadableClass).fromGeoJSON !== kind.base.fromGeoJSON;
  }

  /** Whether a feature of the class's source layer and type has the properties to be taken. */
  takes(properties: Properties): boolean {
    const { where = {} } = this.options;
    if (typeof where !== 'function') {
      return Object.entries(where).every(([key, wanted]) => isWanted(properties[key], wanted));
    }

    try {
      return where(properties);
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new TileClassError(`the "where" of ${this.name} failed: ${reason}`, { cause });
    }
  }

  /** Makes an instance. A class whose constructor differs from its parent's has its own reader. */
  create(plain: TileFeature): TileClassFeature {
    const { geometry, properties, id } = plain;
    const featureClass = this.featureClass as ReadableClass;
    if (!this.hasOwnReader) return new featureClass(geometry, properties, { id });

    return featureClass.fromGeoJSON(plain.toGeoJSON(), { options: { id }, read: refuseNested });
  }
}

function isWanted(value: unknown, wanted: unknown): boolean {
  return Array.isArray(wanted) ? wanted.includes(value) : value === wanted;
}

function refuseNested(): never {
  throw new TypeError("a tile's feature has no nested features to read");
}

function checkOptions(options: TileClassOptions, className: string): void {
  const place = `the tile class ${className}`;
  if (typeof options?.sourceLayer !== 'string') {
    throw new TypeError(`${place} needs a "sourceLayer", as in { sourceLayer: 'road' }`);
  }

  const unknownName = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknownName !== undefined) {
    throw new TypeError(
      `${place} has no option "${unknownName}"; it has ${OPTION_NAMES.join(', ')}`,
    );
  }

  const { where = {}, minZoom = 0, maxZoom = 0, reachPx = 0 } = options;
  const isObject = typeof where === 'object' && where !== null && !Array.isArray(where);
  if (!isObject && typeof where !== 'function') {
    throw new TypeError(
      `the "where" of ${place} must be a function, or an object such as { class: 'rail' }`,
    );
  }
  checkAmount(minZoom, `the minZoom of ${place}`);
  checkAmount(maxZoom, `the maxZoom of ${place}`);
  checkAmount(reachPx, `the reachPx of ${place}`);
}
