import type * as GeoJSON from 'geojson';
import type { Bounds } from './bounds.js';
import {
  Feature,
  type FeatureArguments,
  type FeatureJSON,
  type FeatureOptions,
  type Properties,
  type ReadContext,
} from './feature.js';
import { requireGeometry } from './geojson-geometry.js';
import { Geometry } from './geometry.js';
import type { Position } from './position.js';

/** One point, or several points that share their properties. */
export class PointFeature<P extends object = Properties> extends Feature<P> {
  /** The class's name in GeoJSON: `'point'`. */
  static override readonly kind: string = 'point';
  /** Keeps the compiler from taking another class with the same members for this one. */
  declare private readonly pointBrand: never;

  /** The packed coordinates, which a renderer passes to `view.points`. */
  readonly geometry: Geometry;
  /** Whether to write a MultiPoint. A list of just one point is written back as a list. */
  private readonly isMulti: boolean;

  /**
   * Takes one position, a list of positions, or the geometry of another point feature. It throws if
   * a position is invalid.
   */
  constructor(coordinates: Position | readonly Position[] | Geometry, ...rest: FeatureArguments<P>);
  constructor(
    coordinates: Position | readonly Position[] | Geometry,
    properties?: P,
    options?: FeatureOptions,
  ) {
    super(properties, options);

    if (coordinates instanceof Geometry) {
      const { offsets } = coordinates;
      const pointCount = (offsets[1] - offsets[0]) / 2;
      this.isMulti = pointCount > 1;
      this.geometry = coordinates;
    } else if (isListOfPositions(coordinates)) {
      this.isMulti = true;
      this.geometry = Geometry.pack('points', this.space, [coordinates]);
    } else {
      this.isMulti = false;
      this.geometry = Geometry.pack('points', this.space, [[coordinates]]);
    }
  }

  /** Reads a GeoJSON feature whose geometry is a Point or a MultiPoint. */
  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    const { coordinates } = requireGeometry(json, this.kind, ['Point', 'MultiPoint']);
    return new this(coordinates, json.properties ?? {}, options);
  }

  /** The position of the point, or of the first point if there are several. */
  get position(): Position {
    return this.positions[0];
  }

  /** A copy of the position of each point. It is a list even if there is only one. */
  get positions(): Position[] {
    return this.geometry.parts()[0];
  }

  /** The box around all the points, in the feature's own space. */
  bounds(): Bounds {
    return this.geometry.bounds();
  }

  /** Writes a Point, or a MultiPoint if the feature was made from a list of positions. */
  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry } {
    const positions = this.positions as GeoJSON.Position[];
    if (this.isMulti) return { geometry: { type: 'MultiPoint', coordinates: positions } };
    return { geometry: { type: 'Point', coordinates: positions[0] } };
  }
}

function isListOfPositions(
  coordinates: Position | readonly Position[],
): coordinates is readonly Position[] {
  // Missing coordinates must get past this test, so that the check of positions can report them.
  return Array.isArray(coordinates?.[0]);
}
