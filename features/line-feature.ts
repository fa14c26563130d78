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
import { nestingDepth } from './nested-lists.js';
import type { Position } from './position.js';

/** The positions along one line, in order. */
type Line = readonly Position[];

/** One line, or several lines that share their properties. */
export class LineFeature<P extends object = Properties> extends Feature<P> {
  /** The class's name in GeoJSON: `'line'`. */
  static override readonly kind: string = 'line';
  /** Keeps the compiler from taking another class with the same members for this one. */
  declare private readonly lineBrand: never;

  /** The packed coordinates, which a renderer passes to `view.path`. */
  readonly geometry: Geometry;
  /** Whether to write a MultiLineString. A list of just one line is written back as a list. */
  private readonly isMulti: boolean;

  /**
   * Takes the positions of one line, a list of such lines, or the geometry of another line feature.
   * It throws if there are no positions, or if one is invalid.
   */
  constructor(coordinates: Line | readonly Line[] | Geometry, ...rest: FeatureArguments<P>);
  constructor(
    coordinates: Line | readonly Line[] | Geometry,
    properties?: P,
    options?: FeatureOptions,
  ) {
    super(properties, options);

    if (coordinates instanceof Geometry) {
      this.isMulti = coordinates.partCount > 1;
      this.geometry = coordinates;
    } else if (isListOfLines(coordinates)) {
      this.isMulti = true;
      this.geometry = Geometry.pack('lines', this.space, coordinates);
    } else {
      this.isMulti = false;
      this.geometry = Geometry.pack('lines', this.space, [coordinates]);
    }
  }

  /** Reads a GeoJSON feature whose geometry is a LineString or a MultiLineString. */
  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    const { coordinates } = requireGeometry(json, this.kind, ['LineString', 'MultiLineString']);
    return new this(coordinates, json.properties ?? {}, options);
  }

  /** A copy of the positions of each line. It is a list of lines even if there is only one. */
  get lines(): Position[][] {
    return this.geometry.parts();
  }

  /** The box around all the lines, in the feature's own space. */
  bounds(): Bounds {
    return this.geometry.bounds();
  }

  /** Writes a LineString, or a MultiLineString if the feature was made from a list of lines. */
  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry } {
    const lines = this.lines as GeoJSON.Position[][];
    if (this.isMulti) return { geometry: { type: 'MultiLineString', coordinates: lines } };
    return { geometry: { type: 'LineString', coordinates: lines[0] } };
  }
}

function isListOfLines(coordinates: Line | readonly Line[]): coordinates is readonly Line[] {
  const depthOfOneLine = 2;
  return nestingDepth(coordinates) > depthOfOneLine;
}
