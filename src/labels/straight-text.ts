// Puts a block of text at a site as one rigid piece, which may be turned but is not bent.

import type { Box } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import type { View } from '../geometry/view.js';
import { EM } from '../style/font.js';
import type { Label } from '../style/label.js';
import type { TextBlock } from '../text/text-block.js';
import type { LabelPart } from './choice.js';
import { type Mark, moveMark } from './mark.js';
import type { PaddedImages } from './padded-images.js';
import { paddedBox, partOrigin, VERTICAL_TURN_DEGREES } from './part-geometry.js';
import { glyphMiddleX, glyphYInColumn, makeGlyphMark } from './text-marks.js';

/** A label's text in one of its writing modes, and at one of its anchors. */
export interface StraightText {
  readonly label: Label;
  readonly block: TextBlock;
  /**
   * The box around the block after its offset, in pixels from the text's origin. It has the size
   * for which room is kept.
   */
  readonly box: Box;
  readonly isVertical: boolean;
  /** In ems. It turns with the text. */
  readonly offset: Label['offset'];
  /** How far one of the label's `anchors` moves the text, in pixels. */
  readonly anchorShift: Pixel;
  /** How far it moves the text's room. */
  readonly roomShift: Pixel;
  /** The pixels in one layout unit. */
  readonly fontScale: number;
}

/** Puts a text at a site. It takes up one box. */
export function makeStraightTextPart(
  text: StraightText,
  site: Pixel,
  view: View,
  paddedImages: PaddedImages,
): LabelPart {
  const { label, block, box, isVertical, anchorShift, roomShift } = text;
  const turns = label.alignment === 'map';
  const mapDegrees = turns ? -view.bearing : 0;
  const originAfter = ({ x, y }: Pixel): Pixel =>
    partOrigin(site, view, label, Transform.rotation(mapDegrees).apply(x, y));

  const verticalDegrees = isVertical ? VERTICAL_TURN_DEGREES : 0;
  const degrees = mapDegrees + (label.rotation ?? 0) + verticalDegrees;
  const toPixels = Transform.placing(originAfter(anchorShift), degrees);

  const room = paddedTextBox(box, label, isVertical);
  const space = Transform.placing(originAfter(roomShift), mapDegrees).applyToBox(room);
  const hasOwnRoomSize = label.roomSize !== undefined && label.roomSize !== label.size;
  const drawnBox = hasOwnRoomSize
    ? toPixels.applyToBox(blockInPixels(block, text.fontScale, text.offset))
    : undefined;
  return { spaces: [space], drawnBox, marks: () => makeMarks(text, toPixels, paddedImages), turns };
}

/** The box around a block after an offset, where `fontScale` is the pixels in one layout unit. */
export function blockInPixels(
  block: TextBlock,
  fontScale: number,
  offsetEms: Label['offset'] = [0, 0],
): Box {
  const dx = offsetEms[0] * EM * fontScale;
  const dy = offsetEms[1] * EM * fontScale;
  return new Transform(fontScale, 0, dx, dy).applyToBox(block);
}

/** The room that a text keeps around its origin, before the map's own rotation. */
export function paddedTextBox(box: Box, label: Label, isVertical: boolean): Box {
  const verticalDegrees = isVertical ? VERTICAL_TURN_DEGREES : 0;
  return paddedBox(box, label, (label.rotation ?? 0) + verticalDegrees);
}

function makeMarks(text: StraightText, toPixels: Transform, paddedImages: PaddedImages): Mark[] {
  const { label, block, offset, fontScale } = text;
  const offsetX = (offset?.[0] ?? 0) * EM;
  const offsetY = (offset?.[1] ?? 0) * EM;
  const isColumn =
    label.writingModes?.includes('vertical') && block.glyphs.some((glyph) => glyph.isUpright);

  return block.glyphs.flatMap((glyph) => {
    const mark = makeGlyphMark(glyph, fontScale, paddedImages);
    if (!mark) return [];

    const x = glyphMiddleX(glyph) + offsetX;
    const y = (isColumn ? glyphYInColumn(glyph) : glyph.y) + offsetY;
    const intoBlock = new Transform(1, 0, x * fontScale, y * fontScale);
    return moveMark(mark, toPixels.after(intoBlock));
  });
}
