// Ways to cut a range of numbers into classes. A break is the value at which a class starts.

/**
 * Where classes of numbers start. `'quantile'` gives each class about as many values as the others,
 * and `'equal'` gives each the same width. A list gives the start of every class but the first.
 */
export type Breaks = 'quantile' | 'equal' | readonly number[];

/** Enough digits for any data, and few enough to hide errors such as 0.30000000000000004. */
const EQUAL_BREAK_DIGITS = 12;
/** Near the smallest power of ten that a number can hold. */
const MIN_EXPONENT = -300;

/** Finds the breaks between classes of equal width. A range with no width has none. */
export function findEqualBreaks(min: number, max: number, classCount: number): number[] {
  if (min === max) return [];
  return listBreakFractions(classCount).map((fraction) => {
    const value = min * (1 - fraction) + max * fraction;
    return Number(value.toPrecision(EQUAL_BREAK_DIGITS));
  });
}

/**
 * Finds the breaks between classes with about as many values each. Where many values are the same,
 * some breaks may be too. `distinct` is `sorted` without its repeats, and has at least two values.
 */
export function findQuantileBreaks(
  sorted: Float64Array,
  distinct: Float64Array,
  classCount: number,
): number[] {
  return listBreakFractions(classCount).map((fraction) => {
    const rank = Math.min(sorted.length - 1, Math.round(fraction * sorted.length));
    // A break at the smallest value would leave the first class empty.
    const index = Math.max(1, distinct.indexOf(sorted[rank]));
    // Any number in the gap below this value splits the data alike, and a round one reads best.
    return findRoundestBetween(distinct[index - 1], distinct[index]);
  });
}

/** For four classes, this is 1/4, 2/4 and 3/4. */
function listBreakFractions(classCount: number): number[] {
  return Array.from({ length: classCount - 1 }, (_, index) => (index + 1) / classCount);
}

/** Finds the number with the fewest digits that is above `low` and at most `high`. */
function findRoundestBetween(low: number, high: number): number {
  const largestExponent = Math.ceil(Math.log10(Math.max(-low, high)));
  for (let exponent = largestExponent; exponent > MIN_EXPONENT; exponent--) {
    // Parsing "3e-1" gives exactly 0.3, which multiplying 3 by 0.1 does not.
    const digits = Math.floor(high / 10 ** exponent);
    const rounded = Number(`${digits}e${exponent}`);
    if (rounded > low && rounded <= high) return rounded;
  }
  return high;
}
