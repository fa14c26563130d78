// SDF glyphs and icons come as signed distance fields, which would be blurry as images. They are
// traced back into the outlines that they stand for.

import { contours } from 'd3-contour';
import type { Bitmap } from '../../../features/bitmap.js';
import { simplifyDouglasPeucker } from '../../geometry/simplify-line.js';
import type { Segment } from '../../style/font.js';
import type { Corners, ImageOptions } from '../surface.js';
import { diagonalLength, unitSquareTo } from './image-corners.js';
import { fromBitmapPixels } from './matrix.js';
import { ringOutline } from './outline.js';
import type { PageContext } from './page-context.js';
import type { PageElement } from './page.js';

/** How far a simplified outline may stray from the traced one, in the field's own pixels. */
const TRACE_TOLERANCE = 0.04;
/** A fade over this share of the field's range, or less, is antialiasing and not a blur. */
const MAX_ANTIALIASING_FADE = 0.125;

/** How a distance field is painted. */
type FieldPaint = NonNullable<ImageOptions['field']> & Pick<ImageOptions, 'opacity'>;

/** Draws a distance field as a filled outline, which is a symbol so that it is traced once. */
export function distanceFieldElements(
  bitmap: Bitmap,
  corners: Corners,
  { color, opacity, edge, fade }: FieldPaint,
  context: PageContext,
): PageElement[] {
  const { width, height } = bitmap;
  const fill = context.resolveColor(color, opacity);

  const scale = diagonalLength(corners) / Math.hypot(width, height);
  if (fade * scale * context.pixelRatio > MAX_ANTIALIASING_FADE) {
    context.warnOfApproximation("a halo's blur", 'a sharp edge');
  }

  // At an alpha of 0, the whole bitmap would count as inside.
  const edgeAlpha = Math.max(1, Math.round(255 * edge));
  const key = `${context.symbols.objectId(bitmap)} ${edgeAlpha} ${fill.join()}`;
  const matrix = fromBitmapPixels(unitSquareTo(corners), width, height);
  return context.symbols.use(key, width + height, matrix, () => {
    const outline = traceContour(bitmap, edgeAlpha);
    return outline.length > 0 ? [{ kind: 'shape', outline, fill }] : [];
  });
}

/** Finds the outline along which a bitmap's alpha is `edgeAlpha`, by marching squares. */
function traceContour({ width, height, data }: Bitmap, edgeAlpha: number): Segment[] {
  const alphas = Array.from({ length: width * height }, (_, i) => data[4 * i + 3]);
  const multiPolygon = contours().size([width, height]).contour(alphas, edgeAlpha);
  const rings = multiPolygon.coordinates.flat();
  return rings.flatMap((ring) => ringOutline(simplifyDouglasPeucker(ring.flat(), TRACE_TOLERANCE)));
}
