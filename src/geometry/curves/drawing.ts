import { type Box, boxAround } from '../box.js';
import type { Point } from '../point.js';
import type { Shape } from '../shape.js';
import type { Transform } from '../transform.js';
import { flatten, type Subpath, takesShortcuts } from './flatten.js';

/** A flattened curve is nowhere further than this from the true one. */
const TOLERANCE_DEVICE_PX = 0.05;
/** A symbol is kept flattened for this many sizes, each twice as large as the last. */
const MAX_KEPT_SHAPES = 8;

interface KeptShape {
  readonly tolerance: number;
  readonly shape: Shape;
}

/**
 * What a pen has drawn, with its curves still exact. Any of its subpaths may be open or closed, and
 * they may cross and be wound either way. It never changes.
 */
export class Drawing {
  private readonly greatestBend: number = 0;
  private readonly keptShapes: KeptShape[] = [];
  private cachedBox: Box | undefined = undefined;

  constructor(readonly subpaths: readonly Subpath[]) {
    for (const { curves } of subpaths) {
      for (const { bend } of curves) {
        this.greatestBend = Math.max(this.greatestBend, bend);
      }
    }
  }

  /** The smallest box that holds the curves, in the drawing's own units. */
  get box(): Box {
    this.cachedBox ??= boxAround(this.outermostPoints());
    return this.cachedBox;
  }

  /**
   * Flattens the curves finely enough for the size at which `transform` draws them. With a box of
   * CSS pixels, very long curves are followed only inside that box.
   */
  toShape(transform: Transform, pixelRatio: number, pixelBox?: Box): Shape {
    // Rounding the scale up to a power of two lets symbols of many sizes share a few shapes.
    const deviceScale = 2 ** Math.ceil(Math.log2(transform.scale * pixelRatio));
    const tolerance = TOLERANCE_DEVICE_PX / deviceScale;
    if (pixelBox && takesShortcuts(this.greatestBend, tolerance)) {
      return flatten(this.subpaths, tolerance, transform.inverse().applyToBox(pixelBox));
    }

    const { keptShapes } = this;
    for (const kept of keptShapes) {
      if (kept.tolerance === tolerance) return kept.shape;
    }
    const shape = flatten(this.subpaths, tolerance);
    if (keptShapes.length === MAX_KEPT_SHAPES) keptShapes.shift();
    keptShapes.push({ tolerance, shape });
    return shape;
  }

  private outermostPoints(): Point[] {
    const points: Point[] = [];
    for (const { curves } of this.subpaths) {
      points.push(curves[0].start);
      for (const curve of curves) {
        points.push(curve.end);
        for (const t of curve.turningPoints()) {
          points.push(curve.pointAt(t));
        }
      }
    }
    return points;
  }
}
