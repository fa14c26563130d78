import type { Geometry } from '../../features/geometry.js';
import { Shape } from './shape.js';

/**
 * Wraps a geometry from a vector tile as a shape, in tile units. Nothing is copied, because the
 * rings of a tile are already closed and wound as a shape needs.
 */
export function tileShape({ coordinates, offsets, topology, tile }: Geometry): Shape {
  const isClosed = topology === 'rings';
  return new Shape(coordinates as Float64Array, offsets, isClosed, undefined, tile);
}
