import { type Box, growBox, overlapOf } from '../../geometry/box.js';
import type { Path } from '../../geometry/path.js';
import type { Rgba } from '../../style/color.js';
import type { Segment } from '../../style/font.js';
import { gradientColors } from '../../style/gradient.js';
import { type GradientShading, type HatchShading, isHatching, type Shading } from '../shading.js';
import { lineOutline } from './outline.js';
import type { PageContext } from './page-context.js';
import type { GradientStop, PageElement, StrokePaint } from './page.js';
import { withAlpha } from './translucency.js';

/** A fade that changes both colour and alpha is cut into this many steps. */
const STEPS_PER_FADE = 16;

/** The elements that fill what is in `box` of a path with a gradient or with hatching. */
export function shadingElements(
  path: Path,
  shading: Shading,
  box: Box,
  context: PageContext,
): PageElement[] {
  const outline = context.polygonOutline(path, box);
  if (outline.length === 0) return [];

  const shownBox = overlapOf(growBox(path.pixelBox(), 1), box);
  if (isHatching(shading)) {
    const lines = hatchLines(shading, shownBox, context);
    return lines.length > 0 ? [{ kind: 'group', elements: lines, clip: outline }] : [];
  }

  const { kind, toPixels } = shading;
  const start = toPixels.apply(0, 0);
  const end = toPixels.apply(1, 0);
  const gradient = { kind, start, end, stops: fileStops(shading, context), box: shownBox };
  return [{ kind: 'shape', outline, gradient }];
}

/** One shape that strokes all the lines that cross a box, or no shape if none does. */
function hatchLines(hatching: HatchShading, box: Box, context: PageContext): PageElement[] {
  const { kind, toPixels, lineShare } = hatching;
  const { left, top, right, bottom } = toPixels.inverse().applyToBox(box);
  const outline: Segment[] = [];
  const addLine = (ends: number[]): void => {
    outline.push(lineOutline(toPixels.applyToPairs(ends, 0, ends.length))[0]);
  };

  const halfWidth = lineShare / 2;
  for (let u = Math.ceil(left - halfWidth); u <= right + halfWidth; u++) {
    addLine([u, top, u, bottom]);
  }
  if (kind === 'crossHatch') {
    for (let v = Math.ceil(top - halfWidth); v <= bottom + halfWidth; v++) {
      addLine([left, v, right, v]);
    }
  }

  const stroke: StrokePaint = {
    color: context.resolveColor(hatching.color, hatching.opacity),
    width: lineShare * toPixels.scale,
    cap: 'butt',
    join: 'round',
  };
  return outline.length > 0 ? [{ kind: 'shape', outline, stroke }] : [];
}

/**
 * A gradient's stops, from exactly 0 to exactly 1. Burin mixes premultiplied colours, but SVG and
 * PDF mix colour and alpha apart, so stops are added where that would make a difference.
 */
function fileStops({ stops, opacity }: GradientShading, context: PageContext): GradientStop[] {
  const given = stops.map(([value, color]) => ({
    value,
    color: context.resolveColor(color, opacity),
  }));
  const first = given[0];
  const last = given[given.length - 1];
  if (first.value > 0) given.unshift({ ...first, value: 0 });
  if (last.value < 1) given.push({ ...last, value: 1 });

  const fades = given.slice(1).flatMap((to, i) => fadeStops(given[i], to));
  return fades.filter((stop, i) => i === 0 || !isSameStop(stop, fades[i - 1]));
}

/** The stops from one to the next, including both. */
function fadeStops(from: GradientStop, to: GradientStop): GradientStop[] {
  const fromAlpha = from.color[3];
  const toAlpha = to.color[3];
  const isSameHue = isSameColor(withAlpha(from.color, toAlpha), to.color);
  if (fromAlpha === toAlpha || from.value === to.value || isSameHue) return [from, to];

  // A colour that cannot be seen must not tint the other.
  if (fromAlpha === 0) return [{ ...from, color: withAlpha(to.color, 0) }, to];
  if (toAlpha === 0) return [from, { ...to, color: withAlpha(from.color, 0) }];

  const colorAt = gradientColors([
    [0, from.color],
    [1, to.color],
  ]);
  const steps = [from];
  for (let step = 1; step < STEPS_PER_FADE; step++) {
    const share = step / STEPS_PER_FADE;
    steps.push({ value: from.value + share * (to.value - from.value), color: colorAt(share) });
  }
  return [...steps, to];
}

function isSameStop(one: GradientStop, other: GradientStop): boolean {
  return one.value === other.value && isSameColor(one.color, other.color);
}

function isSameColor(one: Rgba, other: Rgba): boolean {
  return one.every((channel, i) => channel === other[i]);
}
