import type { Box } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Colors } from '../../style/color.js';
import type { Heap } from './heap.js';
import type { Kernels } from './kernels.js';
import type { Textures } from './textures.js';
import type { Vertices } from './vertices.js';

/** What the parts of one raster surface share. */
export interface RasterContext {
  readonly heap: Heap;
  readonly kernels: Kernels;
  /** The path that is being drawn. */
  readonly vertices: Vertices;
  readonly textures: Textures;
  readonly colors: Colors;
  /** Device pixels for each CSS pixel. */
  readonly pixelRatio: number;
  /** The whole picture, in CSS pixels. */
  readonly box: Box;
}

/** Converts points from CSS pixels, which a surface is given, to those that the kernels take. */
export function toDevicePixels(points: readonly Pixel[], pixelRatio: number): Pixel[] {
  return points.map(({ x, y }) => ({ x: x * pixelRatio, y: y * pixelRatio }));
}
