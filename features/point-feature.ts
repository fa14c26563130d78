import type * as GeoJSON from 'geojson';
import {
  Feature,
  type FeatureJSON,
  type FeatureOptions,
  type ReadContext,
  geometryOf,
  type Properties,
} from './feature.js';
import { Geometry } from './geometry.js';
import type { Bounds, Position } from './position.js';

/** One point, or several that share their properties. */
export class PointFeature<P extends object = Properties> extends Feature<P> {
  static override readonly kind: string = 'point';
  declare private readonly pointBrand: never;

  readonly geometry: Geometry;
  private readonly isMulti: boolean;

  constructor(
    coordinates: Position | readonly Position[] | Geometry,
    properties?: P,
    options?: FeatureOptions,
  ) {
    super(properties, options);
    this.isMulti =
      coordinates instanceof Geometry
        ? coordinates.offsets[1] - coordinates.offsets[0] > 2
        : Array.isArray(coordinates?.[0]);
    this.geometry =
      coordinates instanceof Geometry
        ? coordinates
        : Geometry.pack('points', this.space, [
            (this.isMulti ? coordinates : [coordinates]) as Position[],
          ]);
  }

  /** The point, or the first of several. */
  get position(): Position {
    return this.positions[0];
  }

  get positions(): Position[] {
    return this.geometry.parts()[0];
  }

  bounds(): Bounds {
    return this.geometry.bounds();
  }

  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry } {
    const positions = this.positions as GeoJSON.Position[];
    return {
      geometry: this.isMulti
        ? { type: 'MultiPoint', coordinates: positions }
        : { type: 'Point', coordinates: positions[0] },
    };
  }

  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    return new this(
      geometryOf(json, this.kind, 'Point', 'MultiPoint').coordinates,
      json.properties ?? {},
      options,
    );
  }
}
