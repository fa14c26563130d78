import { RADIANS } from '../../features/sphere.js';
import type { Box } from './box.js';
import type { Point } from './point.js';

/**
 * A rotation, a uniform scale and a translation (a similarity transform).
 * It takes (x, y) to (a·x − b·y + dx, b·x + a·y + dy).
 */
export class Transform {
  constructor(
    /** The scale times the cosine of the rotation. With no rotation, it is the scale. */
    readonly a: number,
    /** The scale times the sine of the rotation. With no rotation, it is 0. */
    readonly b: number,
    /** The x that the origin goes to. */
    readonly dx: number,
    /** The y that the origin goes to. */
    readonly dy: number,
  ) {}

  /** Moves everything by (dx, dy). */
  static translation(dx: number, dy: number): Transform {
    return new Transform(1, 0, dx, dy);
  }

  /** Rotates clockwise about the origin. */
  static rotation(degrees: number): Transform {
    return Transform.placing({ x: 0, y: 0 }, degrees);
  }

  /** Scales and rotates clockwise about the origin, and then moves the origin to `target`. */
  static placing(target: Point, rotationDegrees = 0, scale = 1): Transform {
    if (rotationDegrees === 0) return new Transform(scale, 0, target.x, target.y);

    let cosine = Math.cos(rotationDegrees * RADIANS);
    let sine = Math.sin(rotationDegrees * RADIANS);
    if (rotationDegrees % 90 === 0) {
      // Right angles are made exact, so that what was on the pixel grid stays on it.
      cosine = Math.round(cosine);
      sine = Math.round(sine);
    }
    return new Transform(scale * cosine, scale * sine, target.x, target.y);
  }

  /** The factor by which lengths grow. */
  get scale(): number {
    return Math.sqrt(this.a * this.a + this.b * this.b);
  }

  /** Transforms one point. */
  apply(x: number, y: number): Point {
    const { a, b, dx, dy } = this;
    return { x: a * x - b * y + dx, y: b * x + a * y + dy };
  }

  /** Transforms a box, and returns the upright box around the result. */
  applyToBox({ left, top, right, bottom }: Box): Box {
    const { a, b, dx, dy } = this;
    // Each output coordinate is a term in x plus a term in y, so their extremes are found apart.
    return {
      left: Math.min(a * left, a * right) - Math.max(b * top, b * bottom) + dx,
      top: Math.min(b * left, b * right) + Math.min(a * top, a * bottom) + dy,
      right: Math.max(a * left, a * right) - Math.min(b * top, b * bottom) + dx,
      bottom: Math.max(b * left, b * right) + Math.max(a * top, a * bottom) + dy,
    };
  }

  /** Transforms the x, y pairs from index `start` up to `end`, and appends them to `out`. */
  applyToPairs(pairs: ArrayLike<number>, start: number, end: number, out: number[] = []): number[] {
    const { a, b, dx, dy } = this;
    for (let i = start; i < end; i += 2) {
      const x = pairs[i];
      const y = pairs[i + 1];
      out.push(a * x - b * y + dx, b * x + a * y + dy);
    }
    return out;
  }

  /** Transforms the x, y pairs from index `start` up to `end`, and returns them as points. */
  applyAsPoints(pairs: ArrayLike<number>, start: number, end: number): Point[] {
    const points: Point[] = [];
    for (let i = start; i < end; i += 2) {
      points.push(this.apply(pairs[i], pairs[i + 1]));
    }
    return points;
  }

  /** Returns the transform that applies `first`, and then this one. */
  after(first: Transform): Transform {
    const { a, b, dx, dy } = this;
    return new Transform(
      a * first.a - b * first.b,
      b * first.a + a * first.b,
      a * first.dx - b * first.dy + dx,
      b * first.dx + a * first.dy + dy,
    );
  }

  /** Returns the transform that undoes this one. */
  inverse(): Transform {
    const { dx, dy } = this;
    const squaredScale = this.a * this.a + this.b * this.b;
    const a = this.a / squaredScale;
    const b = -this.b / squaredScale;
    return new Transform(a, b, b * dy - a * dx, -b * dx - a * dy);
  }
}

/** The transform that leaves every point where it is. */
export const IDENTITY: Transform = new Transform(1, 0, 0, 0);
