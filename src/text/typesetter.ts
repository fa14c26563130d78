import type { Font } from '../style/font.js';
import { type Label, sectionsOf, type TextSection } from '../style/label.js';
import { bundledFont } from './file-font.js';
import { UPRIGHT, VERTICAL_PUNCTUATION, withVerticalPunctuation } from './scripts.js';
import { type Shaped, shapeText, textOf } from './shaping.js';

/** A longer label is cut short: breaking it into lines takes time by the square. */
const MAX_CHARACTERS = 1000;

/** One engine's way from a label to its glyphs. It holds the bundled font, which is loaded only if some label needs it. */
export class Typesetter {
  private bundled: Font | undefined;
  private loading: Promise<unknown> | undefined;

  /** Loads the fonts and glyphs that some labels need. */
  async prepare(labels: Iterable<Label>): Promise<void> {
    const needs = new Map<Font | undefined, Set<string>>();
    const stacks: [text: string, fonts: readonly Font[]][] = [];
    for (const label of labels) {
      for (const section of sectionsOf(label)) {
        const { text = '' } = section;
        const fonts = ownFonts(label, section);
        const turned =
          label.writingModes?.includes('vertical') && UPRIGHT.test(text)
            ? [...withVerticalPunctuation(text)]
                .filter((character) => VERTICAL_PUNCTUATION.includes(character))
                .join('')
            : '';
        for (const font of fonts)
          needs.set(font, (needs.get(font) ?? new Set<string>()).add(text + turned));
        if (!this.bundled && fonts.every((font) => font.fallsBack)) stacks.push([text, fonts]);
      }
    }
    await Promise.all([...needs].map(async ([font, texts]) => font!.load([...texts].join(' '))));
    if (
      stacks.some(([text, fonts]) =>
        [...text].some((character) => !fonts.some((font) => font.has(character.codePointAt(0)!))),
      )
    ) {
      await (this.loading ??= bundledFont().then((font) => (this.bundled = font)));
    }
  }

  shape(
    label: Label,
    isVertical: boolean,
    warn: (message: string) => void,
  ): { text: string; shaped: Shaped[] } {
    const sections = sectionsOf(label);
    const fontsOf = (section: TextSection): readonly Font[] => {
      const fonts = ownFonts(label, section);
      return this.bundled && fonts.every((font) => font.fallsBack)
        ? [...fonts, this.bundled]
        : fonts;
    };
    const whole = textOf(sections);
    if (whole.length > MAX_CHARACTERS)
      warn(`cut a label of ${whole.length} characters to ${MAX_CHARACTERS}`);
    const plain = whole.slice(0, MAX_CHARACTERS);
    const isKnown = (character: string): boolean =>
      fontsOf(sections[0]).some((font) => font.has(character.codePointAt(0)!));
    const text = isVertical
      ? withVerticalPunctuation(plain).replace(/[^]/g, (character, at: number) =>
          isKnown(character) ? character : plain[at],
        )
      : plain;
    const missing = (character: string, fonts: readonly Font[]): void =>
      warn(
        `there is no glyph for "${character}" (U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}) in ${fonts.map((font) => font.name).join(' or ')}`,
      );
    return {
      text,
      shaped: shapeText(text, sections, fontsOf, missing).filter(
        ({ index }) => index < text.length,
      ),
    };
  }
}

function ownFonts(label: Label, section: TextSection): readonly Font[] {
  return [section.font ?? label.font ?? []].flat();
}
