import type * as GeoJSON from 'geojson';
import {
  Feature,
  type FeatureJSON,
  type FeatureOptions,
  type ReadContext,
  geometryOf,
  type Properties,
} from './feature.js';
import { Geometry, nestingOf } from './geometry.js';
import type { Bounds, Position } from './position.js';

type Line = readonly Position[];

/** One line, or several that share their properties. */
export class LineFeature<P extends object = Properties> extends Feature<P> {
  static override readonly kind: string = 'line';
  declare private readonly lineBrand: never;

  readonly geometry: Geometry;
  private readonly isMulti: boolean;

  constructor(
    coordinates: Line | readonly Line[] | Geometry,
    properties?: P,
    options?: FeatureOptions,
  ) {
    super(properties, options);
    this.isMulti =
      coordinates instanceof Geometry ? coordinates.offsets.length > 2 : nestingOf(coordinates) > 2;
    this.geometry =
      coordinates instanceof Geometry
        ? coordinates
        : Geometry.pack(
            'lines',
            this.space,
            (this.isMulti ? coordinates : [coordinates]) as Line[],
          );
  }

  get lines(): Position[][] {
    return this.geometry.parts();
  }

  bounds(): Bounds {
    return this.geometry.bounds();
  }

  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry } {
    const lines = this.lines as GeoJSON.Position[][];
    return {
      geometry: this.isMulti
        ? { type: 'MultiLineString', coordinates: lines }
        : { type: 'LineString', coordinates: lines[0] },
    };
  }

  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    return new this(
      geometryOf(json, this.kind, 'LineString', 'MultiLineString').coordinates,
      json.properties ?? {},
      options,
    );
  }
}
