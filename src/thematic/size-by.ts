import type { AnyFeature } from '../engine/coverage.js';
import type { LegendEntry } from '../engine/legend.js';
import type { Style } from '../style/style.js';
import { NO_DATA } from './classes.js';
import { kindOf } from './kinds.js';
import { chooseSample } from './legend-samples.js';
import type { Theme } from './theme.js';
import { formatNumber, isMissing, readProperty, toNumber } from './values.js';

const MISSING_RADIUS_PX = 2;
const MISSING_WIDTH_PX = 1;
/** The width of the widest line, as a share of the largest dot's radius. */
const MAX_WIDTH_SHARE = 0.5;
/** The legend shows round values near the largest one divided by each of these. */
const LEGEND_DIVISORS = [1, 3, 12];

interface SizeThemeOptions {
  /** The style of the legend's swatches, before they are sized. */
  readonly legendStyle: Style;
  readonly maxRadiusPx: number;
  /** Whether the features are also coloured by a property. */
  readonly isColored: boolean;
}

/** Turns values into sizes. */
interface SizeScale extends Pick<SizeThemeOptions, 'maxRadiusPx' | 'isColored'> {
  readonly maxValue: number;
}

/** Reads a property as a size. Returns undefined unless it is a number of 0 or more. */
export function readSize(feature: AnyFeature, property: string): number | undefined {
  const value = toNumber(readProperty(feature, property));
  return value !== undefined && value >= 0 ? value : undefined;
}

/** Throws unless some feature has a size above 0, and warns of values that cannot be sizes. */
export function checkSizes(
  features: readonly AnyFeature[],
  property: string,
  warn: (message: string) => void,
): void {
  if (!features.some((feature) => readSize(feature, property))) {
    throw new RangeError(`the property "${property}" has no number above 0 to give a size`);
  }

  const unusable = features.filter(
    (feature) =>
      readSize(feature, property) === undefined && !isMissing(readProperty(feature, property)),
  );
  if (unusable.length === 0) return;

  const example = JSON.stringify(readProperty(unusable[0], property));
  warn(
    `${unusable.length} of its values, such as ${example}, ` +
      'are negative or not numbers, and are shown as missing',
  );
}

/** Makes the theme in which a dot's area, or a line's width, is proportional to a property. */
export function createSizeTheme(
  features: readonly AnyFeature[],
  property: string,
  { legendStyle, maxRadiusPx, isColored }: SizeThemeOptions,
  warn: (message: string) => void,
): Theme {
  checkSizes(features, property, warn);
  const sizes = features.map((feature) => readSize(feature, property));
  const maxValue = sizes.reduce<number>((max, size) => Math.max(max, size ?? 0), 0);
  const scale: SizeScale = { maxValue, maxRadiusPx, isColored };

  // Where colours have a meaning of their own, the legend of sizes does without them.
  const swatchStyle = isColored ? removeColors(legendStyle) : legendStyle;
  const largestFeature = features[sizes.indexOf(maxValue)];
  const entries = chooseLegendValues(sizes, maxValue).map((value): LegendEntry => {
    const label = value === undefined ? NO_DATA.label : formatNumber(value);
    const style = resize(swatchStyle, largestFeature, value, scale);
    return { label, swatches: [{ feature: chooseSample(largestFeature), style }] };
  });

  return {
    apply: (style, feature) => resize(style, feature, readSize(feature, property), scale),
    legend: { title: property, entries },
  };
}

/** Sets a line's width, or any other feature's dot radius, from a value. */
function resize(
  style: Style,
  feature: AnyFeature,
  value: number | undefined,
  { maxValue, maxRadiusPx, isColored }: SizeScale,
): Style {
  const isLine = kindOf(feature) === 'line';
  if (value === undefined) return styleAsMissing(style, isLine, isColored);

  if (isLine) {
    const width = (MAX_WIDTH_SHARE * maxRadiusPx * value) / maxValue;
    return { ...style, stroke: { ...style.stroke, width } };
  }
  const radius = maxRadiusPx * Math.sqrt(value / maxValue);
  return { ...style, dot: { ...style.dot, radius } };
}

/** A feature with no size is drawn small. It is grey too, unless its colour shows other data. */
function styleAsMissing(style: Style, isLine: boolean, isColored: boolean): Style {
  const grey = isColored ? {} : { color: NO_DATA.color };
  if (isLine) return { ...style, stroke: { ...style.stroke, width: MISSING_WIDTH_PX, ...grey } };
  return { ...style, dot: { ...style.dot, radius: MISSING_RADIUS_PX, ...grey } };
}

function removeColors(style: Style): Style {
  return {
    ...style,
    dot: { ...style.dot, color: 'white' },
    stroke: { ...style.stroke, color: '#777' },
  };
}

/** Chooses up to three values, largest first, followed by undefined if any size is missing. */
function chooseLegendValues(
  sizes: readonly (number | undefined)[],
  maxValue: number,
): (number | undefined)[] {
  const minAboveZero = sizes.reduce<number>((min, size) => Math.min(min, size || min), maxValue);
  const roundValues = LEGEND_DIVISORS.map((divisor) => roundDown(maxValue / divisor));
  const valuesInRange = roundValues.map((value) => Math.max(minAboveZero, value));

  const values: (number | undefined)[] = [...new Set(valuesInRange)];
  if (sizes.includes(undefined)) values.push(undefined);
  return values;
}

/** Rounds down to 1, 2 or 5 times a power of ten. */
function roundDown(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  const candidates = [5, 2, 1].map((digit) => Number(`${digit}e${exponent}`));
  return candidates.find((candidate) => candidate <= value) ?? value;
}
