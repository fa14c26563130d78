import { largest } from '../../../features/extremes.js';
import { ANTIALIAS_PX } from '../../engine/stages/measure-reach.js';
import { type Box, growBox } from '../../geometry/box.js';
import type { Recording } from '../recording.js';
import type { Specimen } from '../specimen.js';
import { trialZooms } from '../trial-views.js';

/** How far beyond the stated reach a drawing is looked for. */
const STRIP_PX = 4096;
/** A greater reach than this is taken on trust. */
const MAX_REACH_PX = 100_000;
/** A reach in ground units is worked out for one latitude, and is a little off at the next. */
const SLACK_SHARE = 0.02;
/** A guess in pixels fails only when the feature is large, so a reach is also tried zoomed in. */
const EXTRA_ZOOM = 4;
const LARGE_SCALE = 2;
/** An animated renderer is also tried at these times, which suit no one period. */
const TIMES_MS = [190, 480, 730, 970, 1430, 1960, 2900, 4850];

/** Finds out whether a renderer draws beyond the reach that it states, if it states one. */
export async function checkReach(specimen: Specimen): Promise<string | undefined> {
  const usualZooms = trialZooms(specimen);
  const zooms = [...usualZooms, largest(usualZooms) + EXTRA_ZOOM];

  const variants = new Map([
    ['', specimen],
    [`, with the sizing's scales at ${LARGE_SCALE}`, specimen.with({ scale: LARGE_SCALE })],
  ]);
  if (specimen.isAnimated) {
    TIMES_MS.forEach((timeMs) => variants.set(` and ${timeMs} ms`, specimen.with({ timeMs })));
  }

  for (const [condition, variant] of variants) {
    for (const zoom of zooms) {
      const fault = await checkAtZoom(variant, zoom);
      if (fault) return `${fault}, at zoom ${zoom}${condition}; correct reach(), or remove it`;
    }
  }
  return undefined;
}

async function checkAtZoom(specimen: Specimen, zoom: number): Promise<string | undefined> {
  const view = specimen.viewAt(zoom);
  const reachPx = await specimen.statedReachPx(view);
  if (reachPx === undefined || reachPx > MAX_REACH_PX) return undefined;
  if (!(reachPx >= 0)) return `has a reach of ${reachPx}, which is not a number from 0 up`;

  const allowedPx = reachPx * (1 + SLACK_SHARE) + ANTIALIAS_PX;
  const allowedBox = growBox(specimen.boundsIn(view), allowedPx);

  let excessPx = 0;
  for (const [side, strip] of stripsAround(allowedBox)) {
    // Each strip is drawn as a view of its own, since a renderer may draw only what is in view.
    const stripView = view.crop(strip);
    const recording = await specimen.record(stripView);
    excessPx = Math.max(excessPx, measureDepth(recording, stripView.pixelBox(), side));
  }
  if (excessPx === 0) return undefined;

  const drawnPx = Math.round(allowedPx + excessPx);
  const statedPx = Number(reachPx.toFixed(1));
  return `is drawn about ${drawnPx} px beyond its bounds, but its reach is ${statedPx} px`;
}

/** A strip outside each side of a box, with the name of the strip's side that faces the box. */
function stripsAround(box: Box): [innerSide: keyof Box, strip: Box][] {
  const outer = growBox(box, STRIP_PX);
  return [
    ['right', { ...outer, right: box.left }],
    ['left', { ...outer, left: box.right }],
    ['bottom', { ...outer, bottom: box.top }],
    ['top', { ...outer, top: box.bottom }],
  ];
}

/** How far a drawing goes into a strip from one of its sides. It is found by bisection. */
function measureDepth(recording: Recording, strip: Box, side: keyof Box): number {
  if (!recording.touches(strip)) return 0;

  const direction = side === 'left' || side === 'top' ? 1 : -1;
  let touchedPx = 0;
  let clearPx = STRIP_PX;
  while (clearPx - touchedPx > 0.25) {
    const depthPx = (touchedPx + clearPx) / 2;
    const rest = { ...strip, [side]: strip[side] + direction * depthPx };
    if (recording.touches(rest)) touchedPx = depthPx;
    else clearPx = depthPx;
  }
  return clearPx;
}
