import type * as GeoJSON from 'geojson';
import { type Bounds, boundsOfPositions } from './bounds.js';
import { checkPosition } from './check-position.js';
import {
  Feature,
  type FeatureArguments,
  type FeatureJSON,
  type FeatureOptions,
  type Properties,
  type ReadContext,
} from './feature.js';
import { requireGeometry } from './geojson-geometry.js';
import type { Position } from './position.js';
import { angleBetween, angleToExtremeLatitude, headingBetween, travel } from './sphere.js';

/** The shortest way between two places: part of a great circle, or a straight line on a plane. */
export class ArcFeature<P extends object = Properties> extends Feature<P> {
  /** The class's name in GeoJSON: `'arc'`. */
  static override readonly kind: string = 'arc';
  /** Keeps the compiler from taking another class with the same members for this one. */
  declare private readonly arcBrand: never;

  /** The position at which the arc starts. */
  readonly from: Position;
  /** The position at which the arc ends. */
  readonly to: Position;

  /** Takes the arc's two ends. It throws if either position is invalid. */
  constructor(ends: { from: Position; to: Position }, ...rest: FeatureArguments<P>);
  constructor(
    { from, to }: { from: Position; to: Position },
    properties?: P,
    options?: FeatureOptions,
  ) {
    super(properties, options);

    checkPosition(from, this.space);
    checkPosition(to, this.space);
    this.from = [...from];
    this.to = [...to];
  }

  /** Reads a GeoJSON feature whose geometry is a LineString of two positions. */
  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    const ends = requireGeometry(json, this.kind, ['LineString']).coordinates;
    if (ends.length !== 2) throw new RangeError(`an arc needs 2 positions, not ${ends.length}`);
    return new this({ from: ends[0], to: ends[1] }, json.properties ?? {}, options);
  }

  /**
   * The position at a fraction of the way along, from 0 at the start to 1 at the end. Longitudes
   * run on from the start's, past ±180° if the arc crosses the antimeridian.
   */
  along(fraction: number): Position {
    const { from, to } = this;
    if (this.space === 'plane') {
      const x = from[0] + fraction * (to[0] - from[0]);
      const y = from[1] + fraction * (to[1] - from[1]);
      return [x, y];
    }

    const heading = headingBetween(from, to);
    const angle = fraction * angleBetween(from, to);
    return travel(from, heading, angle);
  }

  /** The box around the whole arc, which may bulge further towards a pole than either end. */
  bounds(): Bounds {
    const { from, to } = this;
    // Unlike `to`, this has a longitude that runs on from the start's.
    const end = this.along(1);
    const extremes = [from, end];

    if (this.space === 'lonlat') {
      const heading = headingBetween(from, to);
      const bulgeFraction = angleToExtremeLatitude(from, heading) / angleBetween(from, to);
      if (bulgeFraction < 1) extremes.push(this.along(bulgeFraction));
    }
    return boundsOfPositions(extremes);
  }

  /** Writes a LineString of the two ends. */
  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry } {
    return { geometry: { type: 'LineString', coordinates: [[...this.from], [...this.to]] } };
  }
}
