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
import { type Bounds, boundsOfPairs } from './position.js';

export interface ElevationGrid {
  /** Metres, in rows from the north, evenly spaced on a Web Mercator map or a plane. */
  readonly heights: ArrayLike<number>;
  readonly columns: number;
  /** What is drawn. The outermost rows and columns lie just outside it, and only give the slopes at its edge. */
  readonly bounds: Bounds;
}

/** The height of the ground over a box. */
export class ElevationFeature<P extends object = Properties> extends Feature<P> {
  static override readonly kind: string = 'elevation';
  declare private readonly elevationBrand: never;

  readonly heights: Float32Array;
  readonly columns: number;
  private readonly box: Bounds;

  constructor(
    { heights, columns, bounds }: ElevationGrid,
    properties?: P,
    options?: FeatureOptions,
  ) {
    super(properties, options);
    const rows = heights?.length / columns;
    if (!(Number.isInteger(columns) && Number.isInteger(rows) && Math.min(rows, columns) >= 3))
      throw new RangeError(`${heights?.length} heights do not make at least 3 rows of ${columns}`);
    for (const corner of [bounds.slice(0, 2), bounds.slice(2)]) checkPosition(corner, this.space);
    this.heights = heights instanceof Float32Array ? heights : Float32Array.from(heights);
    this.columns = columns;
    this.box = [...bounds];
  }

  bounds(): Bounds {
    return this.box;
  }

  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry; heights: number[]; columns: number } {
    const [west, south, east, north] = this.box;
    return {
      geometry: {
        type: 'Polygon',
        coordinates: [
          [
            [west, south],
            [east, south],
            [east, north],
            [west, north],
            [west, south],
          ],
        ],
      },
      heights: [...this.heights],
      columns: this.columns,
    };
  }

  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    const bounds = boundsOfPairs(
      geometryOf(json, this.kind, 'Polygon').coordinates[0].flatMap(([x, y]) => [x, y]),
    );
    return new this(
      { heights: json.heights as number[], columns: json.columns as number, bounds },
      json.properties ?? {},
      options,
    );
  }
}

/** Coarse grids flatten the land, so slopes are made this many times as steep at a zoom, the more the further out from 15 it is. */
export function reliefBoost(zoom: number): number {
  return 2 ** (Math.max(0, 15 - zoom) * (zoom < 2 ? 0.4 : zoom < 4.5 ? 0.35 : 0.3));
}
