// Stage 3: gather the candidates for labels, cell by cell. A cell depends on its own layer and on
// no other, so the engine keeps it for later images, tiles and pans.

import type { Box } from '../../geometry/box.js';
import type { View } from '../../geometry/view.js';
import { Candidates } from '../../labels/candidates.js';
import { Layouts } from '../../labels/layouts.js';
import type { DrawPass } from '../draw-pass.js';
import type { LabelCell } from '../kept-labels.js';
import type { Layer } from '../layer.js';
import { asOneStep, type StepRunner } from '../steps.js';
import { mayKeepResults } from '../user-code.js';
import { type CellAddress, CellGrid } from './cell-grid.js';
import { findFeatures } from './find-features.js';
import { proposeLabels } from './propose-labels.js';

/** Most cells of most of a style's layers are this one. */
const EMPTY_CELL: LabelCell = Object.freeze({
  candidates: undefined,
  labelCount: 0,
  warnings: undefined,
});

/** The layer to gather from, and how to run the work. */
export interface GatherOptions {
  readonly pass: DrawPass;
  readonly layer: Layer;
  readonly run: StepRunner;
}

/**
 * The cells that one placement of labels works with. It holds on to each of them, so that it sees
 * the same candidates throughout, whatever the engine keeps or drops in the meantime.
 */
export class LabelCells {
  readonly grid: CellGrid;
  /** Whether later pictures would find the same in all the cells so far. */
  areAllReusable = true;
  private readonly cellsByLayer = new Map<Layer, Map<string, LabelCell>>();

  constructor(baseView: View) {
    this.grid = new CellGrid(baseView);
  }

  /** Lets go of the cells of all layers but some. */
  keepOnly(layers: readonly Layer[]): void {
    for (const layer of this.cellsByLayer.keys()) {
      if (!layers.includes(layer)) this.cellsByLayer.delete(layer);
    }
  }

  /** The cells of a layer that overlap a box. */
  async gather(box: Box, options: GatherOptions): Promise<LabelCell[]> {
    const { pass, layer } = options;
    const held = this.cellsByLayer.get(layer) ?? new Map<string, LabelCell>();
    this.cellsByLayer.set(layer, held);
    const keptLabels = mayKeepResults(pass, layer) ? pass.engine.caches.keptLabels : undefined;

    // Most cells are there already, and are taken with no promise of their own.
    const addresses = this.grid.addressesIn(box, layer);
    const making: Promise<unknown>[] = [];
    for (const address of addresses) {
      const cell = held.get(address.key) ?? keptLabels?.getCell(layer, keyToKeep(address, pass));
      if (cell) {
        held.set(address.key, cell);
        continue;
      }
      making.push(this.makeAndKeep(address, options).then((made) => held.set(address.key, made)));
    }
    if (making.length > 0) await Promise.all(making);
    return addresses.map(({ key }) => held.get(key)!);
  }

  private async makeAndKeep(address: CellAddress, options: GatherOptions): Promise<LabelCell> {
    const { pass, layer } = options;
    const { keptLabels } = pass.engine.caches;
    const mayKeep = mayKeepResults(pass, layer);

    const cellPass = pass.branch();
    const cell = await this.makeCell(address, { ...options, pass: cellPass });
    pass.missedImages += cellPass.missedImages;
    pass.dependsOnTime ||= cellPass.dependsOnTime;

    const holdsForLater = cellPass.loadedEverything && !cellPass.dependsOnTime;
    if (mayKeep && holdsForLater) keptLabels.keepCell(layer, keyToKeep(address, pass), cell);
    else this.areAllReusable = false;
    return cell;
  }

  private async makeCell(
    address: CellAddress,
    { pass, layer, run }: GatherOptions,
  ): Promise<LabelCell> {
    const { grid } = this;
    const { caches, sizing } = pass.engine;
    const { typesetter, paddedImages } = caches;

    const cellView = grid.viewOf(address);
    const found = await findFeatures(pass, layer, cellView);
    if (found.length === 0 && pass.warnings.isEmpty) return EMPTY_CELL;

    const batches = found.map((batch) => grid.toBaseView(batch, cellView));
    const proposals = await run(proposeLabels(pass, layer, batches));
    if (proposals.length > 0) {
      await typesetter.prepare(new Set(proposals.map(({ label }) => label)));
    }

    const earlier = caches.earlierLayoutsOf(layer);
    const layouts = new Layouts({ typesetter, paddedImages, scales: sizing }, earlier);
    const findCandidates = (): Candidates =>
      new Candidates(proposals, grid.cellAt(address), layouts);
    const candidates = await run(asOneStep(findCandidates));
    return { candidates, labelCount: proposals.length, warnings: pass.warnings };
  }
}

/** A label holds its feature, for picking, and the feature may have only some properties. */
function keyToKeep({ key }: CellAddress, pass: DrawPass): string {
  return pass.queryContext.wantsAllProperties ? `${key} all` : key;
}
