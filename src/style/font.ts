import type { Bitmap } from '../../features/bitmap.js';
import type { Shape } from '../geometry/shape.js';

/** Text is laid out at this size, and scaled as it is drawn. It is the size of the glyphs in SDF ranges. */
export const EM = 24;

/** @internal A piece of a curve, as in SVG. A move may be followed by more pairs, which are lines. */
export interface Segment {
  readonly op: 'M' | 'L' | 'C' | 'Z';
  readonly values: readonly number[];
}

/** @internal A font file, as vector formats need it. */
export interface Typeface {
  readonly family: string;
  readonly weight: number;
  readonly isItalic: boolean;
  readonly bytes: Uint8Array;
  /** For a font size of `EM`. */
  curvesOf(id: number): Segment[];
}

/** @internal */
export interface GlyphSource {
  readonly face: Typeface;
  readonly id: number;
  readonly text: string;
}

/** @internal Lengths are for a font size of `EM`. */
export interface Glyph {
  /** The index, in the shaped text, of the first character that it stands for. */
  readonly cluster: number;
  readonly advance: number;
  /** Right and down from the pen, which is `EM` and a little above the baseline, to the outline's origin or the field's corner. */
  readonly x: number;
  readonly y: number;
  readonly outline?: Shape;
  /** With an outline: which glyph of which file it is, and the characters that it stands for. */
  readonly source?: GlyphSource;
  /** A signed distance field in the alpha channel. */
  readonly field?: Bitmap;
}

/** A typeface to write labels in. `loadFont` makes one from a file. */
export abstract class Font {
  abstract readonly name: string;

  /** @internal Whether the bundled font stands in for what this one lacks. */
  readonly fallsBack: boolean = true;

  /** @internal Gets ready to write a text, unless it is ready already. */
  abstract load(text: string): Promise<unknown> | undefined;

  /** @internal */
  abstract has(codePoint: number): boolean;

  /** @internal The glyphs of a run in one direction and script, in reading order. */
  abstract shape(text: string, isRightToLeft: boolean): Glyph[];
}
