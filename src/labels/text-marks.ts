import { Transform } from '../geometry/transform.js';
import { EM } from '../style/font.js';
import { PEN_RISE, type PositionedGlyph } from '../text/text-block.js';
import type { PaddedImages } from './icon-marks.js';
import type { Mark } from './marks.js';

/** An image in a line of text hangs this far below the pen. */
const IMAGE_DROP = 3;
/** How far below the pen the middle of an ideograph is. */
const IDEOGRAPH_MIDDLE = PEN_RISE;

/** A glyph as a mark whose origin is on the pen's line, half way along the glyph's advance. `fontScale` is pixels to a unit of layout. */
export function markOf(
  { glyph, section, scale, advance, isUpright, index }: PositionedGlyph,
  fontScale: number,
  padded: PaddedImages,
): Mark | undefined {
  const half = advance / 2;
  const { image, color } = section;
  let transform = new Transform(
    scale,
    0,
    (glyph?.x ?? 1) * scale - half,
    (glyph?.y ?? IMAGE_DROP) * scale,
  );
  if (isUpright) {
    // A quarter turn back, in the cell that the line has left for it.
    const spare = EM / 2 - half;
    transform = new Transform(
      0,
      -1,
      5 - spare - advance,
      IDEOGRAPH_MIDDLE - (image ? spare : 0),
    ).after(transform);
  }
  transform = new Transform(fontScale, 0, 0, 0).after(transform);
  if (image) {
    const pixel = 1 / (image.pixelRatio ?? 1);
    return {
      transform,
      color,
      bitmap: padded.of(image),
      box: {
        left: -pixel,
        top: -pixel,
        right: (image.width + 1) * pixel,
        bottom: (image.height + 1) * pixel,
      },
      fieldScale: image.sdf ? fontScale : undefined,
    };
  }
  const { field, outline, source } = glyph!;
  if (field)
    return {
      transform,
      color,
      bitmap: field,
      box: { left: 0, top: 0, right: field.width, bottom: field.height },
      fieldScale: fontScale,
    };
  // A space draws nothing, but is kept for the formats that have text.
  return (
    outline && {
      transform,
      color,
      glyph: { outline, source: source!, index, advance: glyph!.advance },
      box: outline.vertexCount > 0 ? outline.box : { left: 0, top: 0, right: 0, bottom: 0 },
    }
  );
}

/** Where a glyph's origin is in its block. In a column of text, a larger glyph is centred on the column. */
export function originOf(
  { x, y, advance, extraLineHeight, scale, section: { image } }: PositionedGlyph,
  isColumn: boolean,
): [x: number, y: number] {
  const centring = image
    ? (EM - (image.width / (image.pixelRatio ?? 1)) * scale) / 2
    : (1 - scale) * EM;
  return [x + advance / 2, isColumn ? y - extraLineHeight / 2 - centring : y];
}
