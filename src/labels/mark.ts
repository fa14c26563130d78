import type { Bitmap } from '../../features/bitmap.js';
import type { Box } from '../geometry/box.js';
import type { Transform } from '../geometry/transform.js';
import type { ColorLayer } from '../style/font.js';
import type { Color } from '../style/style.js';
import type { PlacedGlyph } from '../surfaces/surface.js';

/**
 * The smallest thing that a label draws: a glyph, an icon, or a slice of a stretched icon. It has
 * a `glyph`, `layers` or a `bitmap`.
 */
export interface Mark {
  /** From the mark's own units to pixels. */
  readonly transform: Transform;
  /** A glyph from a font file, which is drawn from its outline. */
  readonly glyph?: Omit<PlacedGlyph, 'transform' | 'color'>;
  /** The shapes of a colour glyph, from the bottom up. */
  readonly layers?: readonly ColorLayer[];
  /** An image, or the distance field of a glyph from an SDF range. */
  readonly bitmap?: Bitmap;
  /** Where the whole bitmap or outline lies, in the mark's units. */
  readonly box: Box;
  /** The part of `box` that is drawn. By default all of it is. */
  readonly visibleBox?: Box;
  /** Set if the bitmap is a distance field: the CSS pixels that one unit of the field covers. */
  readonly fieldScale?: number;
  /** Overrides the label's colour. */
  readonly color?: Color;
  /** Whether the bitmap is shown pixel for pixel, and so should not be smoothed. */
  readonly isCrisp?: boolean;
  /** Whether the bitmap is sampled at its full size, however small it is drawn. */
  readonly skipsMipmaps?: boolean;
}

/** A copy of a mark, with a further transform applied after its own. */
export function moveMark(mark: Mark, transform: Transform): Mark {
  return { ...mark, transform: transform.after(mark.transform) };
}
