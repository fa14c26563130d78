import type { ElevationFeature } from '../features/elevation-feature.js';
import { type Frame, Renderer } from '../src/engine/renderer.js';
import { boxAround, cornersOf } from '../src/geometry/pixel.js';
import { gradientColors } from '../src/style/gradient.js';
import type { Style } from '../src/style/style.js';
import { hillshader, slopeScale } from './hillshade.js';

/** Draws `relief`, then `hillshade`. Each pixel in view is worked out from the heights around it, so it is smooth at any zoom. */
export class ElevationRenderer extends Renderer<ElevationFeature<object>> {
  render(ground: ElevationFeature<object>, { relief, hillshade }: Style, frame: Frame): void {
    const { heights, columns } = ground;
    const rows = heights.length / columns;
    if (relief) {
      const colorAt = gradientColors(relief.colors);
      this.paint(ground, frame, relief.opacity, (column, row, color) => {
        const [red, green, blue, alpha] = colorAt(
          between((at) => heights[at], column, row, columns, rows, 0),
        );
        color[0] = red * alpha;
        color[1] = green * alpha;
        color[2] = blue * alpha;
        color[3] = alpha;
      });
    }
    if (!hillshade) return;
    const shade = hillshader(hillshade, frame.view.bearing);
    const scaleAt = slopeScale(ground);
    // Horn's method: a difference across the cell, with the middle row or column counted twice.
    const eastwards = (at: number): number =>
      heights[at - columns + 1] +
      2 * heights[at + 1] +
      heights[at + columns + 1] -
      heights[at - columns - 1] -
      2 * heights[at - 1] -
      heights[at + columns - 1];
    const southwards = (at: number): number =>
      heights[at + columns - 1] +
      2 * heights[at + columns] +
      heights[at + columns + 1] -
      heights[at - columns - 1] -
      2 * heights[at - columns] -
      heights[at - columns + 1];
    this.paint(ground, frame, 1, (column, row, color) => {
      const scale = scaleAt(row / rows) / 8;
      shade(
        between(eastwards, column, row, columns, rows, 1) * scale,
        between(southwards, column, row, columns, rows, 1) * scale,
        color,
      );
    });
  }

  override reach(): number {
    return 0;
  }

  /** `colorAt` writes premultiplied channels to 255, and alpha to 1. */
  private paint(
    ground: ElevationFeature<object>,
    { surface, view }: Frame,
    opacity: number | undefined,
    colorAt: (column: number, row: number, color: Float64Array) => void,
  ): void {
    const { pixelRatio } = this.sizing;
    const [west, south, east, north] = ground.bounds();
    const corners = [
      [west, north],
      [east, north],
      [east, south],
      [west, south],
    ]
      .map((corner) => view.project(corner))
      .map(({ x, y }) => ({ x: x * pixelRatio, y: y * pixelRatio }));
    const around = boxAround(corners);
    const [left, top] = [
      Math.floor(Math.max(-1, around.left)),
      Math.floor(Math.max(-1, around.top)),
    ];
    const [width, height] = [
      Math.ceil(Math.min(view.width * pixelRatio + 1, around.right)) - left,
      Math.ceil(Math.min(view.height * pixelRatio + 1, around.bottom)) - top,
    ];
    if (!(width > 0 && height > 0)) return;

    const [across, down] = [corners[1], corners[3]]
      .map(({ x, y }) => ({ x: x - corners[0].x, y: y - corners[0].y }))
      .map(({ x, y }) => ({ x: x / (x * x + y * y), y: y / (x * x + y * y) }));
    const rows = ground.heights.length / ground.columns;
    const data = new Uint8ClampedArray(4 * width * height);
    const color = new Float64Array(4);
    for (let i = 0; i < width * height; i++) {
      const x = left + (i % width) + 0.5 - corners[0].x;
      const y = top + Math.floor(i / width) + 0.5 - corners[0].y;
      const u = x * across.x + y * across.y + 1e-9;
      const v = x * down.x + y * down.y + 1e-9;
      if (u < 0 || u >= 1 || v < 0 || v >= 1) continue;
      colorAt(u * (ground.columns - 2) + 0.5, v * (rows - 2) + 0.5, color);
      for (let channel = 0; channel < 3; channel++)
        data[4 * i + channel] = color[channel] / color[3];
      data[4 * i + 3] = 255 * color[3];
    }
    const placed = cornersOf({ left, top, right: left + width, bottom: top + height }).map(
      ({ x, y }) => ({ x: x / pixelRatio, y: y / pixelRatio }),
    );
    surface.image({ width, height, data }, placed, { opacity, resampling: 'nearest' });
  }
}

/** Interpolates between the four nearest cells, keeping `border` cells in from the grid's edge. */
function between(
  valueAt: (index: number) => number,
  column: number,
  row: number,
  columns: number,
  rows: number,
  border: number,
): number {
  const x = Math.max(border, Math.min(columns - 1 - border - 1e-6, column));
  const y = Math.max(border, Math.min(rows - 1 - border - 1e-6, row));
  const at = Math.floor(y) * columns + Math.floor(x);
  const right = x > border ? 1 : 0;
  const below = y > border ? columns : 0;
  const upper = valueAt(at) + (x % 1) * (valueAt(at + right) - valueAt(at));
  const lower = valueAt(at + below) + (x % 1) * (valueAt(at + below + right) - valueAt(at + below));
  return upper + (y % 1) * (lower - upper);
}
