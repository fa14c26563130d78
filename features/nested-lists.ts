// Coordinates arrive as nested arrays, often straight from a file, so their shape must be checked.

import { describeValue } from './describe-value.js';

/** Throws unless `value` is an array. `itemsName`, such as "rings", goes in the message. */
export function checkList(value: unknown, itemsName: string): void {
  if (!Array.isArray(value)) {
    throw new TypeError(`expected a list of ${itemsName}, not ${describeValue(value)}`);
  }
}

/**
 * How many arrays deep the first number is: 1 in a position, 2 in a line, 3 in a polygon and 4 in a
 * list of polygons. Empty arrays at the start of a list are skipped.
 */
export function nestingDepth(value: unknown): number {
  if (!Array.isArray(value)) return 0;
  if (!Array.isArray(value[0])) return 1;

  const firstWithItems: unknown = value.find(isNonEmptyList);
  return firstWithItems === undefined ? 2 : 1 + nestingDepth(firstWithItems);
}

function isNonEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length > 0;
}
