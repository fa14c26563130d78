import type { Properties } from '../../features/feature.js';
import type { AnyFeature } from '../engine/coverage.js';
import { parseNumber } from '../formats/numbers.js';
import { NUMERIC_CODE, NO_VALUE, UNIT_SIGN } from '../formats/csv/cell-types.js';

/** A property's name as the features spell it, if any has it. Shapefiles often have theirs in capitals. */
export function propertyNamed(features: readonly AnyFeature[], name: string): string | undefined {
  if (features.some(({ properties }) => Object.hasOwn(properties, name))) return name;
  return namesIn(features).find((own) => own.toLowerCase() === name.toLowerCase());
}

export function requiredProperty(features: readonly AnyFeature[], name: string): string {
  const found = propertyNamed(features, name);
  if (found === undefined) throw new RangeError(noSuchProperty(features, name));
  return found;
}

export function noSuchProperty(features: readonly AnyFeature[], name: string): string {
  return `no feature has the property "${name}"; there is ${namesIn(features).slice(0, 30).join(', ') || 'none'}`;
}

export function valueOf({ properties }: AnyFeature, name: string): unknown {
  return Object.hasOwn(properties, name) ? (properties as Properties)[name] : undefined;
}

export function isMissing(value: unknown): boolean {
  return typeof value === 'string'
    ? NO_VALUE.test(value.trim())
    : value === undefined || value === null || Number.isNaN(value);
}

/** A number, or text that is one, with a currency or a percent sign if it likes. */
export function numberOf(value: unknown): number | undefined {
  if (typeof value !== 'string') return Number.isFinite(value) ? (value as number) : undefined;
  const number = NUMERIC_CODE.test(value)
    ? undefined
    : parseNumber(value.replace(UNIT_SIGN, '').trim());
  return Number.isFinite(number) ? number : undefined;
}

/** The same in every locale, so that the picture is. Years have no comma. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-6 || size >= 1e15))
    return Number(value.toPrecision(3)).toExponential();
  const text = String(Number(size < 1e4 ? size.toPrecision(6) : size.toFixed(size < 1e6 ? 1 : 0)));
  return (value < 0 ? '−' : '') + (size < 1e4 ? text : text.replace(/\B(?=(\d{3})+(\.|$))/g, ','));
}

function namesIn(features: readonly AnyFeature[]): string[] {
  return [...new Set(features.slice(0, 1000).flatMap(({ properties }) => Object.keys(properties)))];
}
