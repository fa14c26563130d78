// A length on a map is either in pixels, and doubles when the sizing's scales do, or on the ground,
// and doubles with each zoom. One that does neither ignores the sizing.

import { type Box, boxAround, growBox, joinBoxes } from '../../geometry/box.js';
import { dotReach, outerHalfWidth } from '../../style/reach.js';
import type { SurfaceCall } from '../recording.js';
import type { Specimen } from '../specimen.js';
import { trialZooms, WIDE_VIEW_PX } from '../trial-views.js';

/** Growth is counted in doublings. A length that has a fixed part grows by less than 1. */
const MIN_GROWTH = 0.4;
const MAX_GROWTH = 1.6;
/** A line this thin may be meant as a hairline, if something else in the drawing is scaled. */
const HAIRLINE_PX = 1;
/** Smaller shapes are distorted by simplification, and larger ones may be cut off by the view. */
const SHAPE_RANGE_PX = { min: 4, max: WIDE_VIEW_PX / 4 };

const LENGTH_NAMES = ['size', 'widest line', 'largest dot', 'largest symbol'] as const;
type LengthName = (typeof LENGTH_NAMES)[number];

/** Some lengths of a drawing, in CSS pixels. One that the drawing lacks is 0. */
type Lengths = Record<LengthName, number>;

/** A drawing's lengths at one zoom, and what they become when one thing is doubled. */
interface Trial {
  readonly plain: Lengths;
  readonly scaled: Lengths;
  readonly zoomed: Lengths;
  readonly sharpened: Lengths;
}

/** Finds out whether a renderer's lengths in pixels are multiplied by the sizing's scales. */
export async function checkSizing(specimen: Specimen): Promise<string | undefined> {
  const scaledSpecimen = specimen.with({ scale: 2 });
  const sharpenedSpecimen = specimen.with({ pixelRatio: 2 });

  const trials: Trial[] = [];
  for (const zoom of trialZooms(specimen)) {
    trials.push({
      plain: await measure(specimen, zoom),
      scaled: await measure(scaledSpecimen, zoom),
      zoomed: await measure(specimen, zoom + 1),
      sharpened: await measure(sharpenedSpecimen, zoom),
    });
  }

  for (const name of LENGTH_NAMES) {
    const fault = findFault(name, trials);
    if (fault) return `does not follow the sizing: its ${name} ${fault}`;
  }
  return undefined;
}

/** A renderer may change its drawing at some zoom, so a fault has to show in every trial. */
function findFault(name: LengthName, allTrials: readonly Trial[]): string | undefined {
  const trials = allTrials.filter((trial) => canJudge(name, trial));
  if (trials.length === 0) return undefined;

  const growths = trials.map(({ plain, scaled, zoomed, sharpened }) => ({
    byScale: Math.log2(scaled[name] / plain[name]),
    byZoom: Math.max(0, Math.log2(zoomed[name] / plain[name])),
    byPixelRatio: Math.log2(sharpened[name] / plain[name]),
  }));

  if (growths.every(({ byScale, byZoom }) => byScale + byZoom < MIN_GROWTH)) {
    const scale = name === 'widest line' ? 'lineScale' : 'symbolScale';
    return `does not grow with the scales; multiply it by this.sizing.${scale}`;
  }
  if (growths.every(({ byScale }) => byScale > MAX_GROWTH)) {
    return 'is scaled twice; scaleStroke and scaleDot already multiply the lengths that they get';
  }
  if (growths.every(({ byPixelRatio }) => byPixelRatio > MIN_GROWTH)) {
    return 'grows with the pixel ratio; a surface takes CSS pixels';
  }
  return undefined;
}

function canJudge(name: LengthName, { plain, scaled }: Trial): boolean {
  const lengthPx = plain[name];
  if (name === 'size' || name === 'largest symbol') {
    return lengthPx >= SHAPE_RANGE_PX.min && lengthPx <= SHAPE_RANGE_PX.max;
  }
  if (name === 'widest line' && lengthPx <= HAIRLINE_PX && scaled[name] <= lengthPx) {
    const isAnythingScaled = LENGTH_NAMES.some((other) => scaled[other] > plain[other]);
    if (isAnythingScaled) return false;
  }
  return lengthPx > 0;
}

async function measure(specimen: Specimen, zoom: number): Promise<Lengths> {
  const { calls } = await specimen.record(specimen.viewAt(zoom, WIDE_VIEW_PX));

  let wholeBox = boxAround([]);
  let linePx = 0;
  let dotPx = 0;
  let symbolPx = 0;
  for (const call of calls) {
    const box = boxOf(call);
    wholeBox = joinBoxes(wholeBox, box);
    if (call.method === 'stroke') linePx = Math.max(linePx, 2 * outerHalfWidth(call.stroke));
    if (call.method === 'dot') dotPx = Math.max(dotPx, sizeOf(box));
    if (isSymbol(call)) symbolPx = Math.max(symbolPx, sizeOf(box));
  }
  return {
    size: sizeOf(wholeBox),
    'widest line': linePx,
    'largest dot': dotPx,
    'largest symbol': symbolPx,
  };
}

/** The box around what a call draws. It is inside out if that is nothing. */
function boxOf(call: SurfaceCall): Box {
  if (call.method === 'dot') return growBox(boxAround([call.center]), dotReach(call.dot));
  if (call.method === 'image') return boxAround(call.corners);
  if (!('path' in call)) return boxAround([]);

  const box = boxAround(call.path.parts().flat());
  return call.method === 'stroke' ? growBox(box, outerHalfWidth(call.stroke)) : box;
}

function isSymbol(call: SurfaceCall): boolean {
  if (call.method === 'image') return call.options?.anchor !== undefined;
  return 'path' in call && call.path.anchor !== undefined;
}

function sizeOf({ left, top, right, bottom }: Box): number {
  return Math.max(0, right - left, bottom - top);
}
