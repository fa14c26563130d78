// Sorts a property's values into coloured classes: ranges for numbers, and categories for text.

import { NUMERIC_SHARE } from '../formats/csv/cell-types.js';
import type { Color } from '../style/style.js';
import { type Breaks, findEqualBreaks, findQuantileBreaks } from './breaks.js';
import { colorsOf, type Palette } from './palettes.js';
import { formatNumber, isMissing, toNumber } from './values.js';

/** How `colorBy` sorts values into classes, and colours them. */
export interface ClassOptions {
  /**
   * The colours to use. Default `'ylgnbu'` for numbers, `'tableau10'` for text, and yellow to dark
   * red for a heatmap.
   */
  readonly palette?: Palette;
  /** Where one class of numbers ends and the next starts. Default `'quantile'`. */
  readonly breaks?: Breaks;
  /** How many classes of numbers to make, from 2 to 20, unless `breaks` is a list. Default 5. */
  readonly classes?: number;
}

/** Values that share a colour, and a row of the legend. */
export interface ColorClass {
  readonly label: string;
  readonly color: Color;
}

/** The classes of one property. */
export interface Classification {
  /** The last class is always `NO_DATA`. */
  readonly classes: readonly ColorClass[];
  /** Finds the index in `classes` of a value's class. */
  indexOf(value: unknown): number;
}

/** The class of missing values. */
export const NO_DATA: ColorClass = Object.freeze({ label: 'No data', color: '#cccccc' });
/** The class of the categories that are too rare to get a colour of their own. */
const OTHER: ColorClass = { label: 'Other', color: '#6b6b6b' };

const DEFAULT_CLASS_COUNT = 5;
const MIN_CLASS_COUNT = 2;
const MAX_CLASS_COUNT = 20;
const DEFAULT_NUMBER_PALETTE = 'ylgnbu';
const DEFAULT_CATEGORY_PALETTE = 'tableau10';
/** The default palette's tenth colour is a grey, which could be mistaken for "No data". */
const MAX_DEFAULT_CATEGORIES = 9;
/** The most colours that categories take from any other named palette. */
const MAX_CATEGORIES = 12;

/** Throws a `RangeError` if `classes` or `breaks` is not valid. */
export function checkClassOptions(options: ClassOptions): void {
  const { breaks = 'quantile', classes = DEFAULT_CLASS_COUNT } = options;
  if (!Number.isInteger(classes) || classes < MIN_CLASS_COUNT || classes > MAX_CLASS_COUNT) {
    const range = `from ${MIN_CLASS_COUNT} to ${MAX_CLASS_COUNT}`;
    throw new RangeError(`classes must be a whole number ${range}, not ${classes}`);
  }
  if (!areValidBreaks(breaks)) {
    throw new RangeError('breaks must be "quantile", "equal" or a list of numbers');
  }
}

function areValidBreaks(breaks: Breaks): boolean {
  if (typeof breaks === 'string') return breaks === 'quantile' || breaks === 'equal';
  return breaks.length > 0 && breaks.every(Number.isFinite);
}

/** Sorts values into ranges if most of them are numbers, and otherwise into categories. */
export function classify(
  values: readonly unknown[],
  options: ClassOptions,
  warn: (message: string) => void,
): Classification {
  const present = values.filter((value) => !isMissing(value));
  if (present.length === 0) warn('it has no values');

  const numbers = present.map(toNumber).filter((number) => number !== undefined);
  const isNumeric = numbers.length > 0 && numbers.length >= NUMERIC_SHARE * present.length;
  if (!isNumeric) {
    if (options.breaks !== undefined && present.length > 0) {
      warn('ignored the breaks, since its values are not numbers');
    }
    return classifyCategories(present, options.palette ?? DEFAULT_CATEGORY_PALETTE);
  }

  const strayCount = present.length - numbers.length;
  if (strayCount > 0) {
    const example = JSON.stringify(present.find((value) => toNumber(value) === undefined));
    warn(
      `${strayCount} of its values, such as ${example}, are not numbers, and are shown as missing`,
    );
  }
  return classifyNumbers(Float64Array.from(numbers).sort(), options);
}

/** Classes of numbers, before they are given colours. */
interface Ranges {
  /** The value at which each class but the first starts, in rising order. */
  readonly starts: readonly number[];
  /** One for each class, which is one more than there are `starts`. */
  readonly labels: readonly string[];
}

function classifyNumbers(sorted: Float64Array, options: ClassOptions): Classification {
  const { palette = DEFAULT_NUMBER_PALETTE } = options;
  const { starts, labels } = chooseRanges(sorted, options);
  const colors = colorsOf(palette, labels.length, 'ordered');
  const classes = colors.map((color, index) => ({ label: labels[index], color }));

  const noDataIndex = labels.length;
  return {
    classes: [...classes, NO_DATA],
    indexOf(value) {
      const number = toNumber(value);
      if (number === undefined) return noDataIndex;
      return starts.findLastIndex((start) => number >= start) + 1;
    },
  };
}

function chooseRanges(sorted: Float64Array, options: ClassOptions): Ranges {
  const { breaks = 'quantile', classes: classCount = DEFAULT_CLASS_COUNT } = options;
  if (typeof breaks !== 'string') {
    const starts = sortDistinct(breaks);
    return { starts, labels: labelOpenRanges(starts) };
  }

  // With so few different values, each one gets a class of its own.
  const distinct = sorted.filter((value, index) => value !== sorted[index - 1]);
  if (breaks === 'quantile' && distinct.length <= classCount) {
    return { starts: [...distinct.slice(1)], labels: [...distinct].map(formatNumber) };
  }

  const min = sorted[0];
  const max = sorted[sorted.length - 1];
  const starts = sortDistinct(
    breaks === 'equal'
      ? findEqualBreaks(min, max, classCount)
      : findQuantileBreaks(sorted, distinct, classCount),
  );
  return { starts, labels: labelRanges([min, ...starts, max]) };
}

function sortDistinct(numbers: readonly number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

/** Labels the range between each two neighbouring edges. */
function labelRanges(edges: readonly number[]): string[] {
  return edges.slice(1).map((to, index) => {
    const from = edges[index];
    if (from === to) return formatNumber(from);
    return `${formatNumber(from)} – ${formatNumber(to)}`;
  });
}

/** Labels the classes of breaks that the user gave, where the first and the last have no end. */
function labelOpenRanges(starts: readonly number[]): string[] {
  const firstLabel = `Under ${formatNumber(starts[0])}`;
  const lastLabel = `${formatNumber(starts[starts.length - 1])} or more`;
  return [firstLabel, ...labelRanges(starts), lastLabel];
}

/**
 * Gives the commonest values a colour each. Colours go by the order of the names, so that the order
 * of the features changes nothing.
 */
function classifyCategories(values: readonly unknown[], palette: Palette): Classification {
  const counts = countCategories(values);
  const colors = pickCategoryColors(palette, counts.size);

  // The first sort settles ties between categories that are equally common.
  const commonestFirst = [...counts.keys()].sort().sort((a, b) => counts.get(b)! - counts.get(a)!);
  const naturalOrder = new Intl.Collator('en', { numeric: true });
  const names = commonestFirst.slice(0, colors.length).sort(naturalOrder.compare);

  const classes: ColorClass[] = names.map((label, index) => ({ label, color: colors[index] }));
  if (names.length < counts.size) classes.push(OTHER);
  classes.push(NO_DATA);

  const indexByName = new Map(names.map((name, index) => [name, index]));
  const otherIndex = names.length;
  const noDataIndex = classes.length - 1;
  return {
    classes,
    indexOf(value) {
      if (isMissing(value)) return noDataIndex;
      return indexByName.get(toCategoryName(value)) ?? otherIndex;
    },
  };
}

function countCategories(values: readonly unknown[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const value of values) {
    const name = toCategoryName(value);
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return counts;
}

function toCategoryName(value: unknown): string {
  return typeof value === 'string' ? value.trim() : JSON.stringify(value);
}

/** Picks a colour for each category, or for as many as the palette can tell apart. */
function pickCategoryColors(palette: Palette, categoryCount: number): Color[] {
  const colorCount = Math.min(categoryCount, maxCategoriesOf(palette));
  return colorsOf(palette, colorCount, 'distinct');
}

function maxCategoriesOf(palette: Palette): number {
  if (typeof palette !== 'string') return palette.length;
  return palette === DEFAULT_CATEGORY_PALETTE ? MAX_DEFAULT_CATEGORIES : MAX_CATEGORIES;
}
