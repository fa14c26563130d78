// Paints the marks of a label on a surface. The numbers for signed distance fields (SDFs) are
// MapLibre's, so that its glyphs and icons look the same here.

import { type Box, growBox, joinBoxes } from '../geometry/box.js';
import { Path } from '../geometry/path.js';
import type { Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import type { Color } from '../style/style.js';
import type {
  DistanceFieldPaint,
  GlyphInk,
  Lettering,
  PlacedGlyph,
  Stamp,
  Surface,
} from '../surfaces/surface.js';
import type { Mark } from './mark.js';

/** A distance field has this value on the outline of its shape. */
const FIELD_EDGE = 0.75;
/** Away from the shape, a field's value falls by 1 over this many of the field's pixels. */
const FIELD_RANGE = 8;
/** Half the width of a smooth edge, in field values, when the field is drawn pixel for pixel. */
const EDGE_FADE = 0.105;
/** What each pixel of a halo's blur adds to that. */
const BLUR_FADE = 1.19 / FIELD_RANGE;

const DEFAULT_HALO_WIDTH_PX = 1;
/** Smooth edges reach this far beyond a mark or its halo. */
const SMOOTHING_PX = 1;

/** What all the marks of a lettering are painted with. */
interface PaintContext {
  readonly surface: Surface;
  readonly ink: GlyphInk;
  /** Applied after each mark's own transform. */
  readonly shift: Transform;
  readonly pixelRatio: number;
}

/**
 * Bundles one or more marks as a single thing to draw. It is fixed to the map at `anchor`, and
 * `turns` says whether it turns with the map.
 */
export function makeLettering(
  marks: readonly Mark[],
  ink: GlyphInk,
  anchor: Pixel,
  turns: boolean,
  pixelRatio: number,
): Lettering {
  const boxOfMarks = marks.map(boxInPixels).reduce(joinBoxes);
  const box = growBox(boxOfMarks, haloWidthOf(ink) + SMOOTHING_PX);

  const paint = (surface: Surface, shift: Pixel): void => {
    const context = { surface, ink, shift: Transform.placing(shift), pixelRatio };
    // All the halos come first, so that none covers a neighbouring glyph.
    paintFieldHalos(marks, context);
    paintOutlineGlyphs(marks, context);
    if (!ink.isHaloOnly) paintBitmaps(marks, context);
  };
  return { anchor, box, turns, paint };
}

function boxInPixels({ transform, box, visibleBox }: Mark): Box {
  return transform.applyToBox(visibleBox ?? box);
}

function haloWidthOf({ halo }: GlyphInk): number {
  return halo ? (halo.width ?? DEFAULT_HALO_WIDTH_PX) : 0;
}

/** Paints the halo of each distance field: the same field again, with its edge further out. */
function paintFieldHalos(marks: readonly Mark[], context: PaintContext): void {
  const { ink, pixelRatio } = context;
  const { halo } = ink;
  if (!halo) return;

  const widthPx = haloWidthOf(ink);
  const blurPx = halo.blur ?? 0;
  const isVisible = widthPx > 0 && widthPx + blurPx > 0;
  if (!isVisible) return;

  const edgeFade = EDGE_FADE / pixelRatio;
  for (const mark of marks) {
    const { fieldScale } = mark;
    if (!fieldScale) continue;

    const fade = (blurPx * BLUR_FADE + edgeFade) / fieldScale;
    paintBitmap(mark, context, {
      color: halo.color,
      edge: FIELD_EDGE - widthPx / fieldScale / FIELD_RANGE,
      fade,
      hollow: FIELD_EDGE + fade,
    });
  }
}

/** Paints the glyphs from font files. The surface draws their halo itself. */
function paintOutlineGlyphs(marks: readonly Mark[], { surface, ink, shift }: PaintContext): void {
  const glyphs: PlacedGlyph[] = [];
  for (const [i, { glyph, transform: ownTransform, color }] of marks.entries()) {
    if (!glyph) continue;
    const { outline, source, index, advance } = glyph;
    const transform = shift.after(ownTransform);
    const followsPicture = i > 0 && !marks[i - 1].glyph;
    glyphs.push({ outline, source, index, advance, color, transform, followsPicture });
  }
  if (glyphs.length > 0) surface.glyphs(glyphs, ink);
}

/** Paints the images, the distance fields and the colour glyphs. */
function paintBitmaps(marks: readonly Mark[], context: PaintContext): void {
  const { ink, pixelRatio } = context;
  for (const mark of marks) {
    if (mark.layers) paintLayers(mark, context);
    else paintBitmap(mark, context, fieldPaintOf(mark, ink.color, pixelRatio));
  }
}

function paintLayers(mark: Mark, { surface, ink, shift }: PaintContext): void {
  const toPixels = shift.after(mark.transform);
  // The layers overlap, so they are faded as a group.
  surface.group({ opacity: ink.opacity }, () => {
    for (const { outline, color } of mark.layers!) {
      surface.fill(new Path(outline, toPixels), { color: color ?? mark.color ?? ink.color });
    }
  });
}

/** How to paint a mark's shape, if its bitmap is a distance field. */
function fieldPaintOf(
  { fieldScale, color }: Mark,
  labelColor: Color | undefined,
  pixelRatio: number,
): DistanceFieldPaint | undefined {
  if (!fieldScale) return undefined;

  const fade = EDGE_FADE / pixelRatio / fieldScale;
  return { color: color ?? labelColor, edge: FIELD_EDGE, fade };
}

/** Paints a mark's bitmap, if it has one. */
function paintBitmap(
  mark: Mark,
  { surface, ink, shift }: PaintContext,
  field: DistanceFieldPaint | undefined,
): void {
  if (hasBitmap(mark)) surface.stamp(mark, shift.after(mark.transform), ink.opacity, field);
}

function hasBitmap(mark: Mark): mark is Mark & Stamp {
  return mark.bitmap !== undefined;
}
