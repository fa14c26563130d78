// Stage 4 as the viewer runs it. It does not look far enough to be sure of the one right answer,
// but labels that it has placed stay put, so they don't flicker while panning.

import { type Box, growBox } from '../../geometry/box.js';
import type { View } from '../../geometry/view.js';
import type { Candidate } from '../../labels/candidates.js';
import { Collisions } from '../../labels/collisions.js';
import { type Decisions, placeLabels } from '../../labels/label-placer.js';
import type { DrawPass } from '../draw-pass.js';
import type { Layer } from '../layer.js';
import { asOneStep, type StepRunner } from '../steps.js';
import {
  collectPlacedLabels,
  findCandidates,
  inPlacingOrder,
  type PlacedLabels,
  reportCellWarnings,
} from './find-candidates.js';
import { LabelCells } from './gather-labels.js';
import { showsLabels } from './labelled-layers.js';

/** The options of `place`. */
export interface QuickPlacement {
  readonly pass: DrawPass;
  readonly layers: readonly Layer[];
  /** How far outside the box labels are needed too. */
  readonly marginPx: number;
  readonly run: StepRunner;
}

/** The labels of a map at one zoom and bearing, placed one region after another. */
export class QuickLabels {
  private readonly cells: LabelCells;
  private decisions: Decisions = new WeakMap();
  /** The last decision on each candidate, from any time before the latest restart. */
  private readonly earlierDecisions: Decisions = new WeakMap();
  /** The room taken by all the labels that have been placed. */
  private takenRoom = new Collisions();

  constructor(
    /** The view whose pixels the labels are in. */
    readonly baseView: View,
  ) {
    this.cells = new LabelCells(baseView);
  }

  /**
   * Has all labels compete for room again. Those of the steady layers are not gathered or laid out
   * again, and one whose fate is the same stays the same object, so it need not be painted again.
   */
  restart(steadyLayers: readonly Layer[]): void {
    this.cells.keepOnly(steadyLayers);
    this.decisions = new WeakMap();
    this.takenRoom = new Collisions();
  }

  /** The labels in and near a box. */
  async place(box: Box, options: QuickPlacement): Promise<PlacedLabels> {
    const { pass, marginPx, run } = options;
    const { cells, decisions, takenRoom } = this;
    const layers = options.layers.filter((layer) => showsLabels(pass, layer, this.baseView));

    const known = growBox(box, 2 * marginPx);
    const marginPxOf = (): number => -marginPx;
    const found = await findCandidates(known, { pass, cells, layers, marginPxOf, run });
    reportCellWarnings(pass, found);

    const candidates = inPlacingOrder(found);
    const placing = { known, wanted: box, decisions, settled: takenRoom, keepsChoices: true };
    await run(placeLabels(candidates, placing));
    this.keepUnchanged(candidates, decisions);
    return run(asOneStep(() => collectPlacedLabels(pass, found, decisions, known)));
  }

  /** Puts the earlier decisions in place of the new ones that say the same. */
  private keepUnchanged(candidates: readonly Candidate[], decisions: Decisions): void {
    for (const candidate of candidates) {
      const decision = decisions.get(candidate);
      if (!decision) continue;

      const earlier = this.earlierDecisions.get(candidate);
      const isSame = earlier && earlier.text === decision.text && earlier.icon === decision.icon;
      if (isSame) decisions.set(candidate, earlier);
      else if (decision.text ?? decision.icon) this.earlierDecisions.set(candidate, decision);
    }
  }
}
