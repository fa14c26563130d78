// Writes the operators that build a path in a PDF: `m` moves, `l` draws a line, `c` draws a cubic
// Bézier curve, and `h` closes a ring. Each operator follows its numbers.

import type { Segment } from '../../style/font.js';
import { formatNumber, formatNumbers } from '../vector/number-format.js';

/** In the Bézier curve for a quarter circle, each control point is this many radii from an end. */
const KAPPA = 0.5523;

/** Where the four quarters of a circle of radius 1 start. */
const QUARTER_STARTS = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
];

/** Builds the path of an outline. Another operator has to follow, to fill, stroke or clip it. */
export function pathOperators(outline: readonly Segment[]): string {
  return outline.map(segmentOperators).join('');
}

function segmentOperators({ op, values }: Segment): string {
  if (op === 'Z') return 'h ';
  if (op === 'C') return `${formatNumbers(values)} c `;

  let operators = '';
  for (let i = 0; i < values.length; i += 2) {
    // The pairs that follow a move's first pair are lines.
    const operator = op === 'M' && i === 0 ? 'm' : 'l';
    operators += `${formatNumber(values[i])} ${formatNumber(values[i + 1])} ${operator} `;
  }
  return operators;
}

/** PDF has no circles, so a circle around the origin is made of four curves. */
export function circleOutline(radius: number): Segment[] {
  const quarters = QUARTER_STARTS.map(({ x, y }): Segment => {
    const firstControl = [x - KAPPA * y, y + KAPPA * x];
    const secondControl = [KAPPA * x - y, KAPPA * y + x];
    const end = [-y, x];
    const onUnitCircle = [...firstControl, ...secondControl, ...end];
    return { op: 'C', values: onUnitCircle.map((value) => value * radius) };
  });
  return [{ op: 'M', values: [radius, 0] }, ...quarters, { op: 'Z', values: [] }];
}
