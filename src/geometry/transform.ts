import { RADIANS } from '../../features/sphere.js';
import type { Box, Pixel } from './pixel.js';

/** A turn, a uniform scale and a shift: (x, y) goes to (a·x − b·y + dx, b·x + a·y + dy). */
export class Transform {
  constructor(
    readonly a: number,
    readonly b: number,
    readonly dx: number,
    readonly dy: number,
  ) {}

  /** Scales and turns (degrees clockwise) about the origin, then moves the origin to `to`. */
  static placing(to: Pixel, rotation = 0, scale = 1): Transform {
    if (rotation === 0) return new Transform(scale, 0, to.x, to.y);
    // Right angles are exact, so that what was on the pixel grid stays on it.
    const exact = rotation % 90 === 0 ? Math.round : Number;
    return new Transform(
      scale * exact(Math.cos(rotation * RADIANS)),
      scale * exact(Math.sin(rotation * RADIANS)),
      to.x,
      to.y,
    );
  }

  get scale(): number {
    return Math.sqrt(this.a * this.a + this.b * this.b);
  }

  apply(x: number, y: number): Pixel {
    return { x: this.a * x - this.b * y + this.dx, y: this.b * x + this.a * y + this.dy };
  }

  /** The transform that does `first`, then this. */
  after(first: Transform): Transform {
    const { a, b } = this;
    return new Transform(
      a * first.a - b * first.b,
      b * first.a + a * first.b,
      a * first.dx - b * first.dy + this.dx,
      b * first.dx + a * first.dy + this.dy,
    );
  }

  inverse(): Transform {
    const norm = this.a * this.a + this.b * this.b;
    const a = this.a / norm;
    const b = -this.b / norm;
    return new Transform(a, b, b * this.dy - a * this.dx, -b * this.dx - a * this.dy);
  }

  /** The upright box around where a box goes. */
  applyToBox({ left, top, right, bottom }: Box): Box {
    const { a, b, dx, dy } = this;
    return {
      left: Math.min(a * left, a * right) - Math.max(b * top, b * bottom) + dx,
      top: Math.min(b * left, b * right) + Math.min(a * top, a * bottom) + dy,
      right: Math.max(a * left, a * right) - Math.min(b * top, b * bottom) + dx,
      bottom: Math.max(b * left, b * right) + Math.max(a * top, a * bottom) + dy,
    };
  }

  /** Appends to `out` where the x, y pairs from `start` up to `end` go. */
  applyToPairs(pairs: ArrayLike<number>, start: number, end: number, out: number[] = []): number[] {
    const { a, b, dx, dy } = this;
    for (let i = start; i < end; i += 2)
      out.push(a * pairs[i] - b * pairs[i + 1] + dx, b * pairs[i] + a * pairs[i + 1] + dy);
    return out;
  }
}

export const IDENTITY: Transform = new Transform(1, 0, 0, 0);
