import type { Font } from '../style/font.js';
import { type Label, sectionsOf, type TextSection } from '../style/label.js';
import { loadBundledFont } from './file-font.js';
import { isAllLatin } from './latin-characters.js';
import { loadLatinFont } from './latin-font.js';
import { UPRIGHT } from './scripts.js';
import { joinSections, type ShapedGlyph, shapeText } from './shaping.js';
import { allowStandIn, StandInFont } from './stand-in-font.js';
import { toVerticalPunctuation, verticalFormsIn } from './vertical-punctuation.js';
import { turnEnclosedPunctuation } from './vertical-runs.js';

/** A longer label is cut short, because breaking it into lines takes quadratic time. */
const MAX_CHARACTERS = 1000;

/** A label's text as it is drawn, and its glyphs in reading order. */
export interface ShapedText {
  readonly text: string;
  readonly glyphs: readonly ShapedGlyph[];
}

/** A section's text, with the fonts that its label gives for it. */
interface TextWithFonts {
  readonly text: string;
  readonly fonts: readonly Font[];
}

/**
 * Turns labels into glyphs, in two steps: `prepare` loads what they need, and then `shape` works
 * without waiting. It holds the bundled font, which is loaded only if some label needs it.
 */
export class Typesetter {
  private bundledFont: Font | undefined;
  private hasWholeFont = false;
  private wholeFontLoading: Promise<void> | undefined;
  private latinFontLoading: Promise<Font> | undefined;
  private readonly startsWithLatin: boolean;

  /**
   * With `startsWithLatin`, only the Latin part of the bundled font is loaded, until some text
   * needs more. That draws the same and is a far smaller download, but SVG and PDF cannot embed it.
   */
  constructor({ startsWithLatin = false } = {}) {
    this.startsWithLatin = startsWithLatin;
  }

  /** Loads the fonts and glyphs that some labels need. It returns no promise if all are loaded. */
  prepare(labels: Iterable<Label>): Promise<void> | undefined {
    const textsByFont = new Map<Font, Set<string>>();
    const mayNeedBundledFont: TextWithFonts[] = [];

    for (const label of labels) {
      const sections = sectionsOf(label);
      const labelText = joinSections(sections).slice(0, MAX_CHARACTERS);
      const punctuation = verticalPunctuationFor(label, labelText);

      let start = 0;
      for (const section of sections) {
        const end = start + joinSections([section]).length;
        const text = section.image ? '' : labelText.slice(start, end);
        start = end;

        const fonts = declaredFonts(label, section);
        const characters = text + punctuation;
        for (const font of fonts) {
          const texts = textsByFont.get(font) ?? new Set();
          texts.add(characters);
          textsByFont.set(font, texts);
        }
        if (!this.hasWholeFont) mayNeedBundledFont.push({ text: characters, fonts });
      }
    }

    const loads: Promise<unknown>[] = [];
    for (const [font, texts] of textsByFont) {
      // A line break is in no font, and no sequence of characters runs across one.
      const loading = font.load([...texts].join('\n'));
      if (loading) loads.push(loading);
    }
    if (loads.length === 0) return this.loadStandInFor(mayNeedBundledFont);
    return Promise.all(loads).then(() => this.loadStandInFor(mayNeedBundledFont));
  }

  /** Loads the bundled font, if some text has a character that its own fonts lack. */
  private loadStandInFor(texts: readonly TextWithFonts[]): Promise<void> | undefined {
    const needy = texts.filter(needsStandIn);
    if (needy.length === 0) return undefined;
    if (!this.startsWithLatin || !needy.every(({ text }) => isAllLatin(text))) {
      return this.loadWholeFont();
    }
    if (this.bundledFont) return undefined;

    this.latinFontLoading ??= loadLatinFont();
    return this.latinFontLoading.then((font) => {
      this.bundledFont ??= font;
    });
  }

  private loadWholeFont(): Promise<void> {
    this.wholeFontLoading ??= loadBundledFont().then((font) => {
      this.bundledFont = font;
      this.hasWholeFont = true;
    });
    return this.wholeFontLoading;
  }

  /** Shapes a label that has been prepared. It warns of each character that has no glyph. */
  shape(label: Label, isVertical: boolean, warn: (message: string) => void): ShapedText {
    const sections = sectionsOf(label);
    const fontsOf = (section: TextSection): readonly Font[] =>
      this.withStandIn(declaredFonts(label, section), warn);

    const fullText = joinSections(sections);
    if (fullText.length > MAX_CHARACTERS) {
      warn(`cut a label of ${fullText.length} characters to ${MAX_CHARACTERS}`);
    }
    let text = fullText.slice(0, MAX_CHARACTERS);
    if (isVertical && text) text = useVerticalPunctuation(label, text, fontsOf(sections[0]));

    const glyphs = shapeText(text, sections, fontsOf, (character, fonts) => {
      warn(missingGlyphMessage(character, fonts));
    });
    warnOfFaults(label, warn);

    // A label that is cut short may have images beyond the cut.
    return { text, glyphs: glyphs.filter(({ index }) => index < text.length) };
  }

  /**
   * The stand-in is asked only for what the other fonts lack, and `prepare` loads it whenever that
   * can happen. So it makes no difference whether some other label has had it loaded.
   */
  private withStandIn(fonts: readonly Font[], warn: (message: string) => void): readonly Font[] {
    const { bundledFont } = this;
    return bundledFont ? [...fonts, new StandInFont(bundledFont, fonts, warn)] : fonts;
  }
}

/** The fonts that a label gives for one of its sections, without the bundled font. */
function declaredFonts(label: Label, section: TextSection): readonly Font[] {
  const fontOrFonts = section.font ?? label.font ?? [];
  return Array.isArray(fontOrFonts) ? (fontOrFonts as readonly Font[]) : [fontOrFonts as Font];
}

function hasGlyph(fonts: readonly Font[], character: string): boolean {
  const codePoint = character.codePointAt(0)!;
  return fonts.some((font) => font.has(codePoint));
}

function needsStandIn({ text, fonts }: TextWithFonts): boolean {
  for (const character of text) {
    const isLacking = character !== '\n' && !hasGlyph(fonts, character);
    if (isLacking && allowStandIn(fonts, character.codePointAt(0)!)) return true;
  }
  return false;
}

/** The extra characters that a text needs if its label may be written vertically. */
function verticalPunctuationFor(label: Label, text: string): string {
  const mayBeVertical = label.writingModes?.includes('vertical') && UPRIGHT.test(text);
  return mayBeVertical ? verticalFormsIn(text) : '';
}

/** Puts a text's punctuation in its vertical forms, as far as the fonts have those. */
function useVerticalPunctuation(label: Label, text: string, fonts: readonly Font[]): string {
  const besideIdeographs = toVerticalPunctuation(text);
  const isAtPoint = label.placement === 'point';
  const vertical = isAtPoint ? besideIdeographs : turnEnclosedPunctuation(besideIdeographs);
  let result = '';
  for (let i = 0; i < text.length; i++) {
    result += hasGlyph(fonts, vertical[i]) ? vertical[i] : text[i];
  }
  return result;
}

function warnOfFaults(label: Label, warn: (message: string) => void): void {
  for (const section of sectionsOf(label)) {
    for (const font of declaredFonts(label, section)) {
      const fault = font.faultFor(section.text?.slice(0, MAX_CHARACTERS) ?? '');
      if (fault) warn(fault);
    }
  }
}

function missingGlyphMessage(character: string, fonts: readonly Font[]): string {
  const codePoint = character.codePointAt(0)!;
  const hex = codePoint.toString(16).toUpperCase().padStart(4, '0');
  const wasTried = (font: Font): boolean =>
    !(font instanceof StandInFont) || allowStandIn(fonts, codePoint);
  const fontNames = new Set(fonts.filter(wasTried).map((font) => font.name));
  return `there is no glyph for "${character}" (U+${hex}) in ${[...fontNames].join(' or ')}`;
}
