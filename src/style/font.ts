import type { Bitmap } from '../../features/bitmap.js';
import type { Box } from '../geometry/box.js';
import type { Shape } from '../geometry/shape.js';
import type { Color } from './color.js';

/**
 * Text is laid out at this font size, and scaled as it is drawn. It is the size of the glyphs in
 * MapLibre's signed distance field (SDF) ranges.
 */
export const EM = 24;

/** @internal One command of an outline, as in an SVG path. */
export interface Segment {
  /** Move, line, cubic curve or close. */
  readonly op: 'M' | 'L' | 'C' | 'Z';
  /** The command's x, y pairs. In a move, any pairs after the first are lines. */
  readonly values: readonly number[];
}

/** @internal A font file, with what SVG and PDF need in order to name it or embed it. */
export interface Typeface {
  readonly family: string;
  /** As in CSS: 400 is regular, and 700 is bold. */
  readonly weight: number;
  readonly isItalic: boolean;
  /** The whole file. */
  readonly bytes: Uint8Array;
  /** The outline of the glyph with this id, at the layout font size. */
  curvesOf(id: number): Segment[];
}

/** @internal Where a glyph came from, so that SVG and PDF can write it as text. */
export interface GlyphSource {
  readonly face: Typeface;
  /** The glyph's id in the font file. */
  readonly id: number;
  /** The characters that the glyph stands for. */
  readonly text: string;
}

/** @internal A shape of a colour glyph. */
export interface ColorLayer {
  readonly outline: Shape;
  /** By default it has the colour of the text. */
  readonly color?: Color;
}

/** @internal A glyph in its own colours, such as an emoji. It has `layers` or a `bitmap`. */
export interface ColorGlyph {
  /** Shapes of one colour each, from the bottom up. */
  readonly layers?: readonly ColorLayer[];
  readonly bitmap?: Bitmap;
  /** Where the layers or the bitmap lie, from the glyph's origin, at the layout font size. */
  readonly box: Box;
}

/**
 * @internal A shaped glyph, which is drawn from an outline, a distance field or a picture. Its
 * lengths are for the layout font size.
 */
export interface Glyph {
  /** The index, in the shaped text, of the first character that the glyph stands for. */
  readonly cluster: number;
  /** How far the pen moves on after this glyph. */
  readonly advance: number;
  /** How far right of the pen the outline's origin, or the field's top left corner, is. */
  readonly x: number;
  /** How far below the pen that point is. The pen is a little over an em above the baseline. */
  readonly y: number;
  /** The glyph's shape, if it is from a font file. */
  readonly outline?: Shape;
  /** Where the outline is from, for SVG and PDF to embed. */
  readonly source?: GlyphSource;
  /** A signed distance field in the alpha channel, if the glyph is from an SDF range. */
  readonly field?: Bitmap;
  /** What to draw, if the glyph has colours of its own. */
  readonly picture?: ColorGlyph;
}

/** A typeface to write labels in. `loadFont` makes one from a file. */
export abstract class Font {
  /** The font's full name, such as "Noto Sans Regular". */
  abstract readonly name: string;

  /** @internal Loads the glyphs that a text needs. It returns no promise if they are all loaded. */
  abstract load(text: string): Promise<unknown> | undefined;

  /** @internal Whether the font has a glyph for a character. */
  abstract has(codePoint: number): boolean;

  /** @internal Whether the font has colour glyphs. */
  get isColor(): boolean {
    return false;
  }

  /** @internal Whether the font has colour glyphs, and all the characters of an emoji. */
  hasEmoji(_emoji: string): boolean {
    return false;
  }

  /** @internal Whether the bundled font may stand in for a character that this one lacks. */
  fallsBackFor(_codePoint: number): boolean {
    return true;
  }

  /** @internal Names the parts of the font that a text needs, and that turned out not to exist. */
  absentPartsFor(_text: string): string[] {
    return [];
  }

  /** @internal A warning, if the font is meant for some of a text but its file is of no use. */
  faultFor(_text: string): string | undefined {
    return undefined;
  }

  /** @internal Turns a run of text in one direction and script into glyphs, in reading order. */
  abstract shape(text: string, isRightToLeft: boolean): Glyph[];
}
