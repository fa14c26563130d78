import { checkAmount } from '../../style/amount.js';
import type { Rgba } from '../../style/color.js';
import { DEFAULT_RADIUS_PX, type Dot } from '../../style/style.js';
import { blurSteps } from './blur-steps.js';
import type { PageContext } from './page-context.js';
import type { ShapeElement, StrokePaint } from './page.js';
import { withAlpha } from './translucency.js';

/** A dot with its defaults filled in: a disc, and a ring around the outside of it. */
interface ResolvedDot {
  readonly color: Rgba;
  /** It is 0 if the dot has no ring. */
  readonly ringWidth: number;
  readonly ringColor: Rgba;
  /** The radius of the disc. */
  readonly radius: number;
  readonly blur: number;
}

/** The circles that draw a dot, centred on the origin. */
export function dotElements(style: Dot, context: PageContext): ShapeElement[] {
  const dot = resolveDot(style, context);
  const { radius, color, ringWidth, ringColor, blur } = dot;

  // An opaque, sharp ring hides the fill beneath it, so one circle can be both disc and ring.
  const hasOpaqueRing = ringWidth > 0 && ringColor[3] === 1;
  if (hasOpaqueRing && blur === 0) {
    const stroke = ringPaint(ringColor, ringWidth);
    return [{ kind: 'shape', outline: radius + ringWidth / 2, fill: color, stroke }];
  }
  return [...discElements(dot, context), ...ringElements(dot, context)];
}

function resolveDot(style: Dot, context: PageContext): ResolvedDot {
  const { radius = DEFAULT_RADIUS_PX, color, opacity, stroke, blur = 0 } = style;
  return {
    color: context.resolveColor(color, opacity),
    ringWidth: stroke ? checkAmount(stroke.width ?? 1, "a dot's stroke width") : 0,
    ringColor: context.resolveColor(stroke?.color, stroke?.opacity),
    radius: checkAmount(radius, "a dot's radius"),
    blur,
  };
}

function discElements(dot: ResolvedDot, context: PageContext): ShapeElement[] {
  const { radius, color, ringWidth, blur } = dot;

  // A dot that is smaller than its blur has room for only a share of the fade, so it never reaches
  // its full colour. The fade follows the smoothstep curve, 3t² − 2t³.
  const share = ringWidth === 0 && blur > radius ? radius / blur : 1;
  const centerAlpha = color[3] * share * share * (3 - 2 * share);

  const discs: ShapeElement[] = [];
  for (const step of blurSteps(withAlpha(color, centerAlpha), blur * share, context)) {
    if (step.inset < radius && step.color[3] > 0) {
      discs.push({ kind: 'shape', outline: radius - step.inset, fill: step.color });
    }
  }
  return discs;
}

function ringElements(dot: ResolvedDot, context: PageContext): ShapeElement[] {
  const { radius, ringWidth, ringColor, blur } = dot;

  const rings: ShapeElement[] = [];
  for (const { inset, color } of blurSteps(ringColor, blur, context)) {
    // The ring fades in where the disc fades out, so a blur makes it start inside the disc.
    const innerRadius = Math.max(0, radius - blur + inset);
    const outerRadius = radius + ringWidth - inset;
    if (ringWidth > 0 && outerRadius > innerRadius) {
      const stroke = ringPaint(color, outerRadius - innerRadius);
      rings.push({ kind: 'shape', outline: (innerRadius + outerRadius) / 2, stroke });
    }
  }
  return rings;
}

function ringPaint(color: Rgba, width: number): StrokePaint {
  return { color, width, cap: 'butt', join: 'round' };
}
