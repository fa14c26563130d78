// The calls here follow the HTML standard's section on building a canvas's paths.

import { StyleError } from '../../errors/style-error.js';
import type { Point } from '../point.js';
import { cornerRadii } from './corner-radii.js';
import { Arc, Cubic, type Curve, Straight, vectorLength, withinOneTurn } from './curve.js';
import { Drawing } from './drawing.js';
import type { Subpath } from './flatten.js';
import { checkCoordinate, checkRadius } from './pen-checks.js';
import type { CornerRadius, PenCalls } from './pen.js';

const FULL_TURN = 2 * Math.PI;
const QUARTER_TURN = Math.PI / 2;
/** Two points that differ by this share of their coordinates differ only by rounding. */
const ROUNDING_SHARE = 1e-11;
/** A corner whose angle has a smaller sine than this is taken to be straight. */
const MIN_CORNER_SINE = 1e-9;

/** A pen that keeps what it draws. `PenCalls` describes each call. */
export class RecordingPen implements PenCalls {
  private subpaths: Subpath[] = [];
  /** Of the subpath that is being drawn. */
  private curves: Curve[] = [];
  /** Undefined until something has been drawn. */
  private position: Point | undefined = undefined;

  /** Returns all that has been drawn, and starts afresh. */
  finish(): Drawing {
    this.endSubpath(false);
    const drawing = new Drawing(this.subpaths);
    this.subpaths = [];
    this.position = undefined;
    return drawing;
  }

  moveTo(x: number, y: number): void {
    const point = toPoint(x, y, 'moveTo');
    this.endSubpath(false);
    this.position = point;
  }

  lineTo(x: number, y: number): void {
    const end = toPoint(x, y, 'lineTo');
    if (this.position) this.add(new Straight(this.position, end));
    else this.position = end;
  }

  closePath(): void {
    if (this.curves.length === 0) return;

    const { start } = this.curves[0];
    this.joinTo(start, this.curves[this.curves.length - 1].bend);
    this.endSubpath(true);
    this.position = start;
  }

  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): void {
    const control = toPoint(controlX, controlY, 'quadraticCurveTo');
    const end = toPoint(x, y, 'quadraticCurveTo');
    const start = this.position ?? control;
    this.add(new Cubic(start, twoThirdsTo(start, control), twoThirdsTo(end, control), end));
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const first = toPoint(x1, y1, 'bezierCurveTo');
    const second = toPoint(x2, y2, 'bezierCurveTo');
    const end = toPoint(x, y, 'bezierCurveTo');
    this.add(new Cubic(this.position ?? first, first, second, end));
  }

  arc(
    x: number,
    y: number,
    radius: number,
    startAngle: number,
    endAngle: number,
    counterclockwise = false,
  ): void {
    const center = toPoint(x, y, 'arc');
    checkRadius(radius, 'arc');
    const sweep = sweepBetween(startAngle, endAngle, counterclockwise, 'arc');
    const circle = { center, xAxis: { x: radius, y: 0 }, yAxis: { x: 0, y: radius } };
    this.addArc(new Arc(circle, startAngle, sweep));
  }

  ellipse(
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    rotation: number,
    startAngle: number,
    endAngle: number,
    counterclockwise = false,
  ): void {
    const center = toPoint(x, y, 'ellipse');
    checkRadius(radiusX, 'ellipse');
    checkRadius(radiusY, 'ellipse');
    checkCoordinate(rotation, 'ellipse', 'rotation');
    const sweep = sweepBetween(startAngle, endAngle, counterclockwise, 'ellipse');

    const cosine = Math.cos(rotation);
    const sine = Math.sin(rotation);
    const xAxis = { x: radiusX * cosine, y: radiusX * sine };
    const yAxis = { x: -radiusY * sine, y: radiusY * cosine };
    this.addArc(new Arc({ center, xAxis, yAxis }, startAngle, sweep));
  }

  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    const corner = toPoint(x1, y1, 'arcTo');
    const next = toPoint(x2, y2, 'arcTo');
    checkRadius(radius, 'arcTo');

    const back = directionTo(corner, this.position ?? corner);
    const onward = directionTo(corner, next);
    // It is NaN if two of the three points are the same.
    const sine = back.x * onward.y - back.y * onward.x;
    const hasCorner = Math.abs(sine) > MIN_CORNER_SINE;
    if (!hasCorner || radius === 0) {
      this.lineTo(x1, y1);
      return;
    }

    // The circle's centre is `radius` from both edges, and its radii meet them at right angles.
    const centerX = x1 + (radius * (back.x + onward.x)) / Math.abs(sine);
    const centerY = y1 + (radius * (back.y + onward.y)) / Math.abs(sine);
    const direction = sine < 0 ? 1 : -1;
    const startAngle = Math.atan2(direction * back.x, -direction * back.y);
    const turn = Math.atan2(Math.abs(sine), -back.x * onward.x - back.y * onward.y);
    this.arc(centerX, centerY, radius, startAngle, startAngle + direction * turn, direction < 0);
  }

  rect(x: number, y: number, width: number, height: number): void {
    checkRectangle(x, y, width, height, 'rect');
    this.moveTo(x, y);
    this.lineTo(x + width, y);
    this.lineTo(x + width, y + height);
    this.lineTo(x, y + height);
    this.closePath();
  }

  roundRect(
    x: number,
    y: number,
    width: number,
    height: number,
    radii: CornerRadius | Iterable<CornerRadius> = 0,
  ): void {
    checkRectangle(x, y, width, height, 'roundRect');
    const [first, second, third, fourth] = cornerRadii(radii, width, height);
    const farX = x + width;
    const farY = y + height;

    this.moveTo(x + first.x, y);
    this.addCorner({ x: farX - second.x, y: y + second.y }, second, -QUARTER_TURN);
    this.addCorner({ x: farX - third.x, y: farY - third.y }, third, 0);
    this.addCorner({ x: x + fourth.x, y: farY - fourth.y }, fourth, QUARTER_TURN);
    this.addCorner({ x: x + first.x, y: y + first.y }, first, 2 * QUARTER_TURN);
    this.closePath();
    this.moveTo(x, y);
  }

  private addCorner(center: Point, radius: Point, startAngle: number): void {
    const ellipse = { center, xAxis: { x: radius.x, y: 0 }, yAxis: { x: 0, y: radius.y } };
    this.addArc(new Arc(ellipse, startAngle, QUARTER_TURN));
  }

  private addArc(arc: Arc): void {
    this.joinTo(arc.start, arc.bend);
    if (arc.bend > 0) this.add(arc);
  }

  /**
   * Draws an edge to a point, unless the pen is as good as there. Such a short edge could point any
   * way, and would spoil a join. `size` is that of the curve whose end has been rounded.
   */
  private joinTo(point: Point, size: number): void {
    const { position } = this;
    if (!position) {
      this.position = point;
      return;
    }

    const gap = Math.abs(point.x - position.x) + Math.abs(point.y - position.y);
    const magnitude = Math.abs(point.x) + Math.abs(point.y) + size;
    if (gap > ROUNDING_SHARE * magnitude) this.add(new Straight(position, point));
  }

  private add(curve: Curve): void {
    this.curves.push(curve);
    this.position = curve.end;
  }

  private endSubpath(isClosed: boolean): void {
    if (this.curves.length === 0) return;
    this.subpaths.push({ curves: this.curves, isClosed });
    this.curves = [];
  }
}

function toPoint(x: number, y: number, call: string): Point {
  checkCoordinate(x, call, 'x');
  checkCoordinate(y, call, 'y');
  return { x, y };
}

function checkRectangle(x: number, y: number, width: number, height: number, call: string): void {
  checkCoordinate(x, call, 'x');
  checkCoordinate(y, call, 'y');
  checkCoordinate(width, call, 'width');
  checkCoordinate(height, call, 'height');
}

/** How far an arc turns, which is negative if it runs anticlockwise, and at most a full turn. */
function sweepBetween(start: number, end: number, counterclockwise: boolean, call: string): number {
  if (!Number.isFinite(start) || !Number.isFinite(end)) {
    const badAngle = Number.isFinite(start) ? end : start;
    throw new StyleError(`pen.${call} needs finite angles, not ${String(badAngle)}`);
  }

  const direction = counterclockwise ? -1 : 1;
  const turn = direction * (end - start);
  // Browsers draw `arc(x, y, radius, 0, 2π, true)` as a whole circle too, and programs rely on it.
  const isWhole = turn >= FULL_TURN || (turn < 0 && turn % FULL_TURN === 0);
  return direction * (isWhole ? FULL_TURN : withinOneTurn(turn));
}

/** A control point of the cubic curve that is the same as a quadratic one. */
function twoThirdsTo(from: Point, to: Point): Point {
  return { x: from.x + (2 * (to.x - from.x)) / 3, y: from.y + (2 * (to.y - from.y)) / 3 };
}

function directionTo(from: Point, to: Point): Point {
  const distance = vectorLength(to.x - from.x, to.y - from.y);
  return { x: (to.x - from.x) / distance, y: (to.y - from.y) / distance };
}
