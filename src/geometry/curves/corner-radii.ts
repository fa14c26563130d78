import { StyleError } from '../../errors/style-error.js';
import type { Point } from '../point.js';
import { checkRadius } from './pen-checks.js';
import type { CornerRadius } from './pen.js';

/**
 * The radii of a round rectangle's four corners, from the one at its origin, along its width. They
 * are shrunk so that no two overlap, and take the signs of the width and the height.
 */
export function cornerRadii(
  radii: CornerRadius | Iterable<CornerRadius>,
  width: number,
  height: number,
): Point[] {
  const given = isList(radii) ? [...radii] : [radii];
  if (given.length < 1 || given.length > 4) {
    throw new StyleError(`pen.roundRect needs from 1 to 4 radii, not ${given.length}`);
  }

  const [first, second = first, third = first, fourth = second] = given.map(toRadii);
  const scale = Math.min(
    shareThatFits(first.x + second.x, width),
    shareThatFits(fourth.x + third.x, width),
    shareThatFits(first.y + fourth.y, height),
    shareThatFits(second.y + third.y, height),
  );
  const scaleX = scale * Math.sign(width);
  const scaleY = scale * Math.sign(height);
  return [first, second, third, fourth].map(({ x, y }) => ({ x: x * scaleX, y: y * scaleY }));
}

function isList(radii: CornerRadius | Iterable<CornerRadius>): radii is Iterable<CornerRadius> {
  return typeof radii === 'object' && radii !== null && Symbol.iterator in radii;
}

function toRadii(radius: CornerRadius): Point {
  const isPair = typeof radius === 'object' && radius !== null;
  const { x = 0, y = 0 } = isPair ? radius : { x: radius, y: radius };
  checkRadius(x, 'roundRect');
  checkRadius(y, 'roundRect');
  return { x, y };
}

function shareThatFits(twoRadii: number, side: number): number {
  return twoRadii > Math.abs(side) ? Math.abs(side) / twoRadii : 1;
}
