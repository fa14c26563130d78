// Stretches an icon as a nine-patch image is stretched, one axis at a time. The image is cut into
// slices: those in its stretch zones grow to fill the target, and the others keep their size.

import { IMAGE_PADDING } from './padded-images.js';

/** A slice that is squeezed to fewer pixels than this for each of the image's is left out. */
const MIN_SLICE_SCALE = 1e-6;

/** A range along one axis. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Ranges of an image's pixels, each as its start and end, as a MapLibre sprite gives them. */
type StretchZones = readonly (readonly number[])[];

/** The horizontal or vertical axis of an icon. */
export interface IconAxis {
  /** The image's width or height, in its own pixels. */
  readonly size: number;
  /** The ranges that may stretch. With none, the whole image stretches evenly. */
  readonly stretchZones: StretchZones | undefined;
  /** The range of the image's pixels that has to cover `target`. */
  readonly content: Span;
  /** In CSS pixels from the icon's anchor, before the icon is scaled. */
  readonly target: Span;
}

/** A column or row of an icon. Its spans are in CSS pixels from the icon's anchor. */
export interface Slice {
  /** Where the slice is drawn. */
  readonly visible: Span;
  /** Where the whole padded image would lie if all of it were scaled as this slice is. */
  readonly wholeImage: Span;
}

/** Cuts one axis of an icon into slices. `pixelRatio` is the image's pixels to a CSS pixel. */
export function sliceAxis(axis: IconAxis, scale: number, pixelRatio: number): Slice[] {
  const paddedStart = -IMAGE_PADDING;
  const paddedEnd = axis.size + IMAGE_PADDING;
  const zones = axis.stretchZones ?? [[paddedStart, paddedEnd]];
  const toTarget = makeStretchMapping(axis, zones, scale, pixelRatio);
  const cuts = [...new Set([paddedStart, ...zones.flat(), paddedEnd])];

  const slices: Slice[] = [];
  for (let i = 1; i < cuts.length; i++) {
    const from = cuts[i - 1];
    const to = cuts[i];
    const visible = { start: toTarget(from), end: toTarget(to) };
    const sliceScale = (visible.end - visible.start) / (to - from);
    if (sliceScale > MIN_SLICE_SCALE) {
      const start = visible.start + (paddedStart - from) * sliceScale;
      const end = visible.start + (paddedEnd - from) * sliceScale;
      slices.push({ visible, wholeImage: { start, end } });
    }
  }
  return slices;
}

/** Makes the function from a position in the image's pixels to CSS pixels from the anchor. */
function makeStretchMapping(
  { content, target }: IconAxis,
  zones: StretchZones,
  scale: number,
  pixelRatio: number,
): (position: number) => number {
  const stretchableBeforeContent = stretchableBefore(content.start, zones);
  const stretchableInContent = stretchableBefore(content.end, zones) - stretchableBeforeContent;
  const fixedLengthPx = (content.end - content.start - stretchableInContent) / pixelRatio;

  // The target is never scaled so small that the fixed slices would not fit in it.
  const targetLengthPx = target.end - target.start;
  const minScale = fixedLengthPx / targetLengthPx || 0;
  const targetScale = Math.max(scale, minScale);
  const stretchedLengthPx = targetLengthPx * targetScale - fixedLengthPx;

  return (position) => {
    // The pixels from the content's start to the position are of two kinds.
    const stretchable = stretchableBefore(position, zones) - stretchableBeforeContent;
    const fixed = position - content.start - stretchable;

    const stretchedPx = (stretchable / (stretchableInContent || 1)) * stretchedLengthPx;
    return target.start * targetScale + fixed / pixelRatio + stretchedPx;
  };
}

/** How many of the image's pixels before a position are in stretch zones. */
function stretchableBefore(position: number, zones: StretchZones): number {
  let total = 0;
  for (const [start, end] of zones) {
    const clamped = Math.max(start, Math.min(end, position));
    total = total + clamped - start;
  }
  return total;
}
