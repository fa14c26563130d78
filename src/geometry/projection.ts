import type { Geometry, Space } from '../../features/geometry.js';
import type { Bounds, Position } from '../../features/position.js';
import type { Arena } from './arena.js';
import type { Box, Pixel } from './pixel.js';
import type { Shape } from './shape.js';

/** How positions lie on the flat sheet that a view looks at. The sheet's unit is a pixel at zoom 0, with y pointing down. */
export interface Projection {
  readonly name: string;
  /** The space of the features that it can draw. */
  readonly space: Space;
  /** The width after which the sheet repeats, if it does. */
  readonly period: number | undefined;

  toSheet(x: number, y: number): Pixel;
  fromSheet(x: number, y: number): Position;
  /** The box on the sheet around a box of positions. */
  boxOf(bounds: Bounds): Box;
  /** A box around all positions that lie in a box on the sheet. */
  boundsOf(box: Box): Bounds;
  shapeOf(geometry: Geometry, arena: Arena): Shape;
}
