import { wordsOf } from './columns.js';

const PARTS = [/^(m|min|mins|minutes?)$/, /^(s|sec|secs|seconds?)$/];
const SIDES = {
  x: { letters: /^([EW]|east|west)$/i, negative: /^(w|west)$/, sign: 'W' },
  y: { letters: /^([NS]|north|south)$/i, negative: /^(s|south)$/, sign: 'S' },
};

/**
 * A function that gives a row's coordinate as one text. Its minutes, seconds and hemisphere
 * may be in the columns that follow, and its hemisphere in the header, as in "Longitude (°W)".
 */
export function angleReader(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  column: number,
  axis: 'x' | 'y',
): (cells: readonly string[]) => string {
  const { letters, negative, sign } = SIDES[axis];
  const [stem, ...rest] = wordsOf(header[column]);
  const parts = PARTS.map((part) =>
    header
      .map(wordsOf)
      .findIndex(
        (words, other) =>
          other !== column && words.length === 2 && words[0] === stem && part.test(words[1]),
      ),
  );
  const used = parts[0] < 0 ? [] : parts.filter((other) => other >= 0);
  const holdsSides = (other: number): boolean =>
    rows.some((row) => letters.test(row[other]?.trim() ?? '')) &&
    rows.every((row) => !row[other]?.trim() || letters.test(row[other].trim()));
  const isFor = (other: number): boolean =>
    wordsOf(header[other] ?? '').some(
      (word) => word === stem || /^(ns|ew|n|e|hemi.*|ref|column)$/.test(word),
    ) || header[other] === '';
  const side = [...header.keys()]
    .sort((a, b) => Math.abs(a - column - 0.5) - Math.abs(b - column - 0.5))
    .find((other) => isFor(other) && holdsSides(other));
  const fixed = rest.some((word) => negative.test(word)) ? sign : '';
  if (used.length === 0 && side === undefined && !fixed) return (cells) => cells[column];
  return (cells) => {
    const angle = [column, ...used]
      .map((other) => cells[other] ?? '')
      .join(' ')
      .trim();
    return /[NSEW]/i.test(angle)
      ? angle
      : angle + ((side === undefined ? fixed : cells[side]?.[0]) ?? '');
  };
}
