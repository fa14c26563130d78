import { clipLine } from '../../geometry/clip.js';
import type { Path } from '../../geometry/path.js';
import { type Box, growBox } from '../../geometry/box.js';
import type { Polyline } from '../../geometry/polyline.js';
import { checkAmount } from '../../style/amount.js';
import type { Segment } from '../../style/font.js';
import { strokeReach } from '../../style/reach.js';
import { DEFAULT_MITER_LIMIT, type Gradient, type Stroke } from '../../style/style.js';
import { flattenForStroke } from '../flatten-path.js';
import { capCode, isDashed, isPlain, joinCode, strokeParts } from '../stroke-parts.js';
import { blurSteps } from './blur-steps.js';
import { curveOutline } from './curve-outline.js';
import { gradientPieces } from './gradient-stroke.js';
import { lineOutline, ringOutline } from './outline.js';
import type { PageContext } from './page-context.js';
import type { PageElement, ShapeElement, StrokePaint } from './page.js';
import { type LinePattern, patternStrips } from './pattern-stroke.js';
import { fadeTogether, withAlpha } from './translucency.js';

/** A blur up to this width does not dim a thin line. */
const MIN_BLUR_PX = 0.01;

// `capCode` and `joinCode` supply the defaults and refuse unknown names.
const CAPS_BY_CODE = ['round', 'butt', 'square'] as const;
const JOINS_BY_CODE = ['round', 'miter', 'bevel'] as const;

/** The geometry of a stroke that is near enough to the visible area to show. */
interface VisibleParts {
  readonly lines: readonly Polyline[];
  /** A pen's curves, in place of `lines`, if the stroke simply follows them. */
  readonly curves?: readonly Segment[];
  /** Triangles, as three x, y pairs each. */
  readonly arrowheads: readonly number[][];
  /** The lines are not cut into dashes. The file gets the pattern, so that it can be edited. */
  readonly dash: readonly number[] | undefined;
}

/** Checks a stroke's colour, width, cap and join, and fills in their defaults. */
export function resolveStrokePaint(stroke: Stroke, context: PageContext): StrokePaint {
  const { width = 1, miterLimit = DEFAULT_MITER_LIMIT } = stroke;
  const cap = CAPS_BY_CODE[capCode(stroke)];
  const join = JOINS_BY_CODE[joinCode(stroke)];
  return {
    color: context.resolveColor(stroke.color, stroke.opacity),
    width: checkAmount(width, "a stroke's width"),
    cap,
    join,
    miterLimit: join === 'miter' ? Math.max(1, miterLimit) : undefined,
  };
}

/** The elements that draw the part of a stroke that shows in `box`. */
export function strokeElements(
  path: Path,
  stroke: Stroke,
  box: Box,
  context: PageContext,
): PageElement[] {
  const { gap, offset = 0, width = 1, blur = 0, gradient, pattern } = stroke;
  const paint = resolveStrokePaint(stroke, context);

  if (gap) {
    context.warnOfApproximation("a line's gap", 'two lines');
    const halfSpacing = (gap + width) / 2;
    return [-halfSpacing, halfSpacing].flatMap((shift) =>
      strokeElements(path, { ...stroke, gap: 0, offset: offset + shift }, box, context),
    );
  }

  const parts = visibleParts(path, stroke, box, context.pixelRatio);
  if (pattern) {
    const linePattern = { bitmap: pattern, width, stretch: stroke.patternScale ?? 1 };
    return fadeTogether(patternShapes(parts.lines, linePattern, context), stroke.opacity ?? 1);
  }
  if (gradient) {
    return fadeTogether(gradientShapes(parts.lines, gradient, paint, context), stroke.opacity ?? 1);
  }
  const showsOverlaps = stroke.ribbon !== undefined && paint.color[3] < 1;
  if (showsOverlaps) {
    return parts.lines.flatMap((line) =>
      blurredElements({ ...parts, lines: [line] }, paint, blur, context),
    );
  }
  return blurredElements(parts, paint, blur, context);
}

function visibleParts(path: Path, stroke: Stroke, box: Box, pixelRatio: number): VisibleParts {
  // A gradient or a pattern is drawn in pieces, so its dashes have to be cut beforehand.
  const keepsDashPattern = isDashed(stroke) && !stroke.gradient && !stroke.pattern;
  const dash = keepsDashPattern ? stroke.dash : undefined;
  const paddedBox = growBox(box, strokeReach(stroke) + 1);

  const followsCurves = path.drawing && isPlain({ ...stroke, dash: undefined }) && !stroke.ribbon;
  const curves = followsCurves ? curveOutline(path, paddedBox) : undefined;
  if (curves) return { lines: [], curves, arrowheads: [], dash };

  const flatPath = flattenForStroke(path, stroke, box, pixelRatio);
  const { lines, arrowheads } = strokeParts(flatPath, stroke, box, {
    leavesDashes: keepsDashPattern,
  });
  return { lines: lines.flatMap((line) => clipLine(line, paddedBox)), arrowheads, dash };
}

function patternShapes(
  lines: readonly Polyline[],
  pattern: LinePattern,
  context: PageContext,
): ShapeElement[] {
  const hasSize = pattern.width * pattern.stretch > 0;
  if (!hasSize) return [];

  return lines.flatMap((line) => {
    context.warnOfApproximation("a line's pattern", 'straight strips');
    return patternStrips(line, pattern);
  });
}

function gradientShapes(
  lines: readonly Polyline[],
  gradient: Gradient,
  paint: StrokePaint,
  context: PageContext,
): ShapeElement[] {
  return lines.flatMap((line) => {
    context.warnOfApproximation("a line's gradient", 'steps');
    const pieces = gradientPieces(line, gradient, paint);
    return pieces.flatMap((piece) => lineShape([piece.line], piece.paint, context));
  });
}

/** Draws a stroke of one colour, once for each step of its blur. With no blur, that is once. */
function blurredElements(
  parts: VisibleParts,
  paint: StrokePaint,
  blur: number,
  context: PageContext,
): PageElement[] {
  // On the raster surface, coverage starts half a pixel outside the line and rises to 1 over
  // 1 + blur pixels. If the fades from the two sides meet first, the line never reaches its full
  // colour. It is then drawn fainter and wider, so that it has as much ink as it would there.
  const radius = paint.width / 2 + 0.5;
  const isBlurred = blur > MIN_BLUR_PX && paint.width > 0;
  const peakCoverage = isBlurred ? Math.min(1, radius / (1 + blur)) : 1;
  const fadeWidth = peakCoverage < 1 ? Math.min(blur, radius) : blur;
  const outerWidth = peakCoverage < 1 ? radius + fadeWidth : paint.width;
  const peakColor = withAlpha(paint.color, paint.color[3] * peakCoverage);

  return blurSteps(peakColor, fadeWidth, context).flatMap(({ inset, color }) => {
    const stepPaint = { ...paint, color, width: outerWidth - 2 * inset };
    return evenlyBlendedElements(parts, stepPaint, context);
  });
}

/** Draws a stroke's shapes so that they do not darken where they overlap. */
function evenlyBlendedElements(
  parts: VisibleParts,
  paint: StrokePaint,
  context: PageContext,
): PageElement[] {
  const shapes = strokeShapes(parts, paint, context);
  const alpha = paint.color[3];
  const mayDarken = shapes.length > 1 && alpha < 1;
  if (!mayDarken) return shapes;

  const opaquePaint = { ...paint, color: withAlpha(paint.color, 1) };
  return fadeTogether(strokeShapes(parts, opaquePaint, context), alpha);
}

function strokeShapes(
  { lines, curves, arrowheads, dash }: VisibleParts,
  paint: StrokePaint,
  context: PageContext,
): ShapeElement[] {
  if (curves) {
    const isVisible = curves.length > 0 && paint.width > 0;
    return isVisible ? [{ kind: 'shape', outline: curves, stroke: { ...paint, dash } }] : [];
  }

  const shapes = dash
    ? dashedShapes(lines, dash, paint, context)
    : lineShape(lines, paint, context);
  if (arrowheads.length > 0) {
    shapes.push({ kind: 'shape', outline: arrowheads.flatMap(ringOutline), fill: paint.color });
  }
  return shapes;
}

/** Lines that have lost their start each need a shape of their own, to carry a dash offset. */
function dashedShapes(
  lines: readonly Polyline[],
  dash: readonly number[],
  paint: StrokePaint,
  context: PageContext,
): ShapeElement[] {
  // A pattern with an odd number of lengths swaps dashes and gaps, so it takes two turns to repeat.
  const patternLength = dash.reduce((sum, length) => sum + length);
  const period = dash.length % 2 === 0 ? patternLength : 2 * patternLength;

  const linesFromStart = lines.filter((line) => line.distance === 0);
  const linesFromMidway = lines.filter((line) => line.distance !== 0);
  const shapesFromStart = lineShape(linesFromStart, { ...paint, dash }, context);
  const shapesFromMidway = linesFromMidway.flatMap((line) => {
    const dashOffset = line.distance % period;
    return lineShape([line], { ...paint, dash, dashOffset }, context);
  });
  return [...shapesFromStart, ...shapesFromMidway];
}

/** One shape that strokes all the lines, or no shape if nothing would show. */
function lineShape(
  lines: readonly Polyline[],
  paint: StrokePaint,
  context: PageContext,
): ShapeElement[] {
  const outline = lines.flatMap(({ pairs, isClosed }) => {
    // Simplifying shortens a line, which would move its dashes.
    const kept = paint.dash ? pairs : context.simplify(doubleLoneVertex(pairs));
    return isClosed ? ringOutline(kept) : lineOutline(kept);
  });
  return outline.length > 0 && paint.width > 0 ? [{ kind: 'shape', outline, stroke: paint }] : [];
}

/** Turns a single vertex into an edge of no length, so that its caps are drawn. */
function doubleLoneVertex(pairs: readonly number[]): readonly number[] {
  return pairs.length === 2 ? [...pairs, ...pairs] : pairs;
}
