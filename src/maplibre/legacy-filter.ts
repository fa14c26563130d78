// Compiles a filter in the legacy syntax, such as ["in", "class", "path", "track"]. Most filters of
// real styles are these. The specification's library would first convert each to an expression,
// which takes several times as long, both to parse and to run.

import type { Feature as SpecFeature } from '@maplibre/maplibre-gl-style-spec';

type Test = (feature: SpecFeature) => boolean;
type Getter = (feature: SpecFeature) => unknown;
type Comparison = (actual: number, wanted: number) => boolean;

/** By the number that a vector tile gives the type. */
const GEOMETRY_TYPE_NAMES = ['Unknown', 'Point', 'LineString', 'Polygon'];

const COMPARISONS: Readonly<Record<string, Comparison>> = {
  '<': (actual, wanted) => actual < wanted,
  '<=': (actual, wanted) => actual <= wanted,
  '>': (actual, wanted) => actual > wanted,
  '>=': (actual, wanted) => actual >= wanted,
};

/** Makes the test for a valid legacy filter. It only compares, and so cannot fail. */
export function compileLegacyFilter(filter: unknown): Test {
  if (!Array.isArray(filter)) return () => true;
  const [operator, ...operands] = filter as [string, ...unknown[]];
  if (operands.length === 0) return () => operator !== 'any';

  switch (operator) {
    case 'all':
      return all(operands.map(compileLegacyFilter));
    case 'any':
      return any(operands.map(compileLegacyFilter));
    case 'none':
      return not(any(operands.map(compileLegacyFilter)));
    default:
      return compileTest(operator, operands[0] as string, operands.slice(1));
  }
}

function compileTest(operator: string, key: string, values: readonly unknown[]): Test {
  const get = getterOf(key);
  switch (operator) {
    case '==':
    case 'in':
      return isAmong(get, values);
    case '!=':
    case '!in':
      return not(isAmong(get, values));
    case 'has':
      return isPresent(get);
    case '!has':
      return not(isPresent(get));
    default:
      if (!Object.hasOwn(COMPARISONS, operator)) return () => true;
      return compares(get, COMPARISONS[operator], values[0]);
  }
}

function getterOf(key: string): Getter {
  if (key === '$id') return ({ id }): unknown => id ?? undefined;
  if (key !== '$type') return ({ properties }): unknown => properties?.[key];
  return ({ type }) => (typeof type === 'number' ? GEOMETRY_TYPE_NAMES[type] : type);
}

function isAmong(get: Getter, values: readonly unknown[]): Test {
  const set = new Set(values);
  return (feature) => set.has(get(feature));
}

function isPresent(get: Getter): Test {
  return (feature) => get(feature) !== undefined;
}

/** Values of different types are never in order. Strings and booleans compare as numbers do. */
function compares(get: Getter, comparison: Comparison, wanted: unknown): Test {
  return (feature) => {
    const actual = get(feature);
    return typeof actual === typeof wanted && comparison(actual as number, wanted as number);
  };
}

function not(test: Test): Test {
  return (feature) => !test(feature);
}

function all(tests: readonly Test[]): Test {
  return (feature) => {
    for (const test of tests) {
      if (!test(feature)) return false;
    }
    return true;
  };
}

function any(tests: readonly Test[]): Test {
  return not(all(tests.map(not)));
}
