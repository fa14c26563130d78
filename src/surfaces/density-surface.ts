import { type Box, cornersOf, type Pixel } from '../geometry/pixel.js';
import { gradientBitmap } from '../style/gradient.js';
import { DEFAULT_RADIUS_PX, type Dot, type Gradient } from '../style/style.js';
import { BlankSurface } from './blank-surface.js';
import type { Surface } from './surface.js';

/** Density changes slowly, so it is summed on a grid that is coarser than the pixels. */
const CELL_PX = 2;
const RAMP_STEPS = 256;
/** A dot's radius is three standard deviations. Its faint skirt is followed this many radii out. */
export const HEAT_REACH = 1.5;

/** Adds up the dots that are drawn on it, each as a Gaussian bump. Other calls leave no trace. */
export class DensitySurface extends BlankSurface {
  private readonly columns: number;
  private readonly rows: number;
  private readonly sums: Float32Array;
  private readonly bell: Float32Array;

  /** Where the grid starts. It is fixed to the map, so that bands and tiles agree. */
  private readonly corner: Pixel;

  /** `origin` is any pixel that is fixed to the map. */
  constructor({ right, bottom }: Box, origin: Pixel) {
    super();
    const [x, y] = [origin.x, origin.y].map(
      (at) => at - CELL_PX * Math.ceil(at / CELL_PX) - CELL_PX,
    );
    this.corner = { x, y };
    this.columns = Math.ceil(right / CELL_PX) + 4;
    this.rows = Math.ceil(bottom / CELL_PX) + 4;
    this.sums = new Float32Array(this.columns * this.rows);
    this.bell = new Float32Array(this.columns);
  }

  override dot(center: Pixel, { radius = DEFAULT_RADIUS_PX, weight = 1 }: Dot): void {
    const { sums, bell, columns } = this;
    const [x, y, cells] = [
      (center.x - this.corner.x) / CELL_PX + 0.5,
      (center.y - this.corner.y) / CELL_PX + 0.5,
      radius / CELL_PX,
    ];
    const falloff = -4.5 / (cells * cells);
    const first = Math.max(0, Math.ceil(x - HEAT_REACH * cells));
    const last = Math.min(columns - 1, Math.floor(x + HEAT_REACH * cells));
    for (let column = first; column <= last; column++)
      bell[column] = Math.exp(falloff * (column - x) ** 2);
    for (
      let row = Math.max(0, Math.ceil(y - HEAT_REACH * cells));
      row <= Math.min(this.rows - 1, y + HEAT_REACH * cells);
      row++
    ) {
      const height = (weight / Math.sqrt(2 * Math.PI)) * Math.exp(falloff * (row - y) ** 2);
      for (let column = first, at = row * columns + first; column <= last; column++, at++)
        sums[at] += height * bell[column];
    }
  }

  /** Draws the density on another surface, coloured by a gradient from 0 to 1. */
  paintOn(surface: Surface, colors: Gradient): void {
    const { sums, columns } = this;
    const ramp = new Uint32Array(gradientBitmap(colors, RAMP_STEPS).data.buffer);
    const [width, height] = [(columns - 1) * CELL_PX, (this.rows - 1) * CELL_PX];
    const pixels = new Uint32Array(width * height);
    for (let i = 0; i < pixels.length; i++) {
      const x = ((i % width) + 0.5) / CELL_PX;
      const y = (Math.floor(i / width) + 0.5) / CELL_PX;
      const at = Math.floor(y) * columns + Math.floor(x);
      const upper = sums[at] + (x % 1) * (sums[at + 1] - sums[at]);
      const lower = sums[at + columns] + (x % 1) * (sums[at + columns + 1] - sums[at + columns]);
      pixels[i] =
        ramp[
          Math.round(Math.max(0, Math.min(1, upper + (y % 1) * (lower - upper))) * (RAMP_STEPS - 1))
        ];
    }
    const [left, top] = [this.corner.x - CELL_PX / 2, this.corner.y - CELL_PX / 2];
    surface.image(
      { width, height, data: new Uint8Array(pixels.buffer) },
      cornersOf({ left, top, right: left + width, bottom: top + height }),
    );
  }
}
