import type { Geometry } from '../../features/geometry.js';
import { Arena } from './arena.js';
import type { Projection } from './projection.js';
import type { Shape } from './shape.js';
import { simplify } from './simplify.js';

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
  private readonly arena = new Arena();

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
