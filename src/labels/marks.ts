import type { Bitmap } from '../../features/bitmap.js';
import { type Box, cornersOf, grownBox, joinBoxes, type Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import type { Color } from '../style/style.js';
import type { GlyphInk, Lettering, PlacedGlyph, Surface } from '../surfaces/surface.js';

/** In a distance field, the outline is at this value, and the value falls by one in this many of the field's pixels. */
const FIELD = { edge: 0.75, span: 8 };
/** Half the width of a smooth edge, in field values for each device pixel. */
const EDGE_FADE = 0.105;
const BLUR_FADE = 1.19 / FIELD.span;

/** One glyph, icon or piece of an icon. */
export interface Mark {
  /** From its own units to pixels. */
  readonly transform: Transform;
  readonly glyph?: Omit<PlacedGlyph, 'transform' | 'color'>;
  readonly bitmap?: Bitmap;
  /** Where the whole bitmap or outline lies, and the part of it to draw, in the mark's units. */
  readonly box: Box;
  readonly within?: Box;
  /** If the bitmap is a distance field, the pixels to one of its units. */
  readonly fieldScale?: number;
  readonly color?: Color;
  /** Whether it is shown pixel for pixel. */
  readonly isCrisp?: boolean;
}

/** Some marks as one thing to draw: first all their halos, then the marks. */
export function letteringOf(
  marks: readonly Mark[],
  ink: GlyphInk,
  anchor: Pixel,
  turns: boolean,
  pixelRatio: number,
): Lettering {
  const { color, opacity, halo, isHaloOnly } = ink;
  const haloWidth = halo ? (halo.width ?? 1) : 0;
  const box = grownBox(
    marks
      .map(({ transform, box, within }) => transform.applyToBox(within ?? box))
      .reduce(joinBoxes),
    haloWidth + 1,
  );

  const paint = (surface: Surface, shift: Pixel): void => {
    const moving = Transform.placing(shift);
    const drawBitmap = (
      mark: Mark,
      field?: { color: Color | undefined; edge: number; fade: number; hollow?: number },
    ): void => {
      const transform = moving.after(mark.transform);
      const [corners, within] = [mark.box, mark.within ?? mark.box].map((part) =>
        cornersOf(part).map(({ x, y }) => transform.apply(x, y)),
      );
      surface.image(mark.bitmap!, corners, {
        opacity,
        within,
        field,
        resampling: mark.isCrisp ? 'nearest' : 'linear',
      });
    };
    if (halo && haloWidth + (halo.blur ?? 0) > 0) {
      const blur = halo.blur ?? 0;
      for (const mark of marks) {
        const scale = mark.fieldScale;
        if (scale && haloWidth > 0)
          drawBitmap(mark, {
            color: halo.color,
            edge: FIELD.edge - haloWidth / scale / FIELD.span,
            fade: (blur * BLUR_FADE + EDGE_FADE / pixelRatio) / scale,
            hollow: FIELD.edge + EDGE_FADE / pixelRatio / scale / 2,
          });
      }
    }
    const glyphs = marks.flatMap(({ glyph, transform, color }) =>
      glyph
        ? {
            outline: glyph.outline,
            source: glyph.source,
            index: glyph.index,
            advance: glyph.advance,
            color,
            transform: moving.after(transform),
          }
        : [],
    );
    if (glyphs.length > 0) surface.glyphs(glyphs, ink);
    for (const mark of isHaloOnly ? [] : marks) {
      if (mark.bitmap)
        drawBitmap(
          mark,
          mark.fieldScale
            ? {
                color: mark.color ?? color,
                edge: FIELD.edge,
                fade: EDGE_FADE / pixelRatio / mark.fieldScale,
              }
            : undefined,
        );
    }
  };
  return { anchor, box, turns, paint };
}

export function moved(marks: readonly Mark[], by: Transform): Mark[] {
  return marks.map((mark) => ({ ...mark, transform: by.after(mark.transform) }));
}
