import { Geometry, type Space } from '../../features/geometry.js';
import type { Bounds, Position } from '../../features/position.js';
import type { Arena } from './arena.js';
import type { Box, Pixel } from './pixel.js';
import type { Shape } from './shape.js';

/** The whole Earth. A projection that has an edge draws this as that edge. */
export const GLOBE: Geometry = Geometry.pack('rings', 'lonlat', [
  [
    [-180, -90],
    [180, -90],
    [180, 90],
    [-180, 90],
  ],
]);

/** Where a position that the map does not show is put: further off than any view looks. */
export const HIDDEN: Pixel = Object.freeze({ x: 1e8, y: 1e8 });

/** How positions lie on the flat sheet that a view looks at. The sheet's unit is a pixel at zoom 0, with y pointing down. */
export interface Projection {
  /** Two with the same name are the same. */
  readonly name: string;
  /** The space of the features that it can draw. */
  readonly space: Space;
  /** The width after which the sheet repeats, if it does. */
  readonly period: number | undefined;
  /** Set for all but Web Mercator and the plane: what to show when the data is the whole world. Such a projection bends boxes and tiles. */
  readonly home?: Box;
  /** The system that the sheet is a scaled copy of, if a GIS would know it. */
  readonly grid?: {
    readonly crs: string;
    readonly wkt: string;
    fromSheet(x: number, y: number): Position;
  };

  /** It is `HIDDEN` for a position that is not on the map. */
  toSheet(x: number, y: number): Pixel;
  /** It is NaN off the map. */
  fromSheet(x: number, y: number): Position;
  /** The box on the sheet around what shows of a box of positions. It is inside out if nothing does. */
  boxOf(bounds: Bounds): Box;
  /** A box around all positions that lie in a box on the sheet. */
  boundsOf(box: Box): Bounds;
  shapeOf(geometry: Geometry, arena: Arena): Shape;
}
