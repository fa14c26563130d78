import { type Box, cornersOf } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';
import { gradientBitmap } from '../style/gradient.js';
import { DEFAULT_RADIUS_PX, type Dot, type Gradient } from '../style/style.js';
import { BlankSurface } from './blank-surface.js';
import type { Surface } from './surface.js';

/** Density changes slowly, so it is summed on a grid that is coarser than the pixels. */
const FINE_CELL_PX = 2;
/** MapLibre's grid has cells of this many device pixels, which start at the image's corner. */
const COARSE_CELL_DEVICE_PX = 4;
/** The grid has this many extra columns and rows, so that it overhangs the image on all sides. */
const SPARE_CELLS = 4;
/** The number of colours that a gradient is sampled into. */
const RAMP_STEPS = 256;
/** A dot's radius is this many standard deviations of its Gaussian. */
const DEVIATIONS_PER_RADIUS = 3;
/** The faint tail of a dot's Gaussian is cut off at this many radii from its centre. */
export const HEAT_REACH = 1.5;

/** Where a heat map's density is worked out. */
export interface DensityGrid {
  /** The side of a cell, in CSS pixels. The density is summed at the centre of each. */
  readonly cellPx: number;
  /** A corner of some cell. */
  readonly origin: Pixel;
  /** How many pixels of the coloured picture there are along the side of a cell. */
  readonly pixelsPerCell: number;
}

/** The usual grid. It is fixed to the map, so that the bands and tiles of one map agree. */
export function fineDensityGrid({ transform }: View): DensityGrid {
  return { cellPx: FINE_CELL_PX, origin: transform.apply(0, 0), pixelsPerCell: FINE_CELL_PX };
}

/** MapLibre's grid. Bands and tiles are whole numbers of its cells, so they agree on it too. */
export function coarseDensityGrid({ pixelRatio }: View): DensityGrid {
  return {
    cellPx: COARSE_CELL_DEVICE_PX / pixelRatio,
    origin: { x: 0, y: 0 },
    pixelsPerCell: COARSE_CELL_DEVICE_PX,
  };
}

/**
 * The surface of a heat map. It adds up the dots that are drawn on it, each as a Gaussian bump
 * (kernel density estimation), and ignores all other calls.
 */
export class DensitySurface extends BlankSurface {
  private readonly columns: number;
  private readonly rows: number;
  /** The density at each point of the grid, row by row. */
  private readonly densities: Float32Array;
  /** Scratch space for the current dot's Gaussian in each column. */
  private readonly columnFactors: Float32Array;
  /** The pixel half a cell right of and below the grid's first point. */
  private readonly corner: Pixel;

  /** Covers the image up to `right` and `bottom`. */
  constructor(
    { right, bottom }: Box,
    private readonly grid: DensityGrid,
  ) {
    super();
    const { cellPx, origin } = grid;
    this.corner = { x: gridStart(origin.x, cellPx), y: gridStart(origin.y, cellPx) };
    this.columns = Math.ceil(right / cellPx) + SPARE_CELLS;
    this.rows = Math.ceil(bottom / cellPx) + SPARE_CELLS;
    this.densities = new Float32Array(this.columns * this.rows);
    this.columnFactors = new Float32Array(this.columns);
  }

  /**
   * Adds a dot to the grid. A Gaussian is the product of a factor for the column and a factor for
   * the row, so each factor is computed once, and a grid point costs one multiply and add.
   */
  override dot(center: Pixel, { radius = DEFAULT_RADIUS_PX, weight = 1 }: Dot): void {
    const { densities, columnFactors, columns, rows } = this;
    const { cellPx } = this.grid;

    // From here on, lengths are in cells.
    const x = (center.x - this.corner.x) / cellPx + 0.5;
    const y = (center.y - this.corner.y) / cellPx + 0.5;
    const radiusCells = radius / cellPx;
    const reach = HEAT_REACH * radiusCells;
    const falloff = -(DEVIATIONS_PER_RADIUS ** 2 / 2) / (radiusCells * radiusCells);
    const peak = weight / Math.sqrt(2 * Math.PI);

    const firstColumn = Math.max(0, Math.ceil(x - reach));
    const lastColumn = Math.min(columns - 1, Math.floor(x + reach));
    for (let column = firstColumn; column <= lastColumn; column++) {
      columnFactors[column] = Math.exp(falloff * (column - x) ** 2);
    }

    const firstRow = Math.max(0, Math.ceil(y - reach));
    const lastRow = Math.min(rows - 1, Math.floor(y + reach));
    for (let row = firstRow; row <= lastRow; row++) {
      const rowFactor = peak * Math.exp(falloff * (row - y) ** 2);
      const rowStart = row * columns;
      for (let column = firstColumn; column <= lastColumn; column++) {
        densities[rowStart + column] += rowFactor * columnFactors[column];
      }
    }
  }

  /** Draws the density on another surface, coloured by a gradient over densities from 0 to 1. */
  paintOn(surface: Surface, colors: Gradient): void {
    const ramp = new Uint32Array(gradientBitmap(colors, RAMP_STEPS).data.buffer);
    const { cellPx, pixelsPerCell } = this.grid;
    const width = (this.columns - 1) * pixelsPerCell;
    const height = (this.rows - 1) * pixelsPerCell;
    const data = this.colorPixels(width, height, ramp);

    const left = this.corner.x - cellPx / 2;
    const top = this.corner.y - cellPx / 2;
    const right = left + (this.columns - 1) * cellPx;
    const bottom = top + (this.rows - 1) * cellPx;
    const corners = cornersOf({ left, top, right, bottom });
    surface.image({ width, height, data }, corners);
  }

  /**
   * Makes the RGBA pixels of the heat map. The density at each pixel's centre is interpolated
   * bilinearly from the four grid points around it, and picks a colour from the ramp.
   */
  private colorPixels(width: number, height: number, ramp: Uint32Array): Uint8Array {
    const { densities, columns } = this;
    const { pixelsPerCell } = this.grid;
    const pixels = new Uint32Array(width * height);

    for (let i = 0; i < pixels.length; i++) {
      const x = ((i % width) + 0.5) / pixelsPerCell;
      const y = (Math.floor(i / width) + 0.5) / pixelsPerCell;
      const topLeft = Math.floor(y) * columns + Math.floor(x);
      const bottomLeft = topLeft + columns;

      const upper = interpolate(densities[topLeft], densities[topLeft + 1], x % 1);
      const lower = interpolate(densities[bottomLeft], densities[bottomLeft + 1], x % 1);
      const density = interpolate(upper, lower, y % 1);

      const clamped = Math.max(0, Math.min(1, density));
      pixels[i] = ramp[Math.round(clamped * (RAMP_STEPS - 1))];
    }
    return new Uint8Array(pixels.buffer);
  }
}

/** A coordinate one to two cells before the image, and a whole number of cells from `originPx`. */
function gridStart(originPx: number, cellPx: number): number {
  return originPx - cellPx * Math.ceil(originPx / cellPx) - cellPx;
}

function interpolate(from: number, to: number, fraction: number): number {
  return from + fraction * (to - from);
}
