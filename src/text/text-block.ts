// Arranges shaped glyphs in lines, with the metrics that MapLibre styles are designed for.
//
// Lengths are in layout units, in which the font size is `EM`. Vertical text is laid out as
// horizontal lines too, and the caller turns the whole block a quarter turn clockwise.

import { appendAll } from '../../features/append-all.js';
import { largest } from '../../features/extremes.js';
import type { Box } from '../geometry/box.js';
import { EM } from '../style/font.js';
import { anchorFractions } from '../style/anchor.js';
import type { Anchor } from '../style/style.js';
import { findLineEnds } from './line-breaks.js';
import { CURSIVE, IDEOGRAPHIC, UPRIGHT } from './scripts.js';
import { findParagraphEnds, reorderLeftToRight, type ShapedGlyph } from './shaping.js';
import { findUprightCharacters } from './vertical-runs.js';

/** How far above the middle of a line its pen is. Glyphs hang below the pen. */
export const PEN_RISE = 17;

/** For each vertical alignment, the fraction of a line's spare height that is above a glyph. */
const SPARE_HEIGHT_ABOVE = { top: 0, center: 0.5, bottom: 1 };
const WHITESPACE = /\s/;

/** How to lay out a block of text. */
export interface TextBlockOptions {
  /** The part of the block that is at the origin. */
  readonly anchor: Anchor | undefined;
  /** How lines are aligned: 0 is left, 0.5 is centred and 1 is right. */
  readonly justify: number;
  readonly maxWidth: number;
  readonly lineHeight: number;
  readonly letterSpacing: number;
  /** The font size in pixels. Inline images need it, because they do not scale with the text. */
  readonly sizePx: number;
  /** The font size by which inline images are measured for breaking lines. Default `sizePx`. */
  readonly wrappingSizePx?: number;
  /** For vertical text, the characters that are turned back so that they stand upright. */
  readonly upright?: 'ideographs' | 'all';
}

/** A glyph or an inline image at its place in a block. */
export interface PositionedGlyph extends ShapedGlyph {
  /** Where the pen is at the start of the glyph. */
  x: number;
  y: number;
  /** From the glyph's or image's own units to layout units. */
  readonly scale: number;
  readonly advance: number;
  /** Whether it is turned back to stand upright in vertical text. */
  readonly isUpright: boolean;
  /** How much taller than usual its line is, because of larger text or images. */
  extraLineHeight: number;
}

/** Lines of text and the box around them, with the anchor at the origin. */
export interface TextBlock extends Box {
  readonly glyphs: readonly PositionedGlyph[];
}

/** What all the lines of a block share. */
interface BlockContext {
  readonly text: string;
  readonly options: TextBlockOptions;
  /** The letter spacing that applies to this text. */
  readonly spacing: number;
  /** For text that runs down a line, which of its characters stand upright. */
  readonly uprightCharacters: readonly boolean[] | undefined;
}

interface Line {
  readonly glyphs: PositionedGlyph[];
  readonly width: number;
  readonly height: number;
}

/** The size of the largest things in a line, against which the others are aligned. */
interface LineMetrics {
  /** The largest scale of any of its sections. */
  readonly scale: number;
  readonly contentHeight: number;
  /** What takes the place of the height for upright glyphs, which are turned. */
  readonly contentWidth: number;
}

/** Breaks the glyphs of a text into lines, and positions them around the block's anchor. */
export function layOutText(
  text: string,
  shaped: readonly ShapedGlyph[],
  options: TextBlockOptions,
): TextBlock {
  const { justify, lineHeight } = options;
  const spacing = CURSIVE.test(text) ? 0 : options.letterSpacing;
  const uprightCharacters =
    options.upright === 'ideographs' ? findUprightCharacters(text) : undefined;
  const context = { text, options, spacing, uprightCharacters };
  const evenEnds = findLineEnds(text, measureCharacters(shaped, context), options.maxWidth);
  // Each paragraph has a direction of its own, so two never share a line.
  const lineEnds = [...new Set(evenEnds.concat(findParagraphEnds(text)))].sort((a, b) => a - b);

  const glyphs: PositionedGlyph[] = [];
  let width = 0;
  let height = 0;
  let tallestLine = 0;
  let lineStart = 0;
  for (const lineEnd of lineEnds) {
    const lineGlyphs = glyphsOfLine(text, shaped, lineStart, lineEnd);
    const line = layOutLine(lineGlyphs, height, context);
    appendAll(glyphs, line.glyphs);
    width = Math.max(width, line.width);
    height += line.height;
    tallestLine = Math.max(tallestLine, line.height);
    lineStart = lineEnd;
  }

  // As in MapLibre, text is centred in its lines only if the tallest has the usual height. It is
  // then anchored as if all of them had that height, even those of smaller text.
  const isUsualHeight = tallestLine === lineHeight;
  const firstLineMiddle = isUsualHeight ? lineHeight / 2 : PEN_RISE;
  const anchoredHeight = isUsualHeight ? lineEnds.length * lineHeight : height;
  const [anchorX, anchorY] = anchorFractions(options.anchor);
  for (const glyph of glyphs) {
    glyph.x += (justify - anchorX) * width;
    glyph.y += firstLineMiddle - anchorY * anchoredHeight;
  }
  return {
    glyphs,
    left: -anchorX * width,
    top: -anchorY * height,
    right: (1 - anchorX) * width,
    bottom: (1 - anchorY) * height,
  };
}

/** The width of each character. The first character of a cluster has the width of all of it. */
function measureCharacters(shaped: readonly ShapedGlyph[], context: BlockContext): number[] {
  const { text, options, spacing } = context;
  const sizePx = options.wrappingSizePx ?? options.sizePx;
  const widths = new Array<number>(text.length).fill(0);
  for (const item of shaped) {
    const advance = item.glyph?.advance ?? imageSize(item, 'width');
    widths[item.index] += advance * scaleOf(item, sizePx) + spacing;
  }
  return widths;
}

/** The glyphs for a range of the text, from left to right, without whitespace at either end. */
function glyphsOfLine(
  text: string,
  shaped: readonly ShapedGlyph[],
  lineStart: number,
  lineEnd: number,
): ShapedGlyph[] {
  const lineText = text.slice(lineStart, lineEnd);
  const start = lineEnd - lineText.trimStart().length;
  const end = lineStart + lineText.trimEnd().length;

  const inReadingOrder = shaped.filter(({ index }) => index >= start && index < end);
  return reorderLeftToRight(inReadingOrder);
}

/** Positions the glyphs of a line, which starts at `top` and is justified around x = 0. */
function layOutLine(items: readonly ShapedGlyph[], top: number, context: BlockContext): Line {
  const { options, spacing } = context;
  const metrics = measureLine(items, options);

  const glyphs: PositionedGlyph[] = [];
  let penX = 0;
  // How much taller than the line's text its tallest image is.
  let imageOverflow = 0;
  for (let i = 0; i < items.length; i++) {
    const glyph = positionGlyph(items[i], penX, top, metrics, context);
    glyphs.push(glyph);

    const imageHeight = imageSize(glyph, glyph.isUpright ? 'width' : 'height') * glyph.scale;
    imageOverflow = Math.max(imageOverflow, imageHeight - EM * metrics.scale);

    // The glyphs of one cluster, such as a letter and its accent, are not spaced apart.
    const continuesCluster = items[i + 1]?.index === glyph.index;
    penX += penAdvance(glyph) + (continuesCluster ? 0 : spacing);
  }

  const justifyShift = options.justify * rightEdge(glyphs);
  const extraLineHeight = Math.max(imageOverflow, (metrics.scale - 1) * EM);
  for (const glyph of glyphs) {
    glyph.x -= justifyShift;
    glyph.extraLineHeight = extraLineHeight;
  }

  const height = options.lineHeight * metrics.scale + imageOverflow;
  return { glyphs, width: penX - spacing, height };
}

function measureLine(items: readonly ShapedGlyph[], options: TextBlockOptions): LineMetrics {
  let scale = items.length === 0 ? 1 : -Infinity;
  let imageHeight = -Infinity;
  let imageWidth = -Infinity;
  for (const item of items) {
    const itemScale = scaleOf(item, options.sizePx);
    scale = Math.max(scale, item.section.scale ?? 1);
    imageHeight = Math.max(imageHeight, imageSize(item, 'height') * itemScale);
    imageWidth = Math.max(imageWidth, imageSize(item, 'width') * itemScale);
  }
  return {
    scale,
    contentHeight: Math.max(scale * EM, imageHeight),
    contentWidth: Math.max(scale * EM, imageWidth),
  };
}

function positionGlyph(
  item: ShapedGlyph,
  penX: number,
  lineTop: number,
  metrics: LineMetrics,
  context: BlockContext,
): PositionedGlyph {
  const { index, section, glyph, bidiLevel } = item;
  const isUpright = standsUpright(item, context);
  const scale = scaleOf(item, context.options.sizePx);
  const advance = (glyph?.advance ?? imageSize(item, isUpright ? 'height' : 'width')) * scale;

  const height = (glyph ? EM : imageSize(item, 'height')) * scale;
  const spaceAbove = isUpright
    ? metrics.contentWidth - height
    : (metrics.contentHeight - height) * SPARE_HEIGHT_ABOVE[section.verticalAlign ?? 'bottom'];
  const y = lineTop + spaceAbove - PEN_RISE;

  return {
    index,
    section,
    glyph,
    bidiLevel,
    x: penX,
    y,
    scale,
    advance,
    isUpright,
    extraLineHeight: 0,
  };
}

function standsUpright(item: ShapedGlyph, context: BlockContext): boolean {
  const { text, options, uprightCharacters } = context;
  if (!options.upright) return false;
  if (uprightCharacters) return uprightCharacters[item.index];

  const character = String.fromCodePoint(text.codePointAt(item.index)!);
  if (WHITESPACE.test(character) || CURSIVE.test(character)) return false;

  // Full-width dashes and brackets turn with a column if they are from a font file. Those from SDF
  // ranges stand upright, as they do in MapLibre.
  const isFromFontFile = item.glyph?.outline !== undefined;
  const turnsWithColumn = isFromFontFile && IDEOGRAPHIC.test(character) && !UPRIGHT.test(character);
  return !turnsWithColumn;
}

/** How far a glyph moves the pen. An upright letter takes a square cell, however narrow it is. */
function penAdvance({ glyph, isUpright, advance, scale }: PositionedGlyph): number {
  const takesSquareCell = isUpright && glyph && advance > 0;
  return takesSquareCell ? EM * scale : advance;
}

/** Where a line ends. Its last two glyphs count, because the last may be an accent. */
function rightEdge(glyphs: readonly PositionedGlyph[]): number {
  if (glyphs.length === 0) return 0;

  const rightEdges = glyphs.slice(-2).map(({ x, advance }) => x + advance);
  return largest(rightEdges);
}

function scaleOf({ section }: ShapedGlyph, sizePx: number): number {
  return section.image ? EM / sizePx : (section.scale ?? 1);
}

/** The width or height of an inline image in CSS pixels, or 0 for a glyph. */
function imageSize({ section }: ShapedGlyph, side: 'width' | 'height'): number {
  const { image } = section;
  return image ? image[side] / (image.pixelRatio ?? 1) : 0;
}
