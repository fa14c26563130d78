// Reads the values of CSS's `unicode-range`, such as `U+A5`, `U+0-7F` and `U+4??`.

const LAST_CODE_POINT = 0x10ffff;
const ONE_OR_TWO_CODE_POINTS = /^U\+([\dA-F]{1,6})(?:-([\dA-F]{1,6}))?$/i;
/** Up to six places, of which the last are question marks that stand for any digit. */
const WILDCARD = /^U\+(?=.{1,6}$)([\dA-F]*\?+)$/i;

/** The code points from `first` to `last`, with both of those. */
export interface UnicodeRange {
  readonly first: number;
  readonly last: number;
}

/** Reads one range. It gives `undefined` if the text is not a valid one. */
export function parseUnicodeRange(text: string): UnicodeRange | undefined {
  const match = ONE_OR_TWO_CODE_POINTS.exec(text) ?? WILDCARD.exec(text);
  if (!match) return undefined;

  const [, firstDigits, lastDigits = firstDigits] = match;
  const first = parseInt(firstDigits.replaceAll('?', '0'), 16);
  const last = Math.min(parseInt(lastDigits.replaceAll('?', 'F'), 16), LAST_CODE_POINT);
  return first <= last ? { first, last } : undefined;
}
