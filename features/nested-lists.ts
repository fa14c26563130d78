// Coordinates arrive as nested arrays, often straight from a file, so their shape must be checked.

import { describeValue } from './describe-value.js';

/** How deeply geometry collections, or the lists of a geometry's coordinates, may be nested. */
const MAX_GEOMETRY_NESTING = 32;

/** Throws if a walk through a geometry has gone too deep. The geometry itself is at depth 0. */
export function checkGeometryDepth(depth: number): void {
  if (depth > MAX_GEOMETRY_NESTING) {
    throw new RangeError(`its geometry is nested more than ${MAX_GEOMETRY_NESTING} deep`);
  }
}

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
export function nestingDepth(value: unknown, outerDepth = 0): number {
  checkGeometryDepth(outerDepth);
  if (!Array.isArray(value)) return 0;
  if (!Array.isArray(value[0])) return 1;

  const firstWithItems: unknown = value.find(isNonEmptyList);
  return firstWithItems === undefined ? 2 : 1 + nestingDepth(firstWithItems, outerDepth + 1);
}

function isNonEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length > 0;
}
