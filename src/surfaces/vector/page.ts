// A page is a tree of plain data that describes a drawing. `VectorSurface` records it, and
// `SvgWriter` or `PdfWriter` turns it into a file. Lengths are CSS pixels, and y points down.

import type { Bitmap } from '../../../features/bitmap.js';
import type { Box } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Transform } from '../../geometry/transform.js';
import type { Rgba } from '../../style/color.js';
import type { Segment, Typeface } from '../../style/font.js';
import type { Matrix } from './matrix.js';

/** A whole drawing. */
export interface Page {
  /** The page's extent, with its top left corner at the origin. */
  readonly box: Box;
  readonly title: string | undefined;
  /** In painting order, so later elements cover earlier ones. */
  readonly elements: readonly PageElement[];
}

/** Anything that can be drawn on a page. */
export type PageElement = ShapeElement | ImageElement | TextRun | GroupElement | SymbolElement;

/** A path or a circle, which is filled, stroked or both. */
export interface ShapeElement {
  readonly kind: 'shape';
  /** The segments of a path, or the radius of a circle that is centred on the origin. */
  readonly outline: readonly Segment[] | number;
  readonly fill?: Rgba;
  /** Fills the shape in place of `fill`. */
  readonly pattern?: PatternFill;
  /** Fills the shape in place of `fill`. Such a shape has no stroke. */
  readonly gradient?: GradientFill;
  readonly stroke?: StrokePaint;
}

/** Colours that change along a line, or in circles around its start. */
export interface GradientFill {
  readonly kind: 'linear' | 'radial';
  /** Where the gradient's value is 0. */
  readonly start: Pixel;
  /** Where it is 1. */
  readonly end: Pixel;
  /** In rising order, from 0 to 1. Colours and alphas are mixed apart, and not premultiplied. */
  readonly stops: readonly GradientStop[];
  /** Holds all that shows of the shape. */
  readonly box: Box;
}

export interface GradientStop {
  readonly value: number;
  readonly color: Rgba;
}

/** A bitmap that repeats in both directions to fill a shape. */
export interface PatternFill {
  readonly bitmap: Bitmap;
  /** Maps the bitmap's pixels to the page. */
  readonly matrix: Matrix;
  readonly opacity: number;
}

/** How an outline is stroked. It holds only the properties that both SVG and PDF have. */
export interface StrokePaint {
  readonly color: Rgba;
  readonly width: number;
  readonly cap: 'butt' | 'round' | 'square';
  readonly join: 'round' | 'miter' | 'bevel';
  /** The longest miter, in widths. It is set only for miter joins. */
  readonly miterLimit?: number;
  /** The lengths of dashes and gaps, in turn. */
  readonly dash?: readonly number[];
  /** How far into the dash pattern the outline starts. */
  readonly dashOffset?: number;
}

/** A bitmap that is stretched over a parallelogram. */
export interface ImageElement {
  readonly kind: 'image';
  readonly bitmap: Bitmap;
  /** Maps the unit square to the parallelogram. */
  readonly matrix: Matrix;
  readonly opacity: number;
  /** Whether the pixels are interpolated, rather than shown as sharp squares. */
  readonly isSmooth: boolean;
}

/** Text that stays text in the file: glyphs of one font, size and colour, on one line. */
export interface TextRun {
  readonly kind: 'text';
  readonly face: Typeface;
  /** From left to right. There is at least one. */
  readonly glyphs: readonly RunGlyph[];
  /** The characters in reading order, which differs from the glyphs' in right-to-left scripts. */
  readonly text: string;
  /** Whether all the glyphs are at the same angle, rather than following a curve. */
  readonly isStraight: boolean;
  /** If this is undefined, the text is invisible, but can still be searched and selected. */
  readonly fill: Rgba | undefined;
  readonly halo?: StrokePaint;
}

/** One glyph of a text run. */
export interface RunGlyph {
  /** The glyph's number in its font file. */
  readonly id: number;
  /** The characters that the glyph stands for. */
  readonly text: string;
  /** Where those characters are in the label's text. */
  readonly index: number;
  /** The glyph's width, at a font size of `EM`. */
  readonly advance: number;
  /** Maps the glyph, at a font size of `EM`, to the page. */
  readonly transform: Transform;
}

/** Elements that are clipped, faded or blended together, or named as a layer. */
export interface GroupElement {
  readonly kind: 'group';
  readonly elements: PageElement[];
  /** Makes the group a layer, which a drawing program lists under this name. */
  readonly layerName?: string;
  /** It is set only if the group is translucent. */
  readonly opacity?: number;
  readonly clip?: readonly Segment[];
  /** It is set only if the blend is not the normal one. */
  readonly blend?: 'multiply';
  /** Whether the blends inside the group have to be kept from reaching what is beneath it. */
  readonly isIsolated?: boolean;
  /** Whether the clip is a tile's edge. Antialiasing that would leave a seam between tiles. */
  readonly isTile?: boolean;
}

/** One use of a symbol. */
export interface SymbolElement {
  readonly kind: 'symbol';
  readonly symbol: SymbolDefinition;
  /** Maps the symbol's own coordinates to the page. */
  readonly matrix: Matrix;
}

/** A small drawing that is stored once and may be used many times, such as a dot or a glyph. */
export interface SymbolDefinition {
  readonly elements: readonly PageElement[];
  /** No part of the symbol is further than this from its origin. */
  readonly radius: number;
  /** The writers put a symbol that is used only once in place, and make no definition for it. */
  useCount: number;
}
