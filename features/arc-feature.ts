import type * as GeoJSON from 'geojson';
import {
  Feature,
  type FeatureJSON,
  type FeatureOptions,
  type ReadContext,
  geometryOf,
  type Properties,
} from './feature.js';
import { checkPosition } from './geometry.js';
import { type Bounds, boundsOfPairs, type Position } from './position.js';
import { angleBetween, headingBetween, RADIANS, travel } from './sphere.js';

/** The shortest way between two places: part of a great circle, or a straight line on a plane. */
export class ArcFeature<P extends object = Properties> extends Feature<P> {
  static override readonly kind: string = 'arc';
  declare private readonly arcBrand: never;

  readonly from: Position;
  readonly to: Position;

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

  /** The place at a fraction of the way along. Longitudes run on from the start's, past 180° if need be. */
  along(fraction: number): Position {
    const { from, to } = this;
    if (this.space === 'plane')
      return [from[0] + fraction * (to[0] - from[0]), from[1] + fraction * (to[1] - from[1])];
    return travel(from, headingBetween(from, to), fraction * angleBetween(from, to));
  }

  bounds(): Bounds {
    const { from, to } = this;
    const extremes = [from[0], from[1], ...this.along(1)];
    if (this.space === 'lonlat') {
      // A great circle is furthest from the equator twice, half a turn apart.
      const northernmost = Math.atan2(
        Math.cos(headingBetween(from, to)) * Math.cos(from[1] * RADIANS),
        Math.sin(from[1] * RADIANS),
      );
      const fraction =
        (northernmost < 0 ? northernmost + Math.PI : northernmost) / angleBetween(from, to);
      if (fraction < 1) extremes.push(...this.along(fraction));
    }
    return boundsOfPairs(extremes);
  }

  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry } {
    return { geometry: { type: 'LineString', coordinates: [[...this.from], [...this.to]] } };
  }

  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    const ends = geometryOf(json, this.kind, 'LineString').coordinates;
    if (ends.length !== 2) throw new RangeError(`an arc needs 2 positions, not ${ends.length}`);
    return new this({ from: ends[0], to: ends[1] }, json.properties ?? {}, options);
  }
}
