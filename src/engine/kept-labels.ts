import { RecentMap } from '../caching/recent-map.js';
import type { Candidates } from '../labels/candidates.js';
import type { Decisions } from '../labels/label-placer.js';
import type { Layer } from './layer.js';
import type { Warnings } from './warnings.js';

/** For each layer, over all zooms. A label takes about a kilobyte, or a few once it is shown. */
const MAX_LABELS_PER_LAYER = 8000;
/** A cell counts as this many more labels, so that the number of empty ones is bounded too. */
const LABELS_PER_CELL = 32;
/** Decisions are kept for this many zooms and bearings. */
const MAX_GRIDS = 8;

/** The labels of one layer in one cell. */
export interface LabelCell {
  readonly candidates: Candidates | undefined;
  readonly labelCount: number;
  /** What came up as they were gathered. It is reported for every picture that uses the cell. */
  readonly warnings: Warnings | undefined;
}

interface KeptDecisions {
  /** The layers whose labels competed, from the bottom up. */
  readonly layers: readonly Layer[];
  readonly decisions: Decisions;
}

/** What an engine keeps of labels between pictures. Nothing lives longer than its layer. */
export class KeptLabels {
  private readonly cells = new WeakMap<Layer, RecentMap<string, LabelCell>>();
  /** By the topmost layer with labels, and then by the grid's key. */
  private readonly decisions = new WeakMap<Layer, RecentMap<string, KeptDecisions>>();

  getCell(layer: Layer, key: string): LabelCell | undefined {
    return this.cells.get(layer)?.get(key);
  }

  keepCell(layer: Layer, key: string, cell: LabelCell): void {
    const cells = this.cells.get(layer) ?? new RecentMap(MAX_LABELS_PER_LAYER);
    this.cells.set(layer, cells);
    cells.set(key, cell, cell.labelCount + LABELS_PER_CELL);
  }

  /**
   * The decisions so far on the labels of some layers. They hold for every picture of the grid, so
   * the caller may add to them, but only what is certain.
   */
  decisionsFor(layers: readonly Layer[], gridKey: string): Decisions {
    const topLayer = layers[layers.length - 1];
    const byGrid = this.decisions.get(topLayer) ?? new RecentMap(MAX_GRIDS);
    this.decisions.set(topLayer, byGrid);

    const kept = byGrid.get(gridKey);
    const hasSameLayers =
      kept?.layers.length === layers.length && kept.layers.every((layer, i) => layer === layers[i]);
    if (hasSameLayers) return kept.decisions;

    const decisions: Decisions = new WeakMap();
    byGrid.set(gridKey, { layers, decisions });
    return decisions;
  }
}
