import { StyleError } from '../errors/style-error.js';

/** Whether a value can be a width, a radius or an opacity: a finite number that is not negative. */
export function isAmount(value: unknown): value is number {
  return typeof value === 'number' && value >= 0 && value < Infinity;
}

/** Returns `value` if it is an amount, and otherwise throws a `StyleError` that calls it `name`. */
export function checkAmount(value: unknown, name: string): number {
  if (isAmount(value)) return value;

  // A string is quoted, so that "2" is not taken for the number 2.
  const description = typeof value === 'string' ? JSON.stringify(value) : (value as number);
  throw new StyleError(`${name} must be a number from 0 up, not ${description}`);
}
