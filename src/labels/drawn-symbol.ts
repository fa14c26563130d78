// A symbol that a renderer draws itself can take part in placing labels. It then stands in for a
// label's text: it has a site and takes room, but needs no layout.

import { type Box, growBox, joinBoxes } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import { CloseMeasuringSurface, MeasuringSurface } from '../surfaces/measuring-surface.js';
import type { Recording } from '../surfaces/recording-surface.js';
import type { Lettering } from '../surfaces/surface.js';
import type { Choice } from './choice.js';
import { ORIGIN } from './part-geometry.js';

/** Smooth edges reach this far beyond a drawing. */
const SMOOTHING_PX = 1;

/** A drawing that wants room among the labels. */
export interface DrawnSymbol {
  /** Where it is fixed to the map. */
  readonly site: Pixel;
  /** What it keeps clear. */
  readonly room: Box;
  /** A box around both its room and its drawing. */
  readonly reach: Box;
  /** How to paint it. A symbol that reserves its room has none: it is painted with its feature. */
  readonly lettering: Lettering | undefined;
}

/** Gives `undefined` if nothing was drawn. */
export function makeDrawnSymbol(
  { paint, anchor }: Recording,
  { paddingPx, isReserved }: { readonly paddingPx: number; readonly isReserved: boolean },
): DrawnSymbol | undefined {
  const close = new CloseMeasuringSurface();
  const safe = new MeasuringSurface();
  paint(close, ORIGIN);
  paint(safe, ORIGIN);
  if (!close.box || !safe.box) return undefined;

  const room = growBox(close.box, paddingPx);
  const box = growBox(safe.box, SMOOTHING_PX);
  const site = anchor ?? { x: (room.left + room.right) / 2, y: (room.top + room.bottom) / 2 };
  const lettering = isReserved ? undefined : { anchor: site, box, turns: false, paint };
  return { site, room, reach: joinBoxes(room, box), lettering };
}

/** The one way to place a symbol. */
export function choiceOfSymbol({ room, reach }: DrawnSymbol): Choice {
  return { text: { spaces: [room], drawnBox: reach, marks: () => [], turns: false } };
}

/** Whether a symbol takes its room before the labels of all layers. */
export function reservesRoom(symbol: DrawnSymbol | undefined): boolean {
  return symbol !== undefined && symbol.lettering === undefined;
}
