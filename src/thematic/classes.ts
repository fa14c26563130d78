import { NUMERIC_SHARE } from '../formats/csv/cell-types.js';
import type { Color } from '../style/style.js';
import { colorsOf, type Palette } from './palettes.js';
import { formatNumber, isMissing, numberOf } from './values.js';

/** Classes with as many values each, or of equal width, or the values at which each class but the first starts. */
export type Breaks = 'quantile' | 'equal' | readonly number[];

export interface ClassOptions {
  /** Default `'ylgnbu'` for numbers, `'tableau10'` for text, and yellow to dark red for a heatmap. */
  readonly palette?: Palette;
  /** Default `'quantile'`. */
  readonly breaks?: Breaks;
  /** How many classes of numbers to make, unless `breaks` is a list. Default 5. */
  readonly classes?: number;
}

export interface Classes {
  readonly list: readonly { readonly label: string; readonly color: Color }[];
  /** The last class is for missing values. */
  indexOf(value: unknown): number;
}

export const NO_DATA = Object.freeze({ label: 'No data', color: '#cccccc' });
const OTHER = { label: 'Other', color: '#6b6b6b' };
const MAX_CATEGORIES = 12;

/** Sorts a property's values into coloured classes: ranges if they are numbers, and else categories. */
export function classify(
  values: readonly unknown[],
  options: ClassOptions,
  warn: (message: string) => void,
): Classes {
  const present = values.filter((value) => !isMissing(value));
  const numbers = Float64Array.from(
    present.map(numberOf).filter((value) => value !== undefined),
  ).sort();
  if (present.length === 0) warn('it has no values');
  if (numbers.length > 0 && numbers.length >= NUMERIC_SHARE * present.length) {
    if (numbers.length < present.length)
      warn(
        `${present.length - numbers.length} of its values, such as ${JSON.stringify(present.find((value) => numberOf(value) === undefined))}, are not numbers, and are shown as missing`,
      );
    return ranges(numbers, options);
  }
  if (options.breaks !== undefined && present.length > 0)
    warn('ignored the breaks, since its values are not numbers');
  return categories(present, options.palette ?? 'tableau10');
}

function ranges(
  sorted: Float64Array,
  { palette = 'ylgnbu', breaks = 'quantile', classes = 5 }: ClassOptions,
): Classes {
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const distinct = sorted.filter((value, i) => value !== sorted[i - 1]);
  const isEach = breaks === 'quantile' && distinct.length <= classes;
  const shares = Array.from({ length: classes - 1 }, (_, i) => (i + 1) / classes);
  const quantile = (share: number): number => {
    const at = Math.max(
      1,
      distinct.indexOf(sorted[Math.min(sorted.length - 1, Math.round(share * sorted.length))]),
    );
    return roundest(distinct[at - 1], distinct[at]);
  };
  const found = isEach
    ? distinct.slice(1)
    : typeof breaks !== 'string'
      ? breaks
      : least === most
        ? []
        : shares.map(
            breaks === 'equal'
              ? (share): number => Number((least * (1 - share) + most * share).toPrecision(12))
              : quantile,
          );
  const starts = [...new Set(found)].sort((a, b) => a - b);
  const labelOf = (i: number): string => {
    const [from, to] = [starts[i - 1] ?? least, starts[i] ?? most];
    if (typeof breaks !== 'string' && (i === 0 || i === starts.length))
      return i === 0 ? `Under ${formatNumber(to)}` : `${formatNumber(from)} or more`;
    return isEach || from === to
      ? formatNumber(from)
      : `${formatNumber(from)} – ${formatNumber(to)}`;
  };
  return {
    list: [
      ...colorsOf(palette, starts.length + 1, 'ordered').map((color, i) => ({
        label: labelOf(i),
        color,
      })),
      NO_DATA,
    ],
    indexOf(value) {
      const number = numberOf(value);
      return number === undefined
        ? starts.length + 1
        : starts.findLastIndex((start) => number >= start) + 1;
    },
  };
}

/** The number with the fewest digits that is above `low` and at most `high`. */
function roundest(low: number, high: number): number {
  for (let power = Math.ceil(Math.log10(Math.max(-low, high))); power > -300; power--) {
    const rounded = Number(`${Math.floor(high / 10 ** power)}e${power}`);
    if (rounded > low && rounded <= high) return rounded;
  }
  return high;
}

/** The commonest get a colour each, in the order of their names, so that the order of the file changes nothing. */
function categories(values: readonly unknown[], palette: Palette): Classes {
  const keyOf = (value: unknown): string =>
    typeof value === 'string' ? value.trim() : JSON.stringify(value);
  const counts = new Map<string, number>();
  for (const key of values.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const colors = colorsOf(
    palette,
    Math.min(counts.size, typeof palette === 'string' ? MAX_CATEGORIES : palette.length),
    'distinct',
  );
  // The default palette's last colour is a grey, which would pass for no data.
  if (palette === 'tableau10') colors.splice(9);
  const names = [...counts.keys()]
    .sort()
    .sort((a, b) => counts.get(b)! - counts.get(a)!)
    .slice(0, colors.length)
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  const indexes = new Map(names.map((name, i) => [name, i]));
  const list = [
    ...names.map((label, i) => ({ label, color: colors[i] })),
    ...(names.length < counts.size ? [OTHER] : []),
    NO_DATA,
  ];
  return {
    list,
    indexOf: (value) =>
      isMissing(value) ? list.length - 1 : (indexes.get(keyOf(value)) ?? names.length),
  };
}
