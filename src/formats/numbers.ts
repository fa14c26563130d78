// Numbers as people and programs write them in text.

/** The character before a number's fraction. */
export type DecimalMark = '.' | ',';

/** Longer text is not tried as a number or a coordinate. */
export const MAX_NUMBER_LENGTH = 48;

/** A decimal number in the form that `Number` reads: "12", "-.5", "4.7e1". */
export const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/**
 * A number with a mark between its thousands: "1,234.5", "1 234 567", "1'234".
 * It captures the whole part, the mark, and the fraction with its decimal mark.
 */
const GROUPED_NUMBER = /^([+-]?[1-9]\d{0,2}([ ,.'’\u00a0\u202f])\d{3}(?:\2\d{3})*)([.,]\d*)?$/;
/** The full-width forms of ASCII characters, as in "４７．５". */
const FULL_WIDTH_CHARACTER = /[\uff01-\uff5e]/g;
/** A typesetter's minus sign, en dash or hyphen, at the start of a number. */
const TYPESET_MINUS = /^[−–‐]/;
/** An accountant's negative number: "(8.55)" or "8.55-". */
const ACCOUNTING_NEGATIVE = /^\(([\d.,]+)\)$|^([\d.,]+)-$/;

/**
 * Parses a number that has a decimal point or comma, and perhaps marks between its thousands.
 * `decimalMark` matters only where the text could be read both ways, as "1,234" and "1.234" can.
 */
export function parseNumber(text: string, decimalMark: DecimalMark = '.'): number | undefined {
  if (text.length > MAX_NUMBER_LENGTH) return undefined;
  if (decimalMark === '.' && PLAIN_NUMBER.test(text)) return Number(text);

  const ungrouped = removeThousandsMarks(normalizeDigitsAndSigns(text), decimalMark);
  const plain = ungrouped.replace(',', '.');
  return PLAIN_NUMBER.test(plain) ? Number(plain) : undefined;
}

/** Trims a number, and writes its digits and its minus sign as ASCII has them. */
export function normalizeDigitsAndSigns(text: string): string {
  return text
    .trim()
    .replace(FULL_WIDTH_CHARACTER, (character) => character.normalize('NFKC'))
    .replace(TYPESET_MINUS, '-')
    .replace(ACCOUNTING_NEGATIVE, '-$1$2');
}

function removeThousandsMarks(text: string, decimalMark: DecimalMark): string {
  const match = GROUPED_NUMBER.exec(text);
  if (!match) return text;

  const [, wholePart, mark, fraction = ''] = match;
  // One mark cannot have both jobs, as it would in "1,234,5".
  if (fraction.startsWith(mark)) return text;

  const isOnlyMark = fraction === '' && wholePart.indexOf(mark) === wholePart.lastIndexOf(mark);
  if (isOnlyMark && mark === decimalMark) return text;

  return wholePart.replaceAll(mark, '') + fraction;
}
