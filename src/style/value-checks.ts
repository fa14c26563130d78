// Small checks on the values in a style, and ways to combine them into checks on lists and objects.

import { StyleError } from '../errors/style-error.js';
import { checkAmount } from './amount.js';
import { type Color, parseColor } from './color.js';

/** Throws a `StyleError` if a value is not valid. `path` names it, such as "stroke.dash[1]". */
export type Check = (value: unknown, path: string) => void;

/**
 * A mistake in how a style is written, such as a misspelt field. Unlike a bad value, it does not
 * depend on the data of the feature that is being styled.
 */
export class StyleMistake extends StyleError {}

/** Accepts every value. */
export const anything: Check = () => {};

/** Accepts any finite number. */
export const number: Check = (value, path) => {
  if (!Number.isFinite(value)) {
    throw new StyleError(`${path} must be a number, not ${String(value)}`);
  }
};

/** Accepts a finite number from 0 up. */
export const amount: Check = (value, path) => {
  checkAmount(value, path);
};

/** Accepts a finite number above 0. */
export const positive: Check = (value, path) => {
  amount(value, path);
  if (value === 0) throw new StyleError(`${path} must be above 0`);
};

/** Accepts a CSS colour, or a list of channels. */
export const color: Check = (value, path) => {
  try {
    parseColor(value as Color);
  } catch (cause) {
    throw new StyleError(`${path}: ${(cause as Error).message}`, { cause });
  }
};

/** Makes a check that accepts only the given strings. */
export function oneOf(...choices: string[]): Check {
  return (value, path) => {
    if (choices.includes(value as string)) return;

    const choiceList = choices.join(', ');
    throw new StyleError(`${path} must be one of ${choiceList}, not ${JSON.stringify(value)}`);
  };
}

/** Makes a check that accepts a list whose items all pass `checkItem`. */
export function listOf(checkItem: Check): Check {
  return (value, path) => {
    if (!Array.isArray(value)) {
      throw new StyleError(`${path} must be a list, not ${JSON.stringify(value)}`);
    }
    value.forEach((item, i) => checkItem(item, `${path}[${i}]`));
  };
}

/** Makes a check that accepts an object with any of the given fields, and with no others. */
export function objectWith(
  publicChecks: Record<string, Check>,
  /** For fields that are allowed, but that no message suggests. */
  internalChecks: Record<string, Check> = {},
): Check {
  const fieldList = Object.keys(publicChecks).join(', ');
  const fieldChecks = { ...publicChecks, ...internalChecks };

  return (value, path) => {
    if (typeof value !== 'object' || value === null) {
      throw new StyleMistake(
        `${path} must be an object with some of ${fieldList}, not ${JSON.stringify(value)}`,
      );
    }

    for (const [field, fieldValue] of Object.entries(value)) {
      if (!Object.hasOwn(fieldChecks, field)) {
        throw new StyleMistake(`${path} has no "${field}"; it has ${fieldList}`);
      }
      const checkField = fieldChecks[field];
      if (fieldValue !== undefined) checkField(fieldValue, `${path}.${field}`);
    }
  };
}
