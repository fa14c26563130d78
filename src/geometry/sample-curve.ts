import type { Position } from '../../features/position.js';
import { type Box, boxAround, boxesMeet, growBox } from './box.js';
import type { Pixel } from './pixel.js';

/** A curve is halved at least this many times, so that no bend hides between two samples. */
const MIN_DEPTH = 3;
/**
 * Up to this depth the whole curve is refined, so that every tile agrees on its length, and so on
 * its dashes. Deeper than this, only stretches near the view are.
 */
const VIEW_INDEPENDENT_DEPTH = 10;
const MAX_DEPTH = 24;
/** A stretch counts as near the view if it may come within this distance of it. */
const NEAR_VIEW_PX = 256;

/** The view that a curve has to look smooth in. */
export interface SamplingOptions {
  readonly project: (position: Position) => Pixel;
  /** The pixels that are in view. */
  readonly viewBox: Box;
  /** How far the middle of a stretch may lie from the middle of its chord. */
  readonly tolerancePx: number;
}

interface Sample {
  /** How far along the curve it is, from 0 to 1. */
  readonly fraction: number;
  readonly position: Position;
  readonly pixel: Pixel;
}

/** Samples a curve adaptively: each stretch is halved until it looks straight in the view. */
export function sampleCurve(
  curve: (fraction: number) => Position,
  { project, viewBox, tolerancePx }: SamplingOptions,
): Position[] {
  const sampleAt = (fraction: number): Sample => {
    const position = curve(fraction);
    return { fraction, position, pixel: project(position) };
  };
  const start = sampleAt(0);
  const positions = [start.position];

  /** Adds the positions that come after `from`, up to and including `to`. */
  const addStretch = (from: Sample, to: Sample, depth: number): void => {
    const middle = sampleAt((from.fraction + to.fraction) / 2);
    const errorPx = distanceFromMidpoint(middle.pixel, from.pixel, to.pixel);
    const mayRefine =
      depth < VIEW_INDEPENDENT_DEPTH ||
      (depth < MAX_DEPTH && isNearView(from.pixel, to.pixel, errorPx, viewBox));

    if (depth < MIN_DEPTH || (errorPx > tolerancePx && mayRefine)) {
      addStretch(from, middle, depth + 1);
      addStretch(middle, to, depth + 1);
    } else {
      positions.push(to.position);
    }
  };

  addStretch(start, sampleAt(1), 0);
  return positions;
}

function distanceFromMidpoint(pixel: Pixel, from: Pixel, to: Pixel): number {
  const midpointX = (from.x + to.x) / 2;
  const midpointY = (from.y + to.y) / 2;
  return Math.hypot(pixel.x - midpointX, pixel.y - midpointY);
}

/** The stretch is taken to stray from its chord by no more than twice the error at its middle. */
function isNearView(from: Pixel, to: Pixel, errorPx: number, viewBox: Box): boolean {
  const reach = growBox(boxAround([from, to]), 2 * errorPx + NEAR_VIEW_PX);
  return boxesMeet(reach, viewBox);
}
