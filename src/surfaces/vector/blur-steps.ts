import type { Rgba } from '../../style/color.js';
import type { PageContext } from './page-context.js';
import { withAlpha } from './translucency.js';

const MAX_STEPS = 8;
/** A blur up to this width only antialiases an edge, which an SVG or PDF viewer does anyway. */
const ANTIALIASING_PX = 1;

/** One of the copies of a shape that together imitate a blurred edge. */
export interface BlurStep {
  /** How far inside the shape's edge this copy's edge is, in CSS pixels. */
  readonly inset: number;
  readonly color: Rgba;
}

/**
 * Imitates an edge that fades inwards over `blur` pixels, by a stack of ever smaller translucent
 * copies of the shape, outermost first. With no blur, there is one step, which is the shape itself.
 */
export function blurSteps(color: Rgba, blur: number, context: PageContext): BlurStep[] {
  let stepCount = 1;
  if (blur > ANTIALIASING_PX) {
    context.warnOfApproximation('a blur', 'steps');
    stepCount = Math.min(MAX_STEPS, Math.ceil(blur * context.pixelRatio));
  }

  const alpha = color[3];
  const steps: BlurStep[] = [];
  for (let i = 0; i < stepCount; i++) {
    const inset = (blur * (i + 0.5)) / stepCount;
    // Blended over the steps before it, this raises the total alpha by `alpha / stepCount`.
    const stepAlpha = alpha / (stepCount - i * alpha);
    steps.push({ inset, color: withAlpha(color, stepAlpha) });
  }
  return steps;
}
