import { checkedAmount } from './amount.js';
import { parseColor } from './color.js';
import type { Color, Style } from './style.js';
import { StyleError } from '../errors/style-error.js';

/** A style is written wrongly, whatever its values. */
class Slip extends StyleError {}

type Check = (value: unknown, name: string) => void;

const amount: Check = (value, name) => void checkedAmount(value as number, name);
const anything: Check = () => {};

const number: Check = (value, name) => {
  if (!Number.isFinite(value))
    throw new StyleError(`${name} must be a number, not ${String(value)}`);
};

const positive: Check = (value, name) => {
  if (checkedAmount(value as number, name) === 0) throw new StyleError(`${name} must be above 0`);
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
    if (!choices.includes(value as string))
      throw new StyleError(
        `${name} must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}`,
      );
  };
}

function listOf(check: Check): Check {
  return (value, name) => {
    if (!Array.isArray(value))
      throw new StyleError(`${name} must be a list, not ${JSON.stringify(value)}`);
    value.forEach((item, i) => check(item, `${name}[${i}]`));
  };
}

function part(fields: Record<string, Check>): Check {
  return (value, name) => {
    const known = Object.keys(fields).join(', ');
    if (typeof value !== 'object' || value === null)
      throw new Slip(
        `${name} must be an object with some of ${known}, not ${JSON.stringify(value)}`,
      );
    for (const [field, given] of Object.entries(value)) {
      if (!Object.hasOwn(fields, field))
        throw new Slip(`${name} has no "${field}"; it has ${known}`);
      if (given !== undefined) fields[field](given, `${name}.${field}`);
    }
  };
}

const anchor = oneOf(
  'center',
  'left',
  'right',
  'top',
  'bottom',
  'top-left',
  'top-right',
  'bottom-left',
  'bottom-right',
);

const alignment = oneOf('map', 'viewport');
const shift = part({ x: number, y: number, alignment });
const gradient = listOf((stop, name) => color((stop as unknown[])[1], name));
const halo = part({ color, width: amount, blur: amount });
const placing = {
  rotation: number,
  alignment,
  keepUpright: anything,
  padding: anything,
  overlap: oneOf('never', 'always', 'cooperative'),
  yields: anything,
  optional: anything,
  shift,
};
const look = { color, opacity: amount, halo, anchor, offset: listOf(number) };

const PARTS: Readonly<Record<keyof Style, Check>> = {
  fill: part({
    color,
    opacity: amount,
    pattern: anything,
    patternScale: positive,
    antialias: anything,
  }),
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
    blur: amount,
    gap: amount,
    gradient,
    pattern: anything,
    patternScale: positive,
  }),
  dot: part({
    radius: amount,
    blur: amount,
    weight: number,
    color,
    opacity: amount,
    stroke: part({ color, width: amount, opacity: amount }),
  }),
  icon: part({
    image: anything,
    scale: amount,
    anchor,
    offset: listOf(number),
    rotation: number,
    opacity: amount,
  }),
  image: part({
    opacity: amount,
    resampling: oneOf('linear', 'nearest'),
    hueRotation: number,
    saturation: number,
    contrast: number,
    brightness: listOf(number),
  }),
  label: part({
    ...placing,
    ...look,
    text: anything,
    font: anything,
    size: amount,
    anchors: listOf(part({ anchor, offset: listOf(number) })),
    justify: oneOf('auto', 'left', 'center', 'right'),
    maxWidth: amount,
    lineHeight: number,
    letterSpacing: number,
    writingModes: listOf(oneOf('horizontal', 'vertical')),
    icon: part({
      ...placing,
      ...look,
      image: anything,
      scale: amount,
      fit: oneOf('width', 'height', 'both'),
      fitPadding: listOf(number),
    }),
    placement: oneOf('point', 'line', 'line-center'),
    spacing: amount,
    spacingSize: amount,
    maxAngle: number,
    priority: number,
    order: oneOf('source', 'viewport-y'),
  }),
  relief: part({ colors: gradient, opacity: amount }),
  hillshade: part({
    method: oneOf('standard', 'basic', 'combined', 'igor', 'multidirectional'),
    exaggeration: amount,
    lights: listOf(part({ direction: number, altitude: number, shadow: color, highlight: color })),
    alignment,
    accent: color,
  }),
  shift,
};

/** Throws a `StyleError` that names the first value that cannot be drawn. Objects under other names are left to users' renderers. */
export function checkStyle(style: Style): void {
  if (typeof style !== 'object' || style === null)
    throw new Slip(`a style must be an object or a function, not ${JSON.stringify(style)}`);
  for (const [name, value] of Object.entries(style)) {
    if (value === undefined) continue;
    if (Object.hasOwn(PARTS, name)) PARTS[name as keyof Style](value, name);
    else if (typeof value !== 'object')
      throw new Slip(`a style has no "${name}"; its parts are ${Object.keys(PARTS).join(', ')}`);
  }
}

/** What is wrong with the way that a style is written, if anything. */
export function findStyleMistake(style: Style): string | undefined {
  try {
    checkStyle(style);
  } catch (error) {
    if (error instanceof Slip) return error.message;
  }
  return undefined;
}
