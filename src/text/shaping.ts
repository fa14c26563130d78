// Shaping turns characters into glyphs. A font shapes one run at a time, so the text is first split
// wherever its font, direction or script changes.

import bidiFactory from 'bidi-js';
import { largest } from '../../features/extremes.js';
import type { Font, Glyph } from '../style/font.js';
import type { TextSection } from '../style/label.js';
import { emojiAt, prefersColor } from './emoji.js';
import {
  BIDI_CONTROL,
  IMAGE_PLACEHOLDER,
  INVISIBLE,
  RIGHT_TO_LEFT,
  scriptIdOf,
} from './scripts.js';

const BIDI = bidiFactory();
const MARK_OR_JOINER = /[\p{M}\p{Cf}]/u;
/** Joiners and variation selectors change the letters around them, and need no glyph. */
const SHAPING_CONTROL = /[\p{Join_Control}\p{Variation_Selector}]/u;

/** A glyph or an inline image, with the place in the text that it comes from. */
export interface ShapedGlyph {
  /** The index in the text of its first character. */
  readonly index: number;
  readonly section: TextSection;
  /** An image has no glyph: it is `section.image`. */
  readonly glyph?: Glyph;
  /** Its embedding level in Unicode's bidirectional algorithm (UAX #9). Odd is right to left. */
  readonly bidiLevel: number;
}

/** Told of a character that none of the fonts has. */
type OnMissingGlyph = (character: string, fonts: readonly Font[]) => void;

/** A range of the text with one font, direction and script. */
interface Run {
  readonly start: number;
  end: number;
  /** Characters with no font draw nothing. */
  readonly font: Font | undefined;
  readonly bidiLevel: number;
  /** It is `undefined` until the run has a character that belongs to some script. */
  scriptId: number | undefined;
  /** An emoji of a colour font is a run by itself. */
  readonly isEmoji?: boolean;
}

/** An emoji, and the colour font that draws it. */
interface EmojiInFont {
  readonly emoji: string;
  readonly font: Font;
}

/** The text of some sections as one string, with a placeholder character for each image. */
export function joinSections(sections: readonly TextSection[]): string {
  return sections.map(({ text = '', image }) => (image ? IMAGE_PLACEHOLDER : text)).join('');
}

/**
 * Shapes `text`, which is the joined text of `sections`, and returns its glyphs in reading order.
 * Each character takes the first of its section's fonts that has it.
 */
export function shapeText(
  text: string,
  sections: readonly TextSection[],
  fontsOf: (section: TextSection) => readonly Font[],
  onMissing: OnMissingGlyph,
): ShapedGlyph[] {
  const bidiLevels = RIGHT_TO_LEFT.test(text) ? findBidiLevels(text) : undefined;
  const glyphs: ShapedGlyph[] = [];
  let sectionStart = 0;

  for (const section of sections) {
    if (section.image) {
      glyphs.push({ index: sectionStart, section, bidiLevel: bidiLevels?.[sectionStart] ?? 0 });
      sectionStart += IMAGE_PLACEHOLDER.length;
      continue;
    }

    const sectionText = text.slice(sectionStart, sectionStart + (section.text?.length ?? 0));
    const runs = splitIntoRuns(sectionText, sectionStart, bidiLevels, fontsOf(section), onMissing);
    for (const { start, end, font, bidiLevel } of runs) {
      if (!font) continue;
      const isRightToLeft = bidiLevel % 2 === 1;
      for (const glyph of font.shape(text.slice(start, end), isRightToLeft)) {
        glyphs.push({ index: start + glyph.cluster, section, glyph, bidiLevel });
      }
    }
    sectionStart += sectionText.length;
  }
  return glyphs;
}

/** As in MapLibre, an inline image counts as a letter that runs from left to right. */
function findBidiLevels(text: string): Uint8Array {
  return BIDI.getEmbeddingLevels(text.replaceAll(IMAGE_PLACEHOLDER, 'a')).levels;
}

/** Splits a section into runs. Their indexes, like those of `bidiLevels`, are in the whole text. */
function splitIntoRuns(
  sectionText: string,
  sectionStart: number,
  bidiLevels: ArrayLike<number> | undefined,
  fonts: readonly Font[],
  onMissing: OnMissingGlyph,
): Run[] {
  const runs: Run[] = [];
  const hasColorFont = fonts.some((font) => font.isColor);
  let start = sectionStart;

  while (start < sectionStart + sectionText.length) {
    const index = start - sectionStart;
    const bidiLevel = bidiLevels?.[start] ?? 0;

    const found = hasColorFont ? findEmoji(sectionText, index, fonts) : undefined;
    if (found) {
      const end = start + found.emoji.length;
      runs.push({ start, end, font: found.font, bidiLevel, scriptId: undefined, isEmoji: true });
      start = end;
      continue;
    }

    const lastRun = runs.at(-1);
    const run = lastRun?.isEmoji ? undefined : lastRun;
    const character = String.fromCodePoint(sectionText.codePointAt(index)!);
    const end = start + character.length;
    const scriptId = scriptIdOf(character);
    const font = chooseFont(character, fonts, run?.font);
    if (!font && !INVISIBLE.test(character)) onMissing(character, fonts);

    if (run && run.font === font && run.bidiLevel === bidiLevel && allowsScript(run, scriptId)) {
      run.end = end;
      run.scriptId ??= scriptId;
    } else {
      runs.push({ start, end, font, bidiLevel, scriptId });
    }
    start = end;
  }
  return runs;
}

/**
 * The emoji at an index of a text, if a colour font is to draw it. One that is meant to be in
 * colour passes over the fonts that have it only as text.
 */
function findEmoji(text: string, index: number, fonts: readonly Font[]): EmojiInFont | undefined {
  for (const emoji of emojiAt(text, index)) {
    const codePoint = emoji.codePointAt(0)!;
    const candidates = prefersColor(emoji)
      ? fonts
      : fonts.filter((font) => font.has(codePoint)).slice(0, 1);
    const font = candidates.find((candidate) => candidate.hasEmoji(emoji));
    if (font) return { emoji, font };
  }
  return undefined;
}

function chooseFont(
  character: string,
  fonts: readonly Font[],
  previousFont: Font | undefined,
): Font | undefined {
  if (character === '\n' || BIDI_CONTROL.test(character)) return undefined;

  // Marks and joiners stay in the font of their letter, so that they are shaped with it.
  const codePoint = character.codePointAt(0)!;
  if (previousFont && MARK_OR_JOINER.test(character)) {
    if (previousFont.has(codePoint) || SHAPING_CONTROL.test(character)) return previousFont;
  }

  return fonts.find((font) => font.has(codePoint));
}

function allowsScript(run: Run, scriptId: number | undefined): boolean {
  return scriptId === undefined || run.scriptId === undefined || run.scriptId === scriptId;
}

/** The index at which each paragraph ends, if a text has right-to-left letters. */
export function findParagraphEnds(text: string): number[] {
  if (!RIGHT_TO_LEFT.test(text)) return [];
  return BIDI.getEmbeddingLevels(text).paragraphs.map(({ end }) => end + 1);
}

/**
 * Sorts one line, in place, from reading order into left-to-right order. This is rule L2 of
 * UAX #9: from the highest level down, each sequence at that level or above is reversed.
 */
export function reorderLeftToRight(line: ShapedGlyph[]): ShapedGlyph[] {
  const highestLevel = largest(line.map(({ bidiLevel }) => bidiLevel));

  for (let level = highestLevel; level > 0; level--) {
    let start = 0;
    while (start < line.length) {
      let end = start;
      while (end < line.length && line[end].bidiLevel >= level) {
        end++;
      }
      const reversed = line.slice(start, end).reverse();
      for (const [offset, glyph] of reversed.entries()) {
        line[start + offset] = glyph;
      }
      start = end + 1;
    }
  }
  return line;
}
