import type { Layer } from '../../engine/layer.js';
import {
  collectPlacedLabels,
  findCandidates,
  inPlacingOrder,
  type LayerCandidates,
  type PlacedLabels,
  reportCellWarnings,
} from '../../engine/stages/find-candidates.js';
import { LabelCells } from '../../engine/stages/gather-labels.js';
import type { QuickPlacement } from '../../engine/stages/place-labels-quickly.js';
import { type Box, growBox } from '../../geometry/box.js';
import type { View } from '../../geometry/view.js';
import { Collisions } from '../../labels/collisions.js';
import { type Decisions, placeLabels } from '../../labels/label-placer.js';

/**
 * Places labels again and again, on a map where those of some layers move. The other layers' labels
 * are gathered and laid out only once, and then merely compete for room again. One whose fate is
 * the same as last time stays the same object, so it is not painted again either.
 */
export class MovingLabels {
  private readonly steadyCells: LabelCells;
  private lastDecisions: Decisions = new WeakMap();

  constructor(
    private readonly baseView: View,
    private readonly movingLayers: readonly Layer[],
  ) {
    this.steadyCells = new LabelCells(baseView);
  }

  /** The labels in and near a box, at the time of the options' pass. */
  async place(box: Box, options: QuickPlacement): Promise<PlacedLabels> {
    const { pass, layers, marginPx, run } = options;
    const known = growBox(box, 2 * marginPx);
    const search = { pass, run, marginPxOf: () => -marginPx };
    const steadyLayers = layers.filter((layer) => !this.movingLayers.includes(layer));
    const movingCells = new LabelCells(this.baseView);
    const [steady, moving] = await Promise.all([
      findCandidates(known, { ...search, layers: steadyLayers, cells: this.steadyCells }),
      findCandidates(known, { ...search, layers: this.movingLayers, cells: movingCells }),
    ]);
    const found = [...steady, ...moving];
    found.sort((a, b) => layers.indexOf(a.layer) - layers.indexOf(b.layer));
    reportCellWarnings(pass, found);

    const decisions: Decisions = new WeakMap();
    const settled = new Collisions();
    const placing = { known, wanted: box, decisions, settled, keepsChoices: true };
    await run(placeLabels(inPlacingOrder(found), placing));
    this.keepUnchanged(steady, decisions);
    return collectPlacedLabels(pass, found, decisions, known);
  }

  /** Puts the last decisions in place of the new ones that say the same. */
  private keepUnchanged(steady: readonly LayerCandidates[], decisions: Decisions): void {
    for (const candidate of inPlacingOrder(steady)) {
      const last = this.lastDecisions.get(candidate);
      const decision = decisions.get(candidate);
      if (!last || !decision) continue;
      if (last.text === decision.text && last.icon === decision.icon) {
        decisions.set(candidate, last);
      }
    }
    this.lastDecisions = decisions;
  }
}
