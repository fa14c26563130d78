import type { Geometry } from '../../features/geometry.js';
import { Shape } from './shape.js';

/** A tile's geometry as a shape, in the tile's steps. Nothing is copied. */
export function tileShape({ coordinates, offsets, topology, tile }: Geometry): Shape {
  return new Shape(coordinates as Float64Array, offsets, topology === 'rings', undefined, tile);
}
