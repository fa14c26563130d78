/** The radius of a rectangle's corner: one number, or one across and one down. */
export type CornerRadius = number | { readonly x?: number; readonly y?: number };

/**
 * The calls that build a path, which are those of the DOM's `CanvasPath`. Lengths are CSS pixels,
 * with y pointing down. Angles are radians, clockwise from the x axis. Unlike a canvas, a pen
 * throws a `StyleError` at a number that is not finite.
 */
export interface PenCalls {
  /** Starts a new line at a point. */
  moveTo(x: number, y: number): void;
  /** Draws a straight edge to a point. */
  lineTo(x: number, y: number): void;
  /** Closes the current line into a ring, with a straight edge back to its start. */
  closePath(): void;
  /** Draws a quadratic Bézier curve, by way of one control point, to (x, y). */
  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): void;
  /** Draws a cubic Bézier curve, by way of two control points, to (x, y). */
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  /** Draws part of a circle around (x, y), and joins the current line to its start. */
  arc(
    x: number,
    y: number,
    radius: number,
    startAngle: number,
    endAngle: number,
    counterclockwise?: boolean,
  ): void;
  /** Draws towards (x1, y1), and rounds the corner there with an arc that turns to (x2, y2). */
  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void;
  /** Draws part of an ellipse around (x, y), and joins the current line to its start. */
  ellipse(
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    rotation: number,
    startAngle: number,
    endAngle: number,
    counterclockwise?: boolean,
  ): void;
  /** Draws a rectangle, as a ring of its own. */
  rect(x: number, y: number, width: number, height: number): void;
  /**
   * Draws a rectangle with round corners, as a ring of its own. A list of up to four radii is read
   * as in CSS, clockwise from the top left. They default to 0.
   */
  roundRect(
    x: number,
    y: number,
    width: number,
    height: number,
    radii?: CornerRadius | Iterable<CornerRadius>,
  ): void;
}

/** The type of a canvas's 2D context, in a program that has the DOM's types. */
export type CanvasContext = typeof globalThis extends {
  CanvasRenderingContext2D: { prototype: infer Context };
}
  ? Context
  : PenCalls;

/**
 * What `Path.draw` draws with. It has only the `PenCalls`. But the types of d3-shape ask for a
 * whole canvas context, so the other members of one are declared as `never`. A pen can then be
 * passed to d3, and yet `pen.fill()` does not compile.
 */
export type Pen = PenCalls & {
  readonly [Member in Exclude<keyof CanvasContext, keyof PenCalls>]: never;
};
