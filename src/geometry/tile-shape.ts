import type { Geometry } from '../../features/geometry.js';
import { MIN_VERTICES_TO_CULL } from './chunks.js';
import { Shape } from './shape.js';

const longShapes = new WeakMap<Geometry, Shape>();

/** A tile's geometry as a shape, in the tile's steps. A long one is kept with its chunks, for the many views that each show a corner of it. */
export function tileShape(geometry: Geometry): Shape {
  const { coordinates, offsets, topology, tile } = geometry;
  const shape = new Shape(coordinates as Float64Array, offsets, topology === 'rings', undefined, tile);
  if (shape.vertexCount < MIN_VERTICES_TO_CULL) return shape;
  if (!longShapes.has(geometry)) longShapes.set(geometry, shape);
  return longShapes.get(geometry)!;
}
