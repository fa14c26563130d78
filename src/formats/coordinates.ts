// Coordinates as people and programs write them in text.

/** With `axis` if a hemisphere letter tells it. */
export interface Coordinate {
  readonly value: number;
  readonly axis?: 'x' | 'y';
}

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
const ANGLE = new RegExp(
  String.raw`^(${NUMBER})(?:\s*(?:[°º˚*:]|deg|d|-(?=\d))\s*|\s+|$)(?:(${NUMBER})(?:\s*(?:['′’‘´:]|min|m|-(?=\d))\s*|\s+|$)(?:(${NUMBER})\s*(?:["″”“]|['′’]{2}|sec)?)?)?$`,
  'i',
);
const MAX_LENGTH = 48;

/** A number with a decimal point or comma, and perhaps marks between its thousands. `decimal` settles "1,234" and "1.234". */
export function parseNumber(given: string, decimal: '.' | ',' = '.'): number | undefined {
  if (given.length > MAX_LENGTH) return undefined;
  if (decimal === '.' && PLAIN.test(given)) return Number(given);
  const text = withPlainSigns(given);
  const [, whole, mark, rest = ''] =
    /^([+-]?[1-9]\d{0,2}([ ,.'’\u00a0\u202f])\d{3}(?:\2\d{3})*)([.,]\d*)?$/.exec(text) ?? [];
  const isGrouped =
    whole !== undefined &&
    mark !== rest[0] &&
    (mark !== decimal || rest !== '' || whole.split(mark).length > 2);
  const plain = (isGrouped ? whole.replaceAll(mark, '') + rest : text).replace(',', '.');
  return PLAIN.test(plain) ? Number(plain) : undefined;
}

/** A number, or degrees with minutes and seconds, with a sign or a hemisphere letter. */
export function parseCoordinate(given: string): Coordinate | undefined {
  if (given.length > MAX_LENGTH) return undefined;
  if (PLAIN.test(given)) return { value: Number(given) };
  // Spreadsheets keep a number as text with a leading apostrophe, or as ="…".
  const text = withPlainSigns(given.trim().replace(/^'|^="(.*)"$/, '$1')).replace(
    /(m(?:in)?\s*[\d.,]+)s(?=\s*[NSEW]?$)/,
    '$1"',
  );
  const number = parseNumber(text, text.includes('.') ? '.' : ',');
  if (number !== undefined) return { value: number };

  const [, before, sign, body, after] =
    /^([NSEW]?)\s*([+-]?)\s*(\d.*?)\s*([NSEW]?)$/i.exec(text) ?? [];
  const [degrees, minutes = 0, seconds = 0] =
    ANGLE.exec(body ?? '')
      ?.slice(1)
      .filter(Boolean)
      .map((part) => Number(part.replace(',', '.'))) ?? [];
  if (degrees === undefined || (before && after) || minutes > 60 || seconds > 60) return undefined;
  const letter = (before || after).toUpperCase();
  // GPS receivers run degrees and minutes together, as 4152.500N, and pilots the seconds too, as 415230N.
  const packed =
    letter === ''
      ? null
      : /^(\d{2,3})([0-5]\d(?:[.,]\d+)?)$|^(\d{2,3})([0-5]\d)([0-5]\d(?:[.,]\d+)?)$/.exec(body);
  const parts = packed
    ?.slice(1)
    .filter(Boolean)
    .map((part) => Number(part.replace(',', '.'))) ?? [degrees, minutes, seconds];
  const size = parts.reduce((sum, part, i) => sum + part / 60 ** i, 0);
  return {
    value: sign === '-' || letter === 'S' || letter === 'W' ? -size : size,
    axis: letter === '' ? undefined : 'NS'.includes(letter) ? 'y' : 'x',
  };
}

/** Two coordinates in one text, in the order written. */
export function parsePair(given: string): [Coordinate, Coordinate] | undefined {
  // Open data portals put an address above the position.
  const last = given.trim().slice(given.trim().lastIndexOf('\n') + 1);
  if (last.length > 2 * MAX_LENGTH) return undefined;
  const text = last.replace(/^geo:|^[([]|[)\]]$/g, '').trim();
  for (const between of [
    /\s*[;/|]\s*/,
    /,\s+/,
    /,/,
    /^[NSEW]/i.test(text) ? /\s+(?=[NSEW])/i : /(?<=[NSEW])\s+/i,
    /\s+/,
  ]) {
    const [one, other, ...more] = text.split(between).map(parseCoordinate);
    if (
      one &&
      other &&
      (more.length === 0 || (more.length === 1 && more[0] && /^[^,;]*\.[^°]*$/.test(text)))
    )
      return [one, other];
  }
  return undefined;
}

/** Full-width digits, and the minus signs of typesetters and accountants, as ASCII has them. */
function withPlainSigns(text: string): string {
  return text
    .trim()
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^[−–‐]/, '-')
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2');
}
