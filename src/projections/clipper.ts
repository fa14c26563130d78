import type { Position } from '../../features/position.js';
import type { Shape } from '../geometry/shape.js';
import type { DegreeShape } from './degree-shape.js';

/** Projects a longitude and latitude to world x and y, with no regard for the edge of the map. */
export type Forward = (lon: number, lat: number) => Position;

/**
 * The part of a curved projection that knows where the map ends. It projects what is on the map,
 * and clips off the rest. All of its results are in world units.
 */
export interface Clipper {
  /** The edge of the map, as one or more rings. */
  readonly edge: Shape;
  /** Returns a position's world x and y, or undefined if it is beyond the edge. */
  projectPoint(lon: number, lat: number): Position | undefined;
  /** Clips lines or polygons at the edge, and projects what remains. */
  projectShape(shape: DegreeShape): Shape;
}
