import bidiFactory from 'bidi-js';
import type { Font, Glyph } from '../style/font.js';
import type { TextSection } from '../style/label.js';
import { IMAGE } from './line-breaks.js';
import { INVISIBLE, RIGHT_TO_LEFT, scriptOf } from './scripts.js';

const BIDI = bidiFactory();

/** A glyph or an image, with where it came from. */
export interface Shaped {
  readonly index: number;
  readonly section: TextSection;
  readonly glyph?: Glyph;
  /** Odd for right to left (UAX #9). */
  readonly level: number;
}

export function textOf(sections: readonly TextSection[]): string {
  return sections.map(({ text = '', image }) => (image ? IMAGE : text)).join('');
}

/** Shapes `text`, which is that of the sections, in reading order. Each character takes the first of its section's fonts that has it. */
export function shapeText(
  text: string,
  sections: readonly TextSection[],
  fontsOf: (section: TextSection) => readonly Font[],
  missing: (character: string, fonts: readonly Font[]) => void,
): Shaped[] {
  const levels = RIGHT_TO_LEFT.test(text) ? BIDI.getEmbeddingLevels(text).levels : undefined;
  const shaped: Shaped[] = [];
  let index = 0;
  for (const section of sections) {
    if (section.image) {
      shaped.push({ index, section, level: levels?.[index] ?? 0 });
      index++;
      continue;
    }
    const fonts = fontsOf(section);
    const runs: {
      start: number;
      end: number;
      font: Font | undefined;
      level: number;
      script: number | undefined;
    }[] = [];
    for (const character of text.slice(index, index + (section.text?.length ?? 0))) {
      const run = runs.at(-1);
      const [codePoint, script, level] = [
        character.codePointAt(0)!,
        scriptOf(character),
        levels?.[index] ?? 0,
      ];
      // Marks and joiners stay with their letter's font.
      const font =
        run?.font?.has(codePoint) && /[\p{M}\p{Cf}]/u.test(character)
          ? run.font
          : character === '\n'
            ? undefined
            : fonts.find((each) => each.has(codePoint));
      if (!font && !INVISIBLE.test(character)) missing(character, fonts);
      if (
        run &&
        run.font === font &&
        run.level === level &&
        (script === undefined || (run.script ??= script) === script)
      )
        run.end += character.length;
      else runs.push({ start: index, end: index + character.length, font, level, script });
      index += character.length;
    }
    for (const { start, end, font, level } of runs) {
      for (const glyph of font?.shape(text.slice(start, end), level % 2 === 1) ?? [])
        shaped.push({ index: start + glyph.cluster, section, glyph, level });
    }
  }
  return shaped;
}

/** One line from left to right: from the highest level down, each stretch at that level or above is reversed. */
export function inVisualOrder(line: Shaped[]): Shaped[] {
  for (let level = Math.max(0, ...line.map((each) => each.level)); level > 0; level--) {
    for (let start = 0; start < line.length; start++) {
      let end = start;
      while (end < line.length && line[end].level >= level) end++;
      line.splice(start, end - start, ...line.slice(start, end).reverse());
      start = end;
    }
  }
  return line;
}
