// Stage 4: decide which candidates for labels are shown. labels/label-placer.ts has the rule; this
// file feeds it the candidates of a large enough part of the map.

import { type Box, growBox } from '../../geometry/box.js';
import { Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import { Collisions } from '../../labels/collisions.js';
import { type Decisions, placeLabels, SIDES } from '../../labels/label-placer.js';
import type { DrawPass } from '../draw-pass.js';
import type { Layer } from '../layer.js';
import { runToEnd } from '../steps.js';
import {
  collectPlacedLabels,
  findCandidates,
  inPlacingOrder,
  type LayerCandidates,
  type PlacedLabels,
  reportCellWarnings,
} from './find-candidates.js';
import { LabelCells } from './gather-labels.js';
import { reachBeyondCellPx, showsLabels } from './labelled-layers.js';

/** Halos and the tails of letters may show this far outside the room that a label takes. */
const OVERHANG_PX = 16;
/** How far beyond the image the first try looks for labels that compete with those in it. */
const FIRST_MARGIN_PX = 112;
/**
 * One label can hide a second, which would have hidden a third. Such chains are cut this far out.
 */
const MAX_MARGIN_PX = 16_384;

/** A margin in CSS pixels for each side of a box. */
type Margins = Record<keyof Box, number>;

/**
 * What a view shows, in pixels from the corner of the world. Labels are placed in those pixels, so
 * that rounding errors are the same in every view at a zoom and bearing, and so is every decision.
 */
export function boxInWorldPixels({ transform, width, height }: View): Box {
  const { dx, dy } = transform;
  return { left: -dx, top: -dy, right: width - dx, bottom: height - dy };
}

/**
 * The labels that would show in a view if the whole map were labelled at once, in world pixels. The
 * margin around the view is doubled, side by side, until nothing beyond it can change the result.
 */
export async function placeLabelsExactly(
  pass: DrawPass,
  sceneLayers: readonly Layer[],
  view: View,
): Promise<PlacedLabels> {
  const { transform } = view;
  const layers = sceneLayers.filter((layer) => showsLabels(pass, layer, view));
  if (layers.length === 0) return new Map();

  const { sizing, caches } = pass.engine;
  const { textScale } = sizing;
  const baseView = view.with({ transform: new Transform(transform.a, transform.b, 0, 0) });
  const cells = new LabelCells(baseView);
  const marginPxOf = (layer: Layer): number => reachBeyondCellPx(pass, layer, cells.grid, view);
  const search = { pass, cells, layers, marginPxOf, run: runToEnd };

  const wanted = growBox(boxInWorldPixels(view), OVERHANG_PX * textScale);
  const firstPx = FIRST_MARGIN_PX * textScale;
  let margins: Margins = { left: firstPx, top: firstPx, right: firstPx, bottom: firstPx };
  const ownDecisions: Decisions = new WeakMap();

  for (let round = 1; ; round++) {
    const known = addMargins(wanted, margins);
    const found = await findCandidates(known, search);
    // How many more rounds it takes depends on what earlier pictures have decided.
    if (round === 1) reportCellWarnings(pass, found);

    const givesUp =
      Math.max(margins.left, margins.top, margins.right, margins.bottom) >= MAX_MARGIN_PX;
    if (givesUp) return placeWithoutDoubting(pass, found, { known, wanted });

    const decisions = cells.areAllReusable
      ? caches.keptLabels.decisionsFor(layers, cells.grid.key)
      : ownDecisions;
    const placing = placeLabels(inPlacingOrder(found), { known, wanted, decisions });
    const doubtfulSides = runToEnd(placing);
    if (doubtfulSides === 0) return collectPlacedLabels(pass, found, decisions, wanted);
    margins = doubleMargins(margins, doubtfulSides);
  }
}

/** Decides all the labels as if there were none beyond the known box. */
function placeWithoutDoubting(
  pass: DrawPass,
  found: readonly LayerCandidates[],
  { known, wanted }: { known: Box; wanted: Box },
): PlacedLabels {
  pass.warnings.once(
    `labels crowd each other out for over ${MAX_MARGIN_PX} px, ` +
      "so some may be cut at the image's edge",
  );

  const decisions: Decisions = new WeakMap();
  const settled = new Collisions();
  runToEnd(placeLabels(inPlacingOrder(found), { known, wanted, decisions, settled }));
  return collectPlacedLabels(pass, found, decisions, wanted);
}

function addMargins(box: Box, margins: Margins): Box {
  return {
    left: box.left - margins.left,
    top: box.top - margins.top,
    right: box.right + margins.right,
    bottom: box.bottom + margins.bottom,
  };
}

/** Doubles the margin on each side whose bit of `SIDES` is set. */
function doubleMargins({ left, top, right, bottom }: Margins, sides: number): Margins {
  return {
    left: sides & SIDES.left ? 2 * left : left,
    top: sides & SIDES.top ? 2 * top : top,
    right: sides & SIDES.right ? 2 * right : right,
    bottom: sides & SIDES.bottom ? 2 * bottom : bottom,
  };
}
