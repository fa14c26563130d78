// Checks a style at run time, for the sake of JavaScript users and of styles that come from JSON.
// The checks mirror the types in style.ts and label.ts, so a new field has to be added here too.
// Error messages list the fields in the order in which they stand here.

import { checkHatch, checkStyleGradient } from './fill-paint.js';
import type { Style } from './style.js';
import {
  amount,
  anything,
  type Check,
  color,
  listOf,
  number,
  objectWith,
  oneOf,
  positive,
  StyleMistake,
} from './value-checks.js';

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
const offset = listOf(number);
const shift = objectWith({ x: number, y: number, alignment });
const halo = objectWith({ color, width: amount, blur: amount });

/** Only a stop's colour is checked, and not its value. */
const gradientStop: Check = (stop, path) => {
  const stopColor = (stop as unknown[])[1];
  color(stopColor, path);
};
const gradient = listOf(gradientStop);

const fill = objectWith({
  color,
  opacity: amount,
  pattern: anything,
  patternScale: positive,
  antialias: anything,
  gradient: checkStyleGradient,
  hatch: checkHatch,
  hairline: anything,
});

const stroke = objectWith({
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
  ribbon: anything,
});

const dot = objectWith({
  radius: amount,
  blur: amount,
  weight: number,
  color,
  opacity: amount,
  stroke: objectWith({ color, width: amount, opacity: amount }),
});

const icon = objectWith({
  image: anything,
  scale: amount,
  anchor,
  offset,
  rotation: number,
  opacity: amount,
});

const image = objectWith({
  opacity: amount,
  resampling: oneOf('linear', 'nearest'),
  hueRotation: number,
  saturation: number,
  contrast: number,
  brightness: listOf(number),
});

/** The fields that a label's text and its icon both have. */
const textAndIconFields = {
  rotation: number,
  alignment,
  keepUpright: anything,
  padding: anything,
  overlap: oneOf('never', 'always', 'cooperative'),
  yields: anything,
  optional: anything,
  shift,
  color,
  opacity: amount,
  halo,
  anchor,
  offset,
};

const labelIcon = objectWith(
  {
    ...textAndIconFields,
    image: anything,
    scale: amount,
    fit: oneOf('width', 'height', 'both'),
    fitPadding: listOf(number),
  },
  {
    roomScale: amount,
    roomAlignment: alignment,
    facesNorth: anything,
    isSmooth: anything,
    skipsMipmaps: anything,
  },
);

const label = objectWith(
  {
    ...textAndIconFields,
    text: anything,
    font: anything,
    size: amount,
    anchors: listOf(objectWith({ anchor, offset })),
    justify: oneOf('auto', 'left', 'center', 'right'),
    maxWidth: amount,
    lineHeight: number,
    letterSpacing: number,
    writingModes: listOf(oneOf('horizontal', 'vertical')),
    icon: labelIcon,
    placement: oneOf('point', 'line', 'line-center'),
    spacing: amount,
    maxAngle: number,
    priority: number,
    order: oneOf('source', 'viewport-y'),
  },
  {
    spacingSize: amount,
    roomSize: amount,
    imageTextSize: amount,
    hasRoughRoom: anything,
    verticalCenter: anything,
    hasLevelGlyphs: anything,
    keepsHaloWithText: anything,
    placesLowestFirst: anything,
  },
);

const relief = objectWith({ colors: gradient, opacity: amount });

const light = objectWith({ direction: number, altitude: number, shadow: color, highlight: color });

const hillshade = objectWith({
  method: oneOf('standard', 'basic', 'combined', 'igor', 'multidirectional'),
  exaggeration: amount,
  lights: listOf(light),
  alignment,
  accent: color,
});

const PART_CHECKS: Readonly<Record<keyof Style, Check>> = {
  fill,
  stroke,
  dot,
  icon,
  image,
  label,
  relief,
  hillshade,
  heightResampling: anything,
  shift,
};

/**
 * Throws a `StyleError` that names the first value that cannot be drawn. A part with an unknown
 * name is allowed if it is an object, because a user's own renderer may read it.
 */
export function checkStyle(style: Style): void {
  if (typeof style !== 'object' || style === null) {
    throw new StyleMistake(`a style must be an object or a function, not ${JSON.stringify(style)}`);
  }

  for (const [name, part] of Object.entries(style)) {
    if (part === undefined) continue;

    if (isStandardPart(name)) {
      const checkPart = PART_CHECKS[name];
      checkPart(part, name);
    } else if (typeof part !== 'object') {
      const partList = Object.keys(PART_CHECKS).join(', ');
      throw new StyleMistake(`a style has no "${name}"; its parts are ${partList}`);
    }
  }
}

/**
 * Describes a mistake in how a style is written, such as a misspelt field. It returns undefined if
 * the style is valid, or if the first thing wrong with it is only a bad value.
 */
export function findStyleMistake(style: Style): string | undefined {
  try {
    checkStyle(style);
  } catch (error) {
    if (error instanceof StyleMistake) return error.message;
  }
  return undefined;
}

function isStandardPart(name: string): name is keyof Style {
  return Object.hasOwn(PART_CHECKS, name);
}
