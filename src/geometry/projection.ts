import { Geometry } from '../../features/geometry.js';
import type { Space, Position } from '../../features/position.js';
import type { Bounds } from '../../features/bounds.js';
import type { Arena } from './arena.js';
import type { Box } from './box.js';
import type { Point } from './point.js';
import type { Shape } from './shape.js';

/** The whole Earth as a polygon. A curved projection draws it as the edge of the map. */
export const GLOBE: Geometry = Geometry.pack('rings', 'lonlat', [
  [
    [-180, -90],
    [180, -90],
    [180, 90],
    [-180, 90],
  ],
]);

/**
 * The world point of every position that the map does not show, such as one on the far side of a
 * globe. It is further off than any view looks, so it is safe to draw. Test for it with `===`.
 */
export const OFF_MAP: Point = Object.freeze({ x: 1e8, y: 1e8 });

/** Relates world space to a coordinate reference system that a GIS would know. */
export interface Georeferencing {
  /** The system's EPSG code, as in `EPSG:3857`, or else its definition. */
  readonly crs: string;
  /** The system's definition as well-known text. */
  readonly wkt: string;
  /** Converts a world point to the system's own x and y, which differ only by a scale and shift. */
  fromWorld(x: number, y: number): Position;
}

/**
 * Converts positions to and from world space: the flat plane that a view looks at. A world unit is
 * a CSS pixel at zoom 0, and y points down.
 */
export interface Projection {
  /** Identifies the projection: two with the same name give the same results. */
  readonly name: string;
  /** The space of the features that it can draw. */
  readonly space: Space;
  /** The width, in world units, after which the map repeats from side to side, if it does. */
  readonly period: number | undefined;
  /**
   * True for all but Web Mercator and the plane. A curved projection bends boxes and tiles, and may
   * leave some positions off the map.
   */
  readonly isCurved: boolean;
  /** The box to show when the data covers the whole Earth. Only curved projections have one. */
  readonly defaultBox?: Box;
  /** Missing on a plane, and in a projection that is made of several. */
  readonly georeferencing?: Georeferencing;
  /** The position in the middle of a globe. Other projections have none. */
  readonly facing?: Position;
  /** The same globe, turned to face another position. */
  readonly turnedTo?: (position: Position) => Projection;

  /** Projects a position. Returns `OFF_MAP` if the map does not show it. */
  toWorld(x: number, y: number): Point;
  /** Finds the position at a world point. Off the map, both of its numbers are NaN. */
  fromWorld(x: number, y: number): Position;
  /** The world box around what shows of `bounds`. If nothing does, it is inside out. */
  boundsToWorld(bounds: Bounds): Box;
  /** Bounds that hold every position in a world box. They may be larger than they need to be. */
  boundsFromWorld(box: Box): Bounds;
  /** Projects a geometry's lines or rings. The shape may keep its coordinates in `arena`. */
  projectGeometry(geometry: Geometry, arena: Arena): Shape;
}
