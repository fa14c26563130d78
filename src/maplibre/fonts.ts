import type { Font } from '../style/font.js';
import { RangeFont } from '../text/range-font.js';
import { type FontFace, loadFontFace } from './font-faces.js';
import type { LoadContext } from './load-context.js';

/** The fields of a style that say where its fonts are. */
interface FontsJSON {
  /** A URL template for ranges of SDF glyphs, with the tokens `{fontstack}` and `{range}`. */
  readonly glyphs?: string;
  /** Font files, by the names that `text-font` uses for them. */
  readonly 'font-faces'?: Record<string, FontFace | FontFace[]>;
}

interface NamedFont {
  readonly name: string;
  readonly font: Font;
}

/** Gives the fonts to try, in order, for the list of names in a `text-font` property. */
export type FontLookup = (stack: readonly string[]) => readonly Font[];

/**
 * Loads a style's font files, and returns a way to look up font stacks. The fonts for a stack are
 * the files that have its names, then the style's glyph ranges, then the user's other fonts.
 */
export async function loadFonts(
  { glyphs, 'font-faces': facesByName = {} }: FontsJSON,
  userFonts: readonly Font[],
  context: LoadContext,
): Promise<FontLookup> {
  const loads = Object.entries(facesByName).flatMap(([name, oneOrMore]) => {
    const faces = [oneOrMore].flat();
    return faces.map(async (face) => ({ name, font: await loadFontFace(name, face, context) }));
  });
  const loaded = await Promise.all(loads);
  const styleFonts = loaded.filter((named): named is NamedFont => named.font !== undefined);
  const namedFonts = [...styleFonts, ...userFonts.map((font) => ({ name: font.name, font }))];

  function chooseFonts(stack: readonly string[]): Font[] {
    const matches = stack.flatMap((name) => namedFonts.filter((named) => named.name === name));
    const files = matches.map(({ font }) => font);
    const ranges = glyphs ? [createRangeFont(glyphs, stack, context)] : [];
    return [...new Set([...files, ...ranges, ...userFonts])];
  }

  const fontsByStack = new Map<string, readonly Font[]>();
  return (stack) => {
    const key = stack.join();
    let fonts = fontsByStack.get(key);
    if (!fonts) {
      fonts = chooseFonts(stack);
      fontsByStack.set(key, fonts);
    }
    return fonts;
  };
}

function createRangeFont(
  urlTemplate: string,
  stack: readonly string[],
  { base, fetcher }: LoadContext,
): RangeFont {
  async function fetchRange(range: string): Promise<Uint8Array | undefined> {
    const encodedStack = stack.map(encodeURIComponent).join();
    const reference = urlTemplate.replace('{fontstack}', encodedStack).replace('{range}', range);
    return fetcher.get(fetcher.resolve(reference, base));
  }

  return new RangeFont(stack.join(), fetchRange);
}
