import { BREAKS_AFTER, IDEOGRAPHIC, UNSPACED } from './scripts.js';

/** Stands in a text for an image. */
export const IMAGE = '\ufffc';
/** The square of each is added to a line's cost, or for a new line taken from it. */
const PENALTY = { newLine: -10_000, midWord: 150, bracket: 50 };

interface Break {
  readonly index: number;
  readonly x: number;
  readonly cost: number;
  readonly previous?: Break;
}

/** Where each line of a text ends, so that lines are as even as can be and about `maxWidth`. `widths` has each character's. */
export function lineEnds(text: string, widths: readonly number[], maxWidth: number): number[] {
  const total = widths.reduce((sum, width) => sum + width, 0);
  if (total <= maxWidth && !text.includes('\n')) return [text.length];
  const target = total / Math.max(1, Math.ceil(total / maxWidth));
  const words = UNSPACED.test(text)
    ? new Set(
        Array.from(
          new Intl.Segmenter('th', { granularity: 'word' }).segment(text),
          ({ index }) => index,
        ),
      )
    : undefined;
  const breaks: Break[] = [];

  const best = (index: number, x: number, penalty: number): Break => {
    const costOf = (width: number): number => {
      const unevenness = (width - target) ** 2;
      // A last line looks better short than long.
      return index === text.length
        ? unevenness * (width < target ? 0.5 : 2)
        : unevenness + penalty * Math.abs(penalty);
    };
    return breaks.reduce<Break>(
      (found, previous) => {
        const cost = previous.cost + costOf(x - previous.x);
        return cost <= found.cost ? { index, x, cost, previous } : found;
      },
      { index, x, cost: costOf(x) },
    );
  };

  let x = 0;
  for (let index = 1; index <= text.length; index++) {
    const [before, after] = [text[index - 1], text[index]];
    if (!/\s/.test(before)) x += widths[index - 1];
    const isIdeographic = IDEOGRAPHIC.test(before) || /[\udc00-\udfff]/.test(before);
    const mayBreak =
      BREAKS_AFTER.test(before) ||
      isIdeographic ||
      before === IMAGE ||
      (after === '(' && index < text.length - 1) ||
      (words?.has(index) && UNSPACED.test(before));
    if (index === text.length || !mayBreak) continue;
    const brackets =
      Number(before === '(' || before === '（') + Number(after === ')' || after === '）');
    breaks.push(
      best(
        index,
        x,
        (before === '\n' ? PENALTY.newLine : 0) +
          (isIdeographic && text.includes('\u200b') ? PENALTY.midWord : 0) +
          brackets * PENALTY.bracket,
      ),
    );
  }
  const ends: number[] = [];
  for (let at: Break | undefined = best(text.length, x, 0); at; at = at.previous)
    ends.unshift(at.index);
  return ends;
}
