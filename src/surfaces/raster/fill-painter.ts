import type { Path } from '../../geometry/path.js';
import type { Fill, Hairline } from '../../style/style.js';
import type { RasterContext } from './context.js';
import type { ImagePainter } from './image-painter.js';
import { NULL_POINTER, TRANSPARENT } from './kernels.js';

const OPAQUE_ALPHA = 255;

/** A hairline that is to be drawn over all the fills in its group. */
interface WaitingHairline {
  readonly path: Path;
  readonly color: number;
  readonly followsCuts: boolean;
}

/** Draws a raster surface's fills, and their hairlines (see ../hairlines.ts). */
export class FillPainter {
  private readonly waiting: WaitingHairline[] = [];

  constructor(
    private readonly context: RasterContext,
    private readonly images: ImagePainter,
  ) {}

  /** Fills a path. */
  paint(path: Path, fill: Fill): void {
    const { opacity = 1, pattern, patternScale = 1, antialias = true, hairline } = fill;
    const { kernels, vertices, colors, box } = this.context;
    // The colour and the opacity are checked here, even if a pattern is drawn instead.
    const color = colors.pack(fill.color, opacity);

    if (hairline) {
      this.paintWithHairline(path, fill, color, hairline);
    } else if (pattern) {
      this.images.paintPattern(path, pattern, patternScale, opacity);
    } else if (color !== TRANSPARENT) {
      vertices.loadRings(path, box);
      const { pairs, partEnds, partCount } = vertices;
      if (partCount > 0) kernels.fill(pairs, partEnds, partCount, color, NULL_POINTER, antialias);
    }
  }

  /** Draws the hairlines that are waiting. Call it before a group opens or closes. */
  finish(): void {
    if (this.waiting.length === 0) return;

    const { vertices, box } = this.context;
    for (const { path, color, followsCuts } of this.waiting) {
      if (followsCuts || !hasCuts(path)) {
        vertices.loadRings(path, box);
      } else {
        vertices.loadShape(path.shape.outline, path.transform);
      }
      this.drawLoadedHairlines(color, false);
    }
    this.waiting.length = 0;
  }

  private paintWithHairline(path: Path, fill: Fill, color: number, hairline: Hairline): void {
    const { opacity = 1, pattern, patternScale = 1 } = fill;
    const { kernels, vertices, colors, box } = this.context;

    const { followsCuts = false } = hairline;
    const hasOwnColor = hairline.color !== undefined;
    const ownColor = hasOwnColor ? colors.pack(hairline.color, opacity) : TRANSPARENT;
    if (ownColor !== TRANSPARENT) this.waiting.push({ path, color: ownColor, followsCuts });

    const usesPattern = pattern !== undefined;
    const isInvisible = usesPattern ? opacity === 0 : color === TRANSPARENT;
    if (isInvisible) return;
    if (pattern) this.images.setPattern(path, pattern, patternScale, opacity);

    vertices.loadRings(path, box);
    if (vertices.partCount === 0) return;
    kernels.fillSpans(vertices.pairs, vertices.partEnds, vertices.partCount, color, usesPattern);
    if (hasOwnColor) return;

    // Where a tile cut the polygon, an opaque hairline cannot be told from the fill.
    const cutsWouldShow = usesPattern || color >>> 24 !== OPAQUE_ALPHA;
    if (cutsWouldShow && !followsCuts && hasCuts(path)) {
      vertices.loadShape(path.shape.outline, path.transform);
    }
    this.drawLoadedHairlines(color, usesPattern);
  }

  private drawLoadedHairlines(color: number, usesPattern: boolean): void {
    const { pairs, partEnds, partCount } = this.context.vertices;
    if (partCount === 0) return;
    this.context.kernels.drawHairlines(pairs, partEnds, partCount, color, usesPattern);
  }
}

function hasCuts({ shape }: Path): boolean {
  return shape.outline !== shape;
}
