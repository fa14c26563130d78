import { StyleError } from '../../errors/style-error.js';

/** The square of a much larger number would overflow. */
const MAX_COORDINATE = 1e100;

/** Throws unless a value that a pen's call was given is a finite number. */
export function checkCoordinate(value: number, call: string, name: string): void {
  if (typeof value === 'number' && Math.abs(value) < MAX_COORDINATE) return;

  const given = typeof value === 'string' ? JSON.stringify(value) : String(value);
  throw new StyleError(`pen.${call} needs a finite ${name}, not ${given}`);
}

/** Throws unless a radius that a pen's call was given is a finite number from 0 up. */
export function checkRadius(radius: number, call: string): void {
  checkCoordinate(radius, call, 'radius');
  if (radius < 0) throw new StyleError(`pen.${call} needs a radius from 0 up, not ${radius}`);
}
