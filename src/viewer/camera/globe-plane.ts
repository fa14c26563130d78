// The camera does not slide over a globe, but turns it. So that gestures and flights work on both,
// a globe's pose has longitude and latitude as its x and y, scaled to world units at the equator.

import type { Position } from '../../../features/position.js';
import { clamp } from '../../geometry/clamp.js';
import { WORLD_SIZE } from '../../geometry/mercator.js';
import type { Point } from '../../geometry/point.js';

const UNITS_PER_DEGREE = WORLD_SIZE / 360;
/** Near a pole, a drag would spin the globe ever faster. It does so no more than at this cosine. */
const MIN_COSINE = 0.3;

/** The x of a pose repeats after this many units. */
export const GLOBE_PERIOD = WORLD_SIZE;

export function facingToPoint([lon, lat]: Position): Point {
  return { x: lon * UNITS_PER_DEGREE, y: -lat * UNITS_PER_DEGREE };
}

export function pointToFacing({ x, y }: Point): Position {
  return [x / UNITS_PER_DEGREE, clamp(-y / UNITS_PER_DEGREE, -90, 90)];
}

/** How many units of x it takes to move the ground in the middle of the globe by one world unit. */
export function stretchAt(point: Point): number {
  const [, lat] = pointToFacing(point);
  return 1 / Math.max(MIN_COSINE, Math.cos((lat * Math.PI) / 180));
}
