import type { ElevationFeature } from '../features/elevation-feature.js';
import { RADIANS } from './constants.js';

const EQUATOR_LENGTH_METRES = 40_075_016.7;
/** Horn's method weights three cells 1, 2, 1, and compares them with three others 2 cells away. */
const HORN_DIVISOR = (1 + 2 + 1) * 2;
/** Sampling stops this far short of the last cell, so that there is always a next one to mix in. */
const EDGE_MARGIN_CELLS = 1e-6;

/** A value of the cell at an index in the grid's heights. */
type CellValue = (index: number) => number;

/**
 * Reads heights and slopes from an elevation grid, at any place between its cells. A place is a
 * column and a row, which may be fractions. Whole numbers are the centres of cells.
 */
export class Terrain {
  private readonly heights: Float32Array;
  private readonly columns: number;
  private readonly rows: number;

  private readonly isPlane: boolean;
  private readonly north: number;
  private readonly south: number;
  /** In degrees, or in a plane's units. */
  private readonly cellWidth: number;
  private readonly boost: number;

  constructor(ground: ElevationFeature<object>) {
    this.heights = ground.heights;
    this.columns = ground.columns;
    this.rows = ground.heights.length / ground.columns;

    const [west, south, east, north] = ground.bounds();
    this.isPlane = ground.space === 'plane';
    this.north = north;
    this.south = south;
    // The first and last columns are a border, which lies outside the bounds.
    this.cellWidth = (east - west) / (ground.columns - 2);
    this.boost = ground.slopeBoost;
  }

  /** The height of the ground, in metres. */
  heightAt(column: number, row: number): number {
    return this.interpolate(this.cellHeight, column, row, 0);
  }

  /** How much the ground rises eastwards. Multiply it by `slopeScaleAt` to get a slope. */
  eastRiseAt(column: number, row: number): number {
    return this.interpolate(this.cellEastRise, column, row, 1);
  }

  /** How much the ground rises southwards. Multiply it by `slopeScaleAt` to get a slope. */
  southRiseAt(column: number, row: number): number {
    return this.interpolate(this.cellSouthRise, column, row, 1);
  }

  /** The factor that turns a rise into a slope. On the Earth, cells shrink towards the poles. */
  slopeScaleAt(row: number): number {
    if (this.isPlane) return 1 / this.cellWidth / HORN_DIVISOR;

    const lat = this.north + (row / this.rows) * (this.south - this.north);
    const cellMetres = (this.cellWidth / 360) * EQUATOR_LENGTH_METRES * Math.cos(lat * RADIANS);
    return this.boost / cellMetres / HORN_DIVISOR;
  }

  private readonly cellHeight: CellValue = (index) => this.heights[index];

  /** Horn's method: the three cells to the east less the three to the west, weighted 1, 2, 1. */
  private readonly cellEastRise: CellValue = (index) => {
    const { heights, columns } = this;
    const east = index + 1;
    const west = index - 1;
    const eastSum = heights[east - columns] + 2 * heights[east] + heights[east + columns];
    return eastSum - heights[west - columns] - 2 * heights[west] - heights[west + columns];
  };

  /** Horn's method again, with the three cells to the south and the three to the north. */
  private readonly cellSouthRise: CellValue = (index) => {
    const { heights, columns } = this;
    const south = index + columns;
    const north = index - columns;
    const southSum = heights[south - 1] + 2 * heights[south] + heights[south + 1];
    return southSum - heights[north - 1] - 2 * heights[north] - heights[north + 1];
  };

  /**
   * Interpolates bilinearly between the four nearest cells. It keeps `inset` cells away from the
   * grid's edge, for values that need a cell's neighbours.
   */
  private interpolate(valueOf: CellValue, column: number, row: number, inset: number): number {
    const { columns, rows } = this;
    const x = Math.max(inset, Math.min(columns - 1 - inset - EDGE_MARGIN_CELLS, column));
    const y = Math.max(inset, Math.min(rows - 1 - inset - EDGE_MARGIN_CELLS, row));

    // On the first usable column or row there is nothing to mix in, and there may be no next one.
    const toRight = x > inset ? 1 : 0;
    const toBelow = y > inset ? columns : 0;
    const index = Math.floor(y) * columns + Math.floor(x);
    const topLeft = valueOf(index);
    const topRight = valueOf(index + toRight);
    const bottomLeft = valueOf(index + toBelow);
    const bottomRight = valueOf(index + toBelow + toRight);

    const fractionX = x % 1;
    const fractionY = y % 1;
    const top = topLeft + fractionX * (topRight - topLeft);
    const bottom = bottomLeft + fractionX * (bottomRight - bottomLeft);
    return top + fractionY * (bottom - top);
  }
}
