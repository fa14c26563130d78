// Turns the glyphs of a text block into marks. The offsets are in layout units, and are those that
// MapLibre uses.

import type { Box } from '../geometry/box.js';
import { Transform } from '../geometry/transform.js';
import { EM } from '../style/font.js';
import type { Sprite } from '../style/style.js';
import { PEN_RISE, type PositionedGlyph } from '../text/text-block.js';
import type { Mark } from './mark.js';
import { IMAGE_PADDING, type PaddedImages } from './padded-images.js';

/** From the pen to the top left corner of an inline image. */
const IMAGE_OFFSET = { x: 1, y: 3 };
/** How far below the pen the middle of an ideograph is. */
const IDEOGRAPH_MIDDLE = PEN_RISE;
/** An upright glyph is moved this far along its line, to sit in the middle of its cell. */
const UPRIGHT_NUDGE = 5;

const EMPTY_BOX: Box = { left: 0, top: 0, right: 0, bottom: 0 };

/**
 * Makes the mark for a glyph or an inline image, if it has anything to draw. The mark's origin is
 * level with the pen, half way along the glyph's advance. `fontScale` is the pixels in one layout
 * unit.
 */
export function makeGlyphMark(
  positioned: PositionedGlyph,
  fontScale: number,
  paddedImages: PaddedImages,
): Mark | undefined {
  const { glyph, section, index } = positioned;
  const { image, color } = section;
  const transform = new Transform(fontScale, 0, 0, 0).after(toLayoutUnits(positioned));

  if (image) {
    const bitmap = paddedImages.get(image);
    const fieldScale = image.sdf ? fontScale : undefined;
    const isCrisp = section.isCrisp && !image.sdf;
    return { transform, color, bitmap, box: paddedImageBox(image), fieldScale, isCrisp };
  }

  if (glyph?.field) {
    const bitmap = glyph.field;
    const box = { left: 0, top: 0, right: bitmap.width, bottom: bitmap.height };
    return { transform, color, bitmap, box, fieldScale: fontScale };
  }

  if (glyph?.picture) return { transform, color, ...glyph.picture };

  if (glyph?.outline) {
    // A space draws nothing, but it gets a mark for the sake of the formats that keep text.
    const { outline, source, advance } = glyph;
    const box = outline.vertexCount > 0 ? outline.box : EMPTY_BOX;
    return { transform, color, glyph: { outline, source, index, advance }, box };
  }
  return undefined;
}

/** The x of a glyph's mark in its block. */
export function glyphMiddleX({ x, advance }: PositionedGlyph): number {
  return x + advance / 2;
}

/** The y of a glyph's mark in a block of vertical text, which centres each glyph on its column. */
export function glyphYInColumn({ y, extraLineHeight, scale, section }: PositionedGlyph): number {
  const { image } = section;
  const centering = image
    ? (EM - (image.width / (image.pixelRatio ?? 1)) * scale) / 2
    : (1 - scale) * EM;
  return y - extraLineHeight / 2 - centering;
}

/** The transform from a glyph's or image's own units to layout units around the mark's origin. */
function toLayoutUnits({ glyph, section, scale, advance, isUpright }: PositionedGlyph): Transform {
  const halfAdvance = advance / 2;
  const offset = glyph ?? IMAGE_OFFSET;
  const alongLine = new Transform(scale, 0, offset.x * scale - halfAdvance, offset.y * scale);
  if (!isUpright) return alongLine;

  // The block will be turned clockwise, so the glyph gets a quarter turn the other way, within the
  // square cell that the line has left for it.
  const sideMargin = EM / 2 - halfAdvance;
  const dx = UPRIGHT_NUDGE - sideMargin - advance;
  const dy = IDEOGRAPH_MIDDLE - (section.image ? sideMargin : 0);
  return new Transform(0, -1, dx, dy).after(alongLine);
}

/** Where the padded copy of an image lies, in CSS pixels from the corner of the image itself. */
function paddedImageBox(image: Sprite): Box {
  const pixelSize = 1 / (image.pixelRatio ?? 1);
  return {
    left: -IMAGE_PADDING * pixelSize,
    top: -IMAGE_PADDING * pixelSize,
    right: (image.width + IMAGE_PADDING) * pixelSize,
    bottom: (image.height + IMAGE_PADDING) * pixelSize,
  };
}
