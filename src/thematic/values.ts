// Finds a property among features, reads its values, and writes them for a legend.

import type { Properties } from '../../features/feature.js';
import type { AnyFeature } from '../engine/coverage.js';
import { parseNumber } from '../formats/numbers.js';
import { NUMERIC_CODE, NO_VALUE, UNIT_SIGN } from '../formats/csv/cell-types.js';

/** The names of properties are gathered from this many features, at the start of the data. */
const MAX_SAMPLED_FEATURES = 1000;
/** An error lists no more names than this. */
const MAX_LISTED_NAMES = 30;

/** Numbers outside this range are written with an exponent. */
const MIN_PLAIN_NUMBER = 1e-6;
const MAX_PLAIN_NUMBER = 1e15;
/** Smaller numbers get no comma, since they may be years. */
const MIN_NUMBER_WITH_COMMAS = 1e4;
const MIN_NUMBER_WITHOUT_DECIMALS = 1e6;
/** Matches each place between digits that has a multiple of three more before the point. */
const THOUSANDS_BOUNDARY = /\B(?=(\d{3})+(\.|$))/g;

/**
 * Finds a property's name as the features spell it, or undefined if none has it. Letter case is
 * ignored if need be, because shapefiles often have their names in capitals.
 */
export function findProperty(features: readonly AnyFeature[], name: string): string | undefined {
  if (features.some(({ properties }) => Object.hasOwn(properties, name))) return name;
  return listPropertyNames(features).find((other) => other.toLowerCase() === name.toLowerCase());
}

/** Like `findProperty`, but throws a `RangeError` if no feature has the property. */
export function requireProperty(features: readonly AnyFeature[], name: string): string {
  const property = findProperty(features, name);
  if (property === undefined) throw new RangeError(describeUnknownProperty(features, name));
  return property;
}

/** Says that no feature has a property, and which ones they do have. */
export function describeUnknownProperty(features: readonly AnyFeature[], name: string): string {
  const knownNames = listPropertyNames(features).slice(0, MAX_LISTED_NAMES).join(', ');
  return `no feature has the property "${name}"; there is ${knownNames || 'none'}`;
}

/** Reads one of a feature's own properties, so that a name like "constructor" finds nothing. */
export function readProperty({ properties }: AnyFeature, name: string): unknown {
  return Object.hasOwn(properties, name) ? (properties as Properties)[name] : undefined;
}

/** Whether a value is absent, or is text that stands for no value, such as "n/a". */
export function isMissing(value: unknown): boolean {
  if (typeof value === 'string') return NO_VALUE.test(value.trim());
  return value === undefined || value === null || Number.isNaN(value);
}

/**
 * Reads a finite number, or text that holds one, perhaps with a currency or percent sign. A code,
 * such as the postcode "01234", is not a number.
 */
export function toNumber(value: unknown): number | undefined {
  if (typeof value !== 'string') return Number.isFinite(value) ? (value as number) : undefined;
  if (NUMERIC_CODE.test(value)) return undefined;

  const number = parseNumber(value.replace(UNIT_SIGN, '').trim());
  return Number.isFinite(number) ? number : undefined;
}

/** Writes a number for a legend. It ignores the locale, so a picture is the same everywhere. */
export function formatNumber(value: number): string {
  const magnitude = Math.abs(value);
  if (magnitude !== 0 && (magnitude < MIN_PLAIN_NUMBER || magnitude >= MAX_PLAIN_NUMBER)) {
    return Number(value.toPrecision(3)).toExponential();
  }

  // Rounded text is passed through `Number` to drop its trailing zeros.
  const sign = value < 0 ? '−' : '';
  if (magnitude < MIN_NUMBER_WITH_COMMAS) return sign + String(Number(magnitude.toPrecision(6)));

  const decimalCount = magnitude < MIN_NUMBER_WITHOUT_DECIMALS ? 1 : 0;
  const digits = String(Number(magnitude.toFixed(decimalCount)));
  return sign + digits.replace(THOUSANDS_BOUNDARY, ',');
}

function listPropertyNames(features: readonly AnyFeature[]): string[] {
  const sample = features.slice(0, MAX_SAMPLED_FEATURES);
  const names = sample.flatMap(({ properties }) => Object.keys(properties));
  return [...new Set(names)];
}
