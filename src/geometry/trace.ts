import type { Position } from '../../features/position.js';
import { type Box, boxAround, boxesMeet, grownBox, type Pixel } from './pixel.js';

/** A curve is halved at least this often, so that no bend hides between two samples. */
const MIN_DEPTH = 3;
/** Beyond this, only what is near the view is refined. Up to it, every tile agrees on the curve's length, and so on its dashes. */
const SHARED_DEPTH = 10;
const MAX_DEPTH = 24;
const NEAR_PX = 256;

interface Sample {
  readonly fraction: number;
  readonly position: Position;
  readonly pixel: Pixel;
}

/** Samples a curve, halving each stretch until its middle is within `tolerancePx` of its chord. */
export function trace(
  curve: (fraction: number) => Position,
  project: (position: Position) => Pixel,
  box: Box,
  tolerancePx: number,
): Position[] {
  const sample = (fraction: number): Sample => {
    const position = curve(fraction);
    return { fraction, position, pixel: project(position) };
  };
  const start = sample(0);
  const positions = [start.position];

  const refine = (from: Sample, to: Sample, depth: number): void => {
    const middle = sample((from.fraction + to.fraction) / 2);
    const error = Math.hypot(
      middle.pixel.x - (from.pixel.x + to.pixel.x) / 2,
      middle.pixel.y - (from.pixel.y + to.pixel.y) / 2,
    );
    const matters =
      depth < SHARED_DEPTH ||
      (depth < MAX_DEPTH &&
        boxesMeet(grownBox(boxAround([from.pixel, to.pixel]), 2 * error + NEAR_PX), box));
    if (depth < MIN_DEPTH || (error > tolerancePx && matters)) {
      refine(from, middle, depth + 1);
      refine(middle, to, depth + 1);
    } else {
      positions.push(to.position);
    }
  };
  refine(start, sample(1), 0);
  return positions;
}
