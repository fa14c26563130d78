import { checkedAmount, parseColor } from './color.js';
import { type Color, type Style, StyleError } from './style.js';

/** A style is written wrongly, whatever its values. */
class Slip extends StyleError {}

type Check = (value: unknown, name: string) => void;

const amount: Check = (value, name) => void checkedAmount(value as number, name);
const anything: Check = () => {};

const number: Check = (value, name) => {
  if (!Number.isFinite(value)) throw new StyleError(`${name} must be a number, not ${String(value)}`);
};

const color: Check = (value, name) => {
  try {
    parseColor(value as Color);
  } catch (cause) {
    throw new StyleError(`${name}: ${(cause as Error).message}`, { cause });
  }
};

function oneOf(...choices: string[]): Check {
  return (value, name) => {
    if (!choices.includes(value as string)) throw new StyleError(`${name} must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}`);
  };
}

function listOf(check: Check): Check {
  return (value, name) => {
    if (!Array.isArray(value)) throw new StyleError(`${name} must be a list, not ${JSON.stringify(value)}`);
    value.forEach((item, i) => check(item, `${name}[${i}]`));
  };
}

function part(fields: Record<string, Check>): Check {
  return (value, name) => {
    const known = Object.keys(fields).join(', ');
    if (typeof value !== 'object' || value === null) throw new Slip(`${name} must be an object with some of ${known}, not ${JSON.stringify(value)}`);
    for (const [field, given] of Object.entries(value)) {
      if (!Object.hasOwn(fields, field)) throw new Slip(`${name} has no "${field}"; it has ${known}`);
      if (given !== undefined) fields[field](given, `${name}.${field}`);
    }
  };
}

const anchor = oneOf('center', 'left', 'right', 'top', 'bottom', 'top-left', 'top-right', 'bottom-left', 'bottom-right');

const PARTS: Readonly<Record<keyof Style, Check>> = {
  fill: part({ color, opacity: amount }),
  stroke: part({
    color,
    width: amount,
    opacity: amount,
    cap: oneOf('butt', 'round', 'square'),
    join: oneOf('round', 'miter', 'bevel'),
    miterLimit: amount,
    dash: listOf(amount),
    offset: number,
    arrow: oneOf('start', 'end', 'both'),
  }),
  dot: part({ radius: amount, color, opacity: amount, stroke: part({ color, width: amount, opacity: amount }) }),
  icon: part({ image: anything, scale: amount, anchor, offset: listOf(number), rotation: number, opacity: amount }),
  image: part({ opacity: amount, resampling: oneOf('linear', 'nearest') }),
};

/** Throws a `StyleError` that names the first value that cannot be drawn. Objects under other names are left to users' renderers. */
export function checkStyle(style: Style): void {
  if (typeof style !== 'object' || style === null) throw new Slip(`a style must be an object or a function, not ${JSON.stringify(style)}`);
  for (const [name, value] of Object.entries(style)) {
    if (value === undefined) continue;
    if (Object.hasOwn(PARTS, name)) PARTS[name as keyof Style](value, name);
    else if (typeof value !== 'object') throw new Slip(`a style has no "${name}"; its parts are ${Object.keys(PARTS).join(', ')}`);
  }
}

/** What is wrong with the way that a style is written, if anything. */
export function slipIn(style: Style): string | undefined {
  try {
    checkStyle(style);
  } catch (error) {
    if (error instanceof Slip) return error.message;
  }
  return undefined;
}
