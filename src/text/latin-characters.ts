/**
 * The first and last code points of the characters in the Latin part of the bundled font: the
 * letters of the languages of Europe, and common punctuation. Each is drawn with one glyph.
 * Vietnamese is left to the whole font, which builds some of its letters from several.
 */
export const LATIN_RANGES: readonly (readonly [first: number, last: number])[] = [
  [0x20, 0x7e],
  [0xa0, 0xac],
  [0xae, 0x17f],
  [0x18f, 0x18f],
  [0x218, 0x21b],
  [0x259, 0x259],
  [0x2bb, 0x2bc],
  [0x2013, 0x2014],
  [0x2018, 0x2019],
  [0x201c, 0x201d],
  [0x2022, 0x2022],
  [0x2026, 0x2026],
  [0x2032, 0x2033],
  [0x20ac, 0x20ac],
  [0x2212, 0x2212],
];

const LINE_BREAK = 0x0a;

export function isAllLatin(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const isLatin = LATIN_RANGES.some((range) => code >= range[0] && code <= range[1]);
    if (!isLatin && code !== LINE_BREAK) return false;
  }
  return true;
}
