import type { Geometry } from '../../features/geometry.js';
import { Arena } from './arena.js';
import { MIN_VERTICES_TO_CULL } from './chunks.js';
import type { Projection } from './projection.js';
import type { Shape } from './shape.js';
import { simplify } from './simplify.js';
import { tileShape } from './tile-shape.js';

const MIN_VERTICES_TO_SIMPLIFY = 32;

interface Copies {
  readonly projection: Projection;
  readonly whole: Shape;
  cellSize: number;
  simplified: Shape;
}

/** A source's projected and simplified copies of its geometry: at most one of each for a geometry, and gone when it is. */
export class ShapeCache {
  private readonly copies = new WeakMap<Geometry, Copies>();
  private readonly longInTiles = new WeakMap<Geometry, Shape>();
  private readonly arena = new Arena();

  /** A tile's geometry in the tile's steps. A long one is kept with its chunks, for the many views that each show a corner of it. */
  shapeInTile(geometry: Geometry): Shape {
    const shape = tileShape(geometry);
    if (shape.vertexCount < MIN_VERTICES_TO_CULL) return shape;
    if (!this.longInTiles.has(geometry)) this.longInTiles.set(geometry, shape);
    return this.longInTiles.get(geometry)!;
  }

  /** The geometry on the projection's sheet, without detail that is smaller than `cellSize`. */
  shapeOf(geometry: Geometry, projection: Projection, cellSize: number): Shape {
    let copies = this.copies.get(geometry);
    if (copies?.projection.name !== projection.name) {
      const whole = projection.shapeOf(geometry, this.arena);
      copies = { projection, whole, cellSize: 0, simplified: whole };
      this.copies.set(geometry, copies);
    }
    if (copies.cellSize !== cellSize && copies.whole.vertexCount >= MIN_VERTICES_TO_SIMPLIFY) {
      copies.simplified = simplify(copies.whole, cellSize);
      copies.cellSize = cellSize;
    }
    return copies.simplified;
  }
}
