import type { Geometry } from '../../features/geometry.js';
import { Arena } from './arena.js';
import type { Projection } from './projection.js';
import type { Shape } from './shape.js';
import { MIN_VERTICES_TO_CULL } from './shape-chunks.js';
import { simplifyShape } from './simplify-shape.js';
import { tileShape } from './tile-shape.js';

const MIN_VERTICES_TO_SIMPLIFY = 32;

/** A geometry in the projection, and at the level of detail, that it was last drawn with. */
interface ProjectedEntry {
  readonly projection: Projection;
  readonly fullDetail: Shape;
  simplified: Shape;
  /** The cell size that `simplified` was made for, or 0 while it is still `fullDetail`. */
  cellSize: number;
}

/**
 * The shapes that have been made of a source's geometries. A geometry has at most one projected
 * and one simplified shape here, and they are collected when the geometry is.
 */
export class ShapeCache {
  private readonly projected = new WeakMap<Geometry, ProjectedEntry>();
  private readonly longTileShapes = new WeakMap<Geometry, Shape>();
  private readonly arena = new Arena();

  /**
   * Returns a geometry from a vector tile as a shape in tile units. Only long shapes are cached,
   * for the sake of their chunks, since many views may each show a small corner of one.
   */
  getTileShape(geometry: Geometry): Shape {
    const shape = tileShape(geometry);
    if (shape.vertexCount < MIN_VERTICES_TO_CULL) return shape;

    const cached = this.longTileShapes.get(geometry);
    if (cached) return cached;
    this.longTileShapes.set(geometry, shape);
    return shape;
  }

  /** Returns a geometry as a shape in world units, without detail smaller than `cellSize`. */
  getWorldShape(geometry: Geometry, projection: Projection, cellSize: number): Shape {
    let entry = this.projected.get(geometry);
    if (entry?.projection.name !== projection.name) {
      const fullDetail = projection.projectGeometry(geometry, this.arena);
      entry = { projection, fullDetail, simplified: fullDetail, cellSize: 0 };
      this.projected.set(geometry, entry);
    }

    if (entry.cellSize !== cellSize && entry.fullDetail.vertexCount >= MIN_VERTICES_TO_SIMPLIFY) {
      entry.simplified = simplifyShape(entry.fullDetail, cellSize);
      entry.cellSize = cellSize;
    }
    return entry.simplified;
  }
}
