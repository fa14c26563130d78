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
import { reliefBoost } from './relief-boost.js';

/**
 * Heights on a grid of cells. The cells are evenly spaced on a Web Mercator map, or on a plane. The
 * outermost rows and columns are a border, which is not drawn but gives the slopes at the edge.
 */
export interface ElevationGrid {
  /** The height of each cell in metres, in rows from north to south, each from west to east. */
  readonly heights: ArrayLike<number>;
  /** The number of cells in a row, including the border. There must be at least 3 each way. */
  readonly columns: number;
  /** The box that is drawn. The border lies just outside it. */
  readonly bounds: Bounds;
}

/** The smallest grid is one cell with a border on each side. */
const MIN_CELLS_ACROSS = 3;

/** The height of the ground over a box, to draw as coloured relief or as hillshading. */
export class ElevationFeature<P extends object = Properties> extends Feature<P> {
  /** The class's name in GeoJSON: `'elevation'`. */
  static override readonly kind: string = 'elevation';
  /** Keeps the compiler from taking another class with the same members for this one. */
  declare private readonly elevationBrand: never;

  /** The height of each cell in metres, in rows from north to south, each from west to east. */
  readonly heights: Float32Array;
  /** The number of cells in a row, including the border. */
  readonly columns: number;
  private readonly box: Bounds;

  /** Takes a grid of heights. A `Float32Array` is kept as it is, and any other list is copied. */
  constructor(grid: ElevationGrid, ...rest: FeatureArguments<P>);
  constructor(
    { heights, columns, bounds }: ElevationGrid,
    properties?: P,
    options?: FeatureOptions,
  ) {
    super(properties, options);

    checkGridSize(heights?.length, columns);
    const southWest = bounds.slice(0, 2);
    const northEast = bounds.slice(2);
    checkPosition(southWest, this.space);
    checkPosition(northEast, this.space);

    this.heights = heights instanceof Float32Array ? heights : Float32Array.from(heights);
    this.columns = columns;
    this.box = [...bounds];
  }

  /** Reads a GeoJSON feature with a Polygon of the box, and `heights` and `columns` members. */
  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    const { coordinates } = requireGeometry(json, this.kind, ['Polygon']);
    const grid: ElevationGrid = {
      heights: json.heights as number[],
      columns: json.columns as number,
      bounds: boundsOfPositions(coordinates[0]),
    };
    return new this(grid, json.properties ?? {}, options);
  }

  /**
   * How many times steeper to shade the grid's slopes. A coarse grid flattens the land, so this
   * grows with the grid's width on the map. It is 1 up to a width of about 0.01°.
   */
  get slopeBoost(): number {
    const [west, , east] = this.bounds();
    const zoomOfTileThisWide = Math.log2(360 / (east - west));
    return reliefBoost(zoomOfTileThisWide);
  }

  /** The box that is drawn, which leaves out the grid's border. */
  bounds(): Bounds {
    return this.box;
  }

  /** Writes the box as a Polygon, with the grid beside it. */
  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry; heights: number[]; columns: number } {
    const [west, south, east, north] = this.box;
    const ring = [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ];
    return {
      geometry: { type: 'Polygon', coordinates: [ring] },
      heights: [...this.heights],
      columns: this.columns,
    };
  }
}

function checkGridSize(cellCount: number, columns: number): void {
  const rows = cellCount / columns;
  const hasWholeRows = Number.isInteger(columns) && Number.isInteger(rows);
  if (!hasWholeRows || Math.min(rows, columns) < MIN_CELLS_ACROSS) {
    throw new RangeError(
      `${cellCount} heights do not make at least ${MIN_CELLS_ACROSS} rows of ${columns}`,
    );
  }
}
