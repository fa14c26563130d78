import { StyleError } from '../errors/style-error.js';

/** Gives back a width, radius or opacity, if it is one. */
export function checkedAmount(value: number, name: string): number {
  if (typeof value === 'number' && value >= 0 && value < Infinity) return value;
  throw new StyleError(
    `${name} must be a number from 0 up, not ${typeof value === 'string' ? JSON.stringify(value) : value}`,
  );
}
