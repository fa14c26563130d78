import type { AnyFeature } from '../engine/coverage.js';
import type { Style } from '../style/style.js';
import { NO_DATA } from './classes.js';
import { kindOf, sampleOf } from './kinds.js';
import type { Theme } from './theme.js';
import { formatNumber, isMissing, numberOf, valueOf } from './values.js';

const MISSING_RADIUS_PX = 2;
/** The widest line, as a share of the largest dot's radius. */
const WIDTH_SHARE = 0.5;

/** A property's value as a size, if it is one. */
export function sizeOf(feature: AnyFeature, property: string): number | undefined {
  const value = numberOf(valueOf(feature, property));
  return value !== undefined && value >= 0 ? value : undefined;
}

/** The feature with the largest size. It warns of values that cannot be sizes. */
export function largestOf(
  features: readonly AnyFeature[],
  property: string,
  warn: (message: string) => void,
): AnyFeature {
  const largest = features.reduce((one, other) =>
    (sizeOf(other, property) ?? 0) > (sizeOf(one, property) ?? 0) ? other : one,
  );
  if (!sizeOf(largest, property))
    throw new RangeError(`the property "${property}" has no number above 0 to give a size`);
  const odd = features.filter(
    (feature) => sizeOf(feature, property) === undefined && !isMissing(valueOf(feature, property)),
  );
  if (odd.length > 0)
    warn(
      `${odd.length} of its values, such as ${JSON.stringify(valueOf(odd[0], property))}, are negative or not numbers, and are shown as missing`,
    );
  return largest;
}

/** Makes the area of dots, and the width of lines, proportional to a property. `base` is the style for the legend. */
export function sizeBy(
  features: readonly AnyFeature[],
  property: string,
  { base, maxRadius, isColored }: { base: Style; maxRadius: number; isColored: boolean },
  warn: (message: string) => void,
): Theme {
  const largest = largestOf(features, property, warn);
  const most = sizeOf(largest, property)!;
  const missing = isColored ? {} : { color: NO_DATA.color };
  // Where colours mean something, this legend has none.
  const plain = isColored
    ? { ...base, dot: { ...base.dot, color: 'white' }, stroke: { ...base.stroke, color: '#777' } }
    : base;
  const sized = (style: Style, feature: AnyFeature, value: number | undefined): Style => {
    if (kindOf(feature) === 'line')
      return {
        ...style,
        stroke: {
          ...style.stroke,
          ...(value === undefined
            ? { width: 1, ...missing }
            : { width: (WIDTH_SHARE * maxRadius * value) / most }),
        },
      };
    return {
      ...style,
      dot: {
        ...style.dot,
        ...(value === undefined
          ? { radius: MISSING_RADIUS_PX, ...missing }
          : { radius: maxRadius * Math.sqrt(value / most) }),
      },
    };
  };
  const least = features.reduce(
    (found, feature) => Math.min(found, sizeOf(feature, property) || Infinity),
    most,
  );
  const steps = [
    ...new Set([most, most / 3, most / 12].map((value) => Math.max(least, roundedDown(value)))),
  ];
  const hasMissing = features.some((feature) => sizeOf(feature, property) === undefined);
  const entries = [...steps, ...(hasMissing ? [undefined] : [])].map((value) => ({
    label: value === undefined ? NO_DATA.label : formatNumber(value),
    swatches: [{ feature: sampleOf(largest), style: sized(plain, largest, value) }],
  }));
  return {
    apply: (style, feature) => sized(style, feature, sizeOf(feature, property)),
    legend: { title: property, entries },
  };
}

/** To 1, 2 or 5 times a power of ten. */
function roundedDown(value: number): number {
  const power = Math.floor(Math.log10(value));
  return (
    [5, 2, 1].map((digit) => Number(`${digit}e${power}`)).find((round) => round <= value) ?? value
  );
}
