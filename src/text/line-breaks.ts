// Breaks text into lines of even width, by dynamic programming. Each line costs the square of its
// difference from a target width. For each place where a line may end, the cheapest way to get
// there is found from the places before it.

import { BREAKS_AFTER, IDEOGRAPHIC, IMAGE_PLACEHOLDER, UNSPACED } from './scripts.js';

/** A penalty's square is added to a line's cost, or taken from it if the penalty is negative. */
const PENALTY = { newline: -10_000, midWord: 150, bracket: 50 };
/** The factors on the cost of a last line, which looks better short than long. */
const LAST_LINE_WEIGHT = { short: 0.5, long: 2 };

const WHITESPACE = /\s/;
const NEWLINE = /[\n\r]/;
const LOW_SURROGATE = /[\udc00-\udfff]/;
const ZERO_WIDTH_SPACE = '\u200b';

/** A place where a line may end. */
interface BreakPoint {
  /** The index of the first character after the break. */
  readonly index: number;
  /** The width of all the text before the break, without its whitespace. */
  readonly x: number;
  readonly penalty: number;
  readonly isEndOfText: boolean;
}

/** The cheapest way to break the text up to some point. */
interface Break {
  readonly index: number;
  readonly x: number;
  /** The total cost of the lines so far. */
  readonly cost: number;
  /** The end of the line before, if there is one. */
  readonly previous?: Break;
}

/**
 * The index at which each line of a text ends, so that the lines are as even as they can be, and
 * about `maxWidth` wide. `widths` holds the width of each character.
 */
export function findLineEnds(text: string, widths: readonly number[], maxWidth: number): number[] {
  const totalWidth = widths.reduce((sum, width) => sum + width, 0);
  if (totalWidth <= maxWidth && !NEWLINE.test(text)) return [text.length];

  const lineCount = Math.max(1, Math.ceil(totalWidth / maxWidth));
  const targetWidth = totalWidth / lineCount;
  const wordStarts = UNSPACED.test(text) ? findWordStarts(text) : undefined;

  const breaks: Break[] = [];
  let x = 0;
  for (let index = 1; index <= text.length; index++) {
    if (!WHITESPACE.test(text[index - 1])) x += widths[index - 1];

    if (index < text.length && mayBreakAt(text, index, wordStarts)) {
      const point = { index, x, penalty: penaltyAt(text, index), isEndOfText: false };
      breaks.push(cheapestBreak(point, breaks, targetWidth));
    }
  }

  const end = { index: text.length, x, penalty: 0, isEndOfText: true };
  return traceLineEnds(cheapestBreak(end, breaks, targetWidth));
}

/** Finds the words in a script that has no spaces, with the runtime's dictionary. */
function findWordStarts(text: string): Set<number> {
  const words = new Intl.Segmenter('th', { granularity: 'word' }).segment(text);
  return new Set(Array.from(words, ({ index }) => index));
}

function mayBreakAt(text: string, index: number, wordStarts: Set<number> | undefined): boolean {
  const before = text[index - 1];
  if (before === '\r' && text[index] === '\n') return false;
  if (BREAKS_AFTER.test(before) || endsIdeograph(before) || before === IMAGE_PLACEHOLDER) {
    return true;
  }

  const opensBracket = text[index] === '(' && index < text.length - 1;
  if (opensBracket) return true;

  return wordStarts !== undefined && wordStarts.has(index) && UNSPACED.test(before);
}

function penaltyAt(text: string, index: number): number {
  const before = text[index - 1];
  const after = text[index];

  let penalty = 0;
  if (NEWLINE.test(before)) penalty += PENALTY.newline;
  // Where zero-width spaces mark the words, any other break between ideographs is inside a word.
  if (endsIdeograph(before) && text.includes(ZERO_WIDTH_SPACE)) penalty += PENALTY.midWord;
  if (before === '(' || before === '（') penalty += PENALTY.bracket;
  if (after === ')' || after === '）') penalty += PENALTY.bracket;
  return penalty;
}

/** Every character that takes two UTF-16 code units counts as an ideograph. */
function endsIdeograph(codeUnit: string): boolean {
  return IDEOGRAPHIC.test(codeUnit) || LOW_SURROGATE.test(codeUnit);
}

/** Chooses where the line that ends at `point` starts: at an earlier break, or the text's start. */
function cheapestBreak(point: BreakPoint, earlier: readonly Break[], targetWidth: number): Break {
  const { index, x } = point;
  let lowestCost = lineCost(x, point, targetWidth);
  let previous: Break | undefined;

  for (const lineStart of earlier) {
    const cost = lineStart.cost + lineCost(x - lineStart.x, point, targetWidth);
    if (cost <= lowestCost) {
      lowestCost = cost;
      previous = lineStart;
    }
  }
  return { index, x, cost: lowestCost, previous };
}

function lineCost(width: number, end: BreakPoint, targetWidth: number): number {
  const unevenness = (width - targetWidth) ** 2;
  if (end.isEndOfText) {
    return unevenness * (width < targetWidth ? LAST_LINE_WEIGHT.short : LAST_LINE_WEIGHT.long);
  }
  return unevenness + end.penalty * Math.abs(end.penalty);
}

function traceLineEnds(lastBreak: Break): number[] {
  const ends: number[] = [];
  for (let current: Break | undefined = lastBreak; current; current = current.previous) {
    ends.unshift(current.index);
  }
  return ends;
}
