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
  /** The box around the block after its offset, in pixels from the text's origin. */
  readonly box: Box;
  readonly isVertical: boolean;
  /** In ems. It turns with the text. */
  readonly offset: Label['offset'];
  /** How far one of the label's `anchors` moves the text, in pixels. */
  readonly anchorShift: Pixel;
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
  const { label, box, isVertical, anchorShift } = text;
  const turns = label.alignment === 'map';
  const mapDegrees = turns ? -view.bearing : 0;
  const turnedShift = Transform.rotation(mapDegrees).apply(anchorShift.x, anchorShift.y);
  const origin = partOrigin(site, view, label, turnedShift);

  const verticalDegrees = isVertical ? VERTICAL_TURN_DEGREES : 0;
  const toPixels = Transform.placing(origin, mapDegrees + (label.rotation ?? 0) + verticalDegrees);

  const room = paddedTextBox(box, label, isVertical);
  const space = Transform.placing(origin, mapDegrees).applyToBox(room);
  return { spaces: [space], marks: () => makeMarks(text, toPixels, paddedImages), turns };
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
