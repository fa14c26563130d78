// The three kinds of piece that a drawn path is made of. Each is a function of a parameter `t`,
// which runs from 0 at the piece's start to 1 at its end, though not at an even speed.

import type { Point } from '../point.js';

const FULL_TURN = 2 * Math.PI;

/** One piece of a drawn path. */
export interface Curve {
  readonly start: Point;
  readonly end: Point;
  /**
   * The greatest length of the second derivative. A stretch that spans `dt` of the parameter is
   * nowhere further than `bend × dt² / 8` from its chord.
   */
  readonly bend: number;
  pointAt(t: number): Point;
  /** The first derivative. */
  velocityAt(t: number): Point;
  /** The values of `t` between the ends at which x or y turns back. */
  turningPoints(): number[];
}

/** A straight edge. */
export class Straight implements Curve {
  readonly bend = 0;

  constructor(
    readonly start: Point,
    readonly end: Point,
  ) {}

  pointAt(t: number): Point {
    const { start, end } = this;
    return { x: start.x + t * (end.x - start.x), y: start.y + t * (end.y - start.y) };
  }

  velocityAt(): Point {
    return { x: this.end.x - this.start.x, y: this.end.y - this.start.y };
  }

  turningPoints(): number[] {
    return [];
  }
}

/** A cubic Bézier curve, with two control points between its ends. */
export class Cubic implements Curve {
  readonly bend: number;

  constructor(
    readonly start: Point,
    readonly first: Point,
    readonly second: Point,
    readonly end: Point,
  ) {
    // The second derivative changes linearly, so it is longest at one of the ends.
    const atStart = secondDifference(start, first, second);
    const atEnd = secondDifference(first, second, end);
    this.bend = 6 * Math.max(atStart, atEnd);
  }

  pointAt(t: number): Point {
    const { start, first, second, end } = this;
    return {
      x: cubicValue(start.x, first.x, second.x, end.x, t),
      y: cubicValue(start.y, first.y, second.y, end.y, t),
    };
  }

  velocityAt(t: number): Point {
    const { start, first, second, end } = this;
    return {
      x: cubicSlope(start.x, first.x, second.x, end.x, t),
      y: cubicSlope(start.y, first.y, second.y, end.y, t),
    };
  }

  turningPoints(): number[] {
    const { start, first, second, end } = this;
    const ofX = cubicTurns(start.x, first.x, second.x, end.x);
    const ofY = cubicTurns(start.y, first.y, second.y, end.y);
    return [...ofX, ...ofY].filter(isBetweenEnds);
  }
}

/** The points `center + xAxis × cos(angle) + yAxis × sin(angle)`. The axes are at right angles. */
export interface Ellipse {
  readonly center: Point;
  readonly xAxis: Point;
  readonly yAxis: Point;
}

/** Part of an ellipse. Bézier curves would miss a large one by many pixels, so it is kept exact. */
export class Arc implements Curve {
  readonly start: Point;
  readonly end: Point;
  readonly bend: number;

  /** The angles are in radians. A positive sweep runs clockwise. */
  constructor(
    private readonly ellipse: Ellipse,
    private readonly startAngle: number,
    readonly sweep: number,
  ) {
    const { xAxis, yAxis } = ellipse;
    const radius = Math.max(vectorLength(xAxis.x, xAxis.y), vectorLength(yAxis.x, yAxis.y));
    this.start = this.pointAt(0);
    this.end = Math.abs(sweep) === FULL_TURN ? this.start : this.pointAt(1);
    this.bend = radius * sweep * sweep;
  }

  pointAt(t: number): Point {
    const { center, xAxis, yAxis } = this.ellipse;
    const angle = this.startAngle + t * this.sweep;
    const cosine = Math.cos(angle);
    const sine = Math.sin(angle);
    return {
      x: center.x + xAxis.x * cosine + yAxis.x * sine,
      y: center.y + xAxis.y * cosine + yAxis.y * sine,
    };
  }

  velocityAt(t: number): Point {
    const { xAxis, yAxis } = this.ellipse;
    const angle = this.startAngle + t * this.sweep;
    const cosine = Math.cos(angle);
    const sine = Math.sin(angle);
    return {
      x: this.sweep * (yAxis.x * cosine - xAxis.x * sine),
      y: this.sweep * (yAxis.y * cosine - xAxis.y * sine),
    };
  }

  turningPoints(): number[] {
    const { xAxis, yAxis } = this.ellipse;
    const rightmost = Math.atan2(yAxis.x, xAxis.x);
    const lowest = Math.atan2(yAxis.y, xAxis.y);
    const angles = [rightmost, rightmost + Math.PI, lowest, lowest + Math.PI];
    return angles.map((angle) => this.parameterOf(angle)).filter(isBetweenEnds);
  }

  /** It is above 1 if the arc ends before it gets to the angle. */
  private parameterOf(angle: number): number {
    const turned = (angle - this.startAngle) * Math.sign(this.sweep);
    return withinOneTurn(turned) / Math.abs(this.sweep);
  }
}

/** The same direction as an angle from 0 up to a full turn, in radians. */
export function withinOneTurn(angle: number): number {
  return angle - FULL_TURN * Math.floor(angle / FULL_TURN);
}

/** This is several times faster than `Math.hypot`. */
export function vectorLength(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

function secondDifference(before: Point, middle: Point, after: Point): number {
  return vectorLength(before.x - 2 * middle.x + after.x, before.y - 2 * middle.y + after.y);
}

function cubicValue(p0: number, p1: number, p2: number, p3: number, t: number): number {
  const rest = 1 - t;
  return rest * rest * (rest * p0 + 3 * t * p1) + t * t * (3 * rest * p2 + t * p3);
}

function cubicSlope(p0: number, p1: number, p2: number, p3: number, t: number): number {
  const rest = 1 - t;
  return 3 * (rest * rest * (p1 - p0) + 2 * rest * t * (p2 - p1) + t * t * (p3 - p2));
}

/** Solves `cubicSlope` = 0, in a form that holds if `a` is 0. A missing root is not finite. */
function cubicTurns(p0: number, p1: number, p2: number, p3: number): number[] {
  const a = p3 - 3 * p2 + 3 * p1 - p0;
  const halfB = p2 - 2 * p1 + p0;
  const c = p1 - p0;
  const root = Math.sqrt(halfB * halfB - a * c);
  const q = halfB < 0 ? root - halfB : -root - halfB;
  return [q / a, c / q];
}

function isBetweenEnds(t: number): boolean {
  return t > 0 && t < 1;
}
