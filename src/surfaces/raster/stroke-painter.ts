import type { Bitmap } from '../../../features/bitmap.js';
import { isFasterUnculled } from '../../geometry/cull.js';
import type { Path } from '../../geometry/path.js';
import { growBox } from '../../geometry/box.js';
import type { Polyline } from '../../geometry/polyline.js';
import { checkAmount } from '../../style/amount.js';
import { gradientBitmap } from '../../style/gradient.js';
import { outerHalfWidth, strokeReach } from '../../style/reach.js';
import { DEFAULT_MITER_LIMIT, type Gradient, type Stroke } from '../../style/style.js';
import {
  capCode,
  isPlain,
  joinCode,
  patternPeriodPx,
  type StrokeParts,
  strokeParts,
} from '../stroke-parts.js';
import type { RasterContext } from './context.js';
import { TRANSPARENT } from './kernels.js';
import { shadeLines } from './shaded-stroke.js';
import type { Texture } from './textures.js';

/** The corner of a square cap is √2 half widths from its vertex. This is that, rounded up. */
const CORNER_REACH = 1.5;

// A gradient is drawn from a bitmap with this many steps. One with a sudden change needs far more.
const SMOOTH_GRADIENT_STEPS = 1024;
const SUDDEN_GRADIENT_STEPS = 16_384;

/**
 * Draws a raster surface's strokes. A stroke's lines and arrowheads are gathered in a mask, which
 * is then blended once, so that a translucent stroke is no darker where it overlaps itself.
 */
export class StrokePainter {
  private readonly gradientBitmaps = new WeakMap<Gradient, Bitmap>();

  constructor(private readonly context: RasterContext) {}

  /** Draws along a path. */
  paint(path: Path, stroke: Stroke): void {
    const { kernels, vertices, colors, pixelRatio } = this.context;
    const color = colors.pack(stroke.color, stroke.opacity);
    const width = checkAmount(stroke.width ?? 1, "a stroke's width");
    const isInvisible = color === TRANSPARENT && !stroke.gradient && !stroke.pattern;
    if (isInvisible || width === 0) return;

    const blur = checkAmount(stroke.blur ?? 0, "a stroke's blur");
    const gap = checkAmount(stroke.gap ?? 0, "a stroke's gap");
    const cap = capCode(stroke);
    const join = joinCode(stroke);
    const miterLimit = checkAmount(
      stroke.miterLimit ?? DEFAULT_MITER_LIMIT,
      "a stroke's miterLimit",
    );

    const { outline } = path.shape;
    const parts = this.loadVertices(path, outline, stroke);
    const reachDevicePx = maskReachDevicePx(stroke, miterLimit, pixelRatio);
    const texture = this.getTexture(stroke, width);
    const isInWindow = kernels.startMask(vertices.pairs, vertices.count, reachDevicePx);
    if (!isInWindow) return;

    kernels.setPen(width * pixelRatio, blur * pixelRatio, gap * pixelRatio);
    const lineCount = parts ? parts.lines.length : vertices.partCount;
    for (let line = 0; line < lineCount; line++) {
      const isClosed = parts ? parts.lines[line].isClosed : outline.isClosed;
      const start = vertices.partStart(line);
      const vertexCount = vertices.partStart(line + 1) - start;
      if (vertexCount > 0) {
        kernels.addLine(vertices.pointerTo(start), vertexCount, isClosed, cap, join, miterLimit);
      }
    }
    if (parts) this.addArrowheads(parts.arrowheads);

    // A stroke with a texture is never plain, so it always has parts.
    if (texture && parts) {
      this.shade(parts.lines, stroke, width, texture, reachDevicePx);
      // This empties the mask of any pixels that shading left in it.
      kernels.paintMask(TRANSPARENT);
    } else {
      kernels.paintMask(color);
    }
  }

  /**
   * Loads a stroke's lines, and then its arrowheads, so that the mask takes those in too. Returns
   * these parts, or nothing if the stroke could simply follow the whole outline.
   */
  private loadVertices(
    path: Path,
    outline: Path['shape'],
    stroke: Stroke,
  ): StrokeParts | undefined {
    const { vertices, box } = this.context;
    if (isPlain(stroke) && isFasterUnculled(path, box)) {
      vertices.loadShape(outline, path.transform);
      return undefined;
    }

    const parts = strokeParts(path, stroke, box);
    const linePairs = parts.lines.map((line) => line.pairs);
    vertices.loadParts([...linePairs, ...parts.arrowheads]);
    return parts;
  }

  private addArrowheads(arrowheads: StrokeParts['arrowheads']): void {
    const { kernels, pixelRatio } = this.context;
    for (const cornerPairs of arrowheads) {
      const [x0, y0, x1, y1, x2, y2] = cornerPairs.map((coordinate) => coordinate * pixelRatio);
      kernels.addTriangle(x0, y0, x1, y1, x2, y2);
    }
  }

  /** The texture of a stroke's pattern or gradient, if it has either. */
  private getTexture({ pattern, gradient }: Stroke, widthPx: number): Texture | undefined {
    const { textures, pixelRatio } = this.context;
    const bitmap = pattern ?? (gradient && this.getGradientBitmap(gradient));
    if (!bitmap) return undefined;

    const texelsPerPixel = pattern ? pattern.height / widthPx / pixelRatio : 1;
    return textures.get(bitmap, texelsPerPixel);
  }

  private getGradientBitmap(gradient: Gradient): Bitmap {
    const cached = this.gradientBitmaps.get(gradient);
    if (cached) return cached;

    const stepCount = hasSuddenChange(gradient) ? SUDDEN_GRADIENT_STEPS : SMOOTH_GRADIENT_STEPS;
    const bitmap = gradientBitmap(gradient, stepCount);
    this.gradientBitmaps.set(gradient, bitmap);
    return bitmap;
  }

  /** Colours the pixels of the mask from a texture. */
  private shade(
    lines: readonly Polyline[],
    stroke: Stroke,
    widthPx: number,
    texture: Texture,
    reachDevicePx: number,
  ): void {
    const { kernels, box, pixelRatio } = this.context;
    const opacity = Math.min(1, stroke.opacity ?? 1);
    const repeats = stroke.pattern !== undefined;
    kernels.setShade(texture.texels, texture.width, texture.height, opacity, repeats);

    const arrowReachDevicePx = stroke.arrow ? strokeReach(stroke) * pixelRatio : 0;
    shadeLines(kernels, lines, {
      periodPx: stroke.pattern && patternPeriodPx(stroke.pattern, widthPx, stroke.patternScale),
      visibleBox: growBox(box, reachDevicePx),
      pixelRatio,
      reachDevicePx: Math.max(reachDevicePx, arrowReachDevicePx),
    });
  }
}

/** How far a stroke can reach from its vertices, with room for antialiasing and for rounding. */
function maskReachDevicePx(stroke: Stroke, miterLimit: number, pixelRatio: number): number {
  const halfWidth = outerHalfWidth(stroke) * pixelRatio + 1;
  const halfWidths = stroke.join === 'miter' ? Math.max(miterLimit, CORNER_REACH) : CORNER_REACH;
  return halfWidth * halfWidths + 1;
}

/** Whether two of a gradient's stops are closer than one step of a smooth gradient. */
function hasSuddenChange(gradient: Gradient): boolean {
  for (let i = 1; i < gradient.length; i++) {
    const [previousPosition] = gradient[i - 1];
    const [position] = gradient[i];
    if (position - previousPosition < 1 / SMOOTH_GRADIENT_STEPS) return true;
  }
  return false;
}
