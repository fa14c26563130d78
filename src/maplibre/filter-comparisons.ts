// Finds what a filter compares properties with. Any use of a property that is not recognised here
// counts as one for which every value matters.

import { expression } from '@maplibre/maplibre-gl-style-spec';
import type { Comparisons } from '../sources/tiles/comparisons.js';

const EQUALITIES: readonly unknown[] = ['==', '!='];
const ORDERINGS: readonly unknown[] = ['<', '<=', '>', '>='];
const LEGACY_COMBINERS: readonly unknown[] = ['all', 'any', 'none'];

/** Adds all that a valid filter does with the values of properties to `comparisons`. */
export function collectComparisons(filter: unknown, comparisons: Comparisons): void {
  if (!Array.isArray(filter)) return;
  if (expression.isExpressionFilter(filter)) collectFromExpression(filter, comparisons);
  else collectFromLegacy(filter, comparisons);
}

function collectFromLegacy(filter: readonly unknown[], comparisons: Comparisons): void {
  const [operator, key] = filter;
  if (LEGACY_COMBINERS.includes(operator)) {
    for (const child of filter.slice(1)) {
      collectFromLegacy(child as unknown[], comparisons);
    }
  } else if (ORDERINGS.includes(operator)) {
    comparisons.addOrdering(key as string, filter[2]);
  } else {
    comparisons.addEquality(key as string, filter.slice(2));
  }
}

function collectFromExpression(json: unknown, comparisons: Comparisons): void {
  if (typeof json !== 'object' || json === null) return;

  // An object holds an operator's options, which may be expressions too.
  const children = Array.isArray(json) ? collectFromCall(json, comparisons) : Object.values(json);
  for (const child of children) {
    collectFromExpression(child, comparisons);
  }
}

/** Notes what one operator does with a property, and returns the operands left to search. */
function collectFromCall(call: readonly unknown[], comparisons: Comparisons): readonly unknown[] {
  const [operator, first, second] = call;
  if (operator === 'get' && typeof first === 'string') comparisons.addOtherUse(first);

  const key = keyOfGet(first);
  if (key === undefined) return call;

  if (operator === 'match') {
    // Labels and outputs alternate, and the fallback is last.
    for (let index = 2; index < call.length - 1; index += 2) {
      comparisons.addEquality(key, [call[index]].flat());
    }
    return call.slice(2);
  }

  // A third operand is a collator, which has an order of its own.
  const hasConstant = call.length === 3 && typeof second !== 'object';
  if (hasConstant && EQUALITIES.includes(operator)) comparisons.addEquality(key, [second]);
  else if (hasConstant && ORDERINGS.includes(operator)) comparisons.addOrdering(key, second);
  else return call;
  return [];
}

/** The key in `["get", key]`, or `undefined` for anything else. */
function keyOfGet(json: unknown): string | undefined {
  const isGet = Array.isArray(json) && json.length === 2 && json[0] === 'get';
  return isGet && typeof json[1] === 'string' ? json[1] : undefined;
}
