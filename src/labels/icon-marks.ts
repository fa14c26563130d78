import type { Bitmap } from '../../features/bitmap.js';
import type { Box } from '../geometry/box.js';
import { IDENTITY, Transform } from '../geometry/transform.js';
import { anchorFractions } from '../style/anchor.js';
import type { LabelIcon } from '../style/label.js';
import type { Sprite } from '../style/style.js';
import { type IconAxis, type Slice, sliceAxis, type Span } from './icon-slices.js';
import type { Mark } from './mark.js';
import type { PaddedImages } from './padded-images.js';

/** How an image is laid over its target, across and down. */
interface IconAxes {
  readonly x: IconAxis;
  readonly y: IconAxis;
}

/**
 * Makes a mark for each piece that an icon is cut into, with its anchor at the origin. The icon is
 * fitted to `textBox` if its `fit` asks for that.
 */
export function makeIconMarks(
  icon: LabelIcon,
  scale: number,
  textBox: Box | undefined,
  paddedImages: PaddedImages,
): Mark[] {
  const { image } = icon;
  const { x, y } = axesOf(icon, textBox);
  // The pieces that do not stretch have the scale at which the icon was fitted.
  const pixelRatio = (image.pixelRatio ?? 1) / fittingScaleOf(icon);

  const columns = sliceAxis(x, scale, pixelRatio);
  const rows = sliceAxis(y, scale, pixelRatio);
  const fieldScale = image.sdf ? scale : undefined;
  const marks: Mark[] = [];
  for (const row of rows) {
    for (const column of columns) {
      marks.push(makeSliceMark(paddedImages.get(image), column, row, fieldScale));
    }
  }
  return marks;
}

/** The box that an icon takes up at a scale, in pixels from its anchor. */
export function iconBox(icon: LabelIcon, scale: number, textBox: Box | undefined): Box {
  const pixelRatio = icon.image.pixelRatio ?? 1;
  const { x, y } = axesOf(icon, textBox);
  return boxOfSpans(outerSpan(x, scale, pixelRatio), outerSpan(y, scale, pixelRatio));
}

/** An icon's width before it is scaled. */
export function iconWidth(icon: LabelIcon, textBox: Box | undefined): number {
  const { start, end } = axesOf(icon, textBox).x.target;
  return end - start;
}

function axesOf(icon: LabelIcon, textBox: Box | undefined): IconAxes {
  const isFitted = icon.fit !== undefined && textBox !== undefined;
  return isFitted ? fittedAxes(icon, textBox) : naturalAxes(icon);
}

/** The scale at which a fitted icon holds its text exactly. */
function fittingScaleOf({ scale = 1, roomScale = scale }: LabelIcon): number {
  return roomScale > 0 ? roomScale : 1;
}

/** The axes of an icon that keeps the size of its image. */
function naturalAxes({ image, anchor, offset = [0, 0] }: LabelIcon): IconAxes {
  const pixelRatio = image.pixelRatio ?? 1;
  const width = image.width / pixelRatio;
  const height = image.height / pixelRatio;
  const [anchorX, anchorY] = anchorFractions(anchor);

  const targetX = { start: offset[0] - anchorX * width, end: offset[0] + (1 - anchorX) * width };
  const targetY = { start: offset[1] - anchorY * height, end: offset[1] + (1 - anchorY) * height };
  return { x: wholeAxis(image.width, targetX), y: wholeAxis(image.height, targetY) };
}

function wholeAxis(size: number, target: Span): IconAxis {
  return { size, stretchZones: undefined, content: { start: 0, end: size }, target };
}

/** The axes of an icon whose content area is stretched over its text. */
function fittedAxes(icon: LabelIcon, textBox: Box): IconAxes {
  const { image } = icon;
  const { width, height, stretchX, stretchY } = image;
  const target = keepProportions(image, boxToCover(icon, textBox));
  const content = image.content || [0, 0, width, height];
  const [contentLeft, contentTop, contentRight, contentBottom] = content;

  // If only one axis has stretch zones, all of the other axis stretches, but its padding does not.
  const hasZones = (stretchX ?? stretchY) !== undefined;
  return {
    x: {
      size: width,
      stretchZones: hasZones ? (stretchX ?? [[0, width]]) : undefined,
      content: { start: contentLeft, end: contentRight },
      target: { start: target.left, end: target.right },
    },
    y: {
      size: height,
      stretchZones: hasZones ? (stretchY ?? [[0, height]]) : undefined,
      content: { start: contentTop, end: contentBottom },
      target: { start: target.top, end: target.bottom },
    },
  };
}

/**
 * The box that a fitted icon has to cover, before it is scaled. On an axis that is fitted, that is
 * the text and its padding. On the other, it is the image's own size, centred on the text.
 */
function boxToCover(icon: LabelIcon, textBox: Box): Box {
  const { image, fit, offset = [0, 0], fitPadding = [] } = icon;
  const pixelRatio = image.pixelRatio ?? 1;
  const unscale = 1 / fittingScaleOf(icon);
  const text = new Transform(unscale, 0, 0, 0).applyToBox(textBox);
  const paddings = fitPadding.map((paddingPx) => paddingPx * unscale);
  const [padTop = 0, padRight = 0, padBottom = 0, padLeft = 0] = paddings;

  const x =
    fit === 'height'
      ? centerBetween(text.left, text.right, image.width / pixelRatio)
      : { start: text.left - padLeft, end: text.right + padRight };
  const y =
    fit === 'width'
      ? centerBetween(text.top, text.bottom, image.height / pixelRatio)
      : { start: text.top - padTop, end: text.bottom + padBottom };

  return {
    left: x.start + offset[0],
    top: y.start + offset[1],
    right: x.end + offset[0],
    bottom: y.end + offset[1],
  };
}

/** A span of the given length, whose middle is half way between two positions. */
function centerBetween(start: number, end: number, length: number): Span {
  return { start: (start + end - length) / 2, end: (start + end + length) / 2 };
}

/** Resizes a box to the shape of the image's content area, if the image's `textFit` asks for it. */
function keepProportions({ content, textFitWidth, textFitHeight }: Sprite, box: Box): Box {
  if (!content) return box;

  const [contentLeft, contentTop, contentRight, contentBottom] = content;
  const contentAspect = (contentRight - contentLeft) / (contentBottom - contentTop);
  const { left, top, right, bottom } = box;
  const width = right - left;
  const height = bottom - top;

  const mustWiden = textFitWidth === 'stretchOnly' && width / height < contentAspect;
  if (textFitHeight === 'proportional' && (textFitWidth === 'proportional' || mustWiden)) {
    const newWidth = Math.ceil(height * contentAspect);
    return { left: (left * newWidth) / width, top, right: (right * newWidth) / width, bottom };
  }

  const mustHeighten = textFitHeight === 'stretchOnly' && width / height > contentAspect;
  if (textFitWidth === 'proportional' && mustHeighten) {
    const newHeight = Math.ceil(width / contentAspect);
    return { left, top: (top * newHeight) / height, right, bottom: (bottom * newHeight) / height };
  }
  return box;
}

/** What an icon takes up on one axis: its target, and the image's margins around its content. */
function outerSpan({ size, content, target }: IconAxis, scale: number, pixelRatio: number): Span {
  const marginBefore = content.start / pixelRatio;
  const marginAfter = (size - content.end) / pixelRatio;
  return { start: (target.start - marginBefore) * scale, end: (target.end + marginAfter) * scale };
}

function makeSliceMark(
  bitmap: Bitmap,
  column: Slice,
  row: Slice,
  fieldScale: number | undefined,
): Mark {
  return {
    transform: IDENTITY,
    bitmap,
    box: boxOfSpans(column.wholeImage, row.wholeImage),
    visibleBox: boxOfSpans(column.visible, row.visible),
    fieldScale,
    isCrisp: false,
  };
}

function boxOfSpans(x: Span, y: Span): Box {
  return { left: x.start, top: y.start, right: x.end, bottom: y.end };
}
