// Stage 3: gather the candidates for labels.
//
// The map is divided into square cells, which match the vector tiles of the zoom. Each cell's
// candidates are worked out from a view of that cell alone, so they are the same whichever image
// or tile is being drawn. That is what keeps a label whole across the edge of two tiles.

import { WORLD_SIZE } from '../../geometry/mercator.js';
import type { Box } from '../../geometry/box.js';
import { Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import { wholeZoom } from '../../geometry/zoom.js';
import { Candidates, type Cell } from '../../labels/candidates.js';
import type { Layouts } from '../../labels/layouts.js';
import type { Proposal } from '../../labels/proposal.js';
import type { Batch } from '../../sources/source.js';
import type { AnyFeature } from '../coverage.js';
import type { DrawPass } from '../draw-pass.js';
import type { Layer } from '../layer.js';
import { asOneStep, type StepRunner } from '../steps.js';
import { findFeatures } from './find-features.js';
import { proposeLabels } from './propose-labels.js';

/**
 * Past a source's `maxzoom`, one tile covers many cells, and each would run the style over the
 * whole tile. So cells grow along with the tile, by up to this many zoom levels.
 */
const MAX_CELL_GROWTH_LEVELS = 3;

/** A site on the edge between two cells goes to the second, despite rounding errors this large. */
const EDGE_TOLERANCE = 1e-7;

/** Where a cell lies. */
interface CellAddress {
  readonly column: number;
  readonly row: number;
  /** The side of each cell, in world units. */
  readonly side: number;
}

/** The layer to gather from, and how to run the work. */
export interface GatherOptions {
  readonly pass: DrawPass;
  readonly layer: Layer;
  /** The layer's place in the scene, from the bottom. */
  readonly layerIndex: number;
  readonly run: StepRunner;
}

/** The candidates of each layer in each cell, gathered when they are first needed. */
export class LabelCells {
  private readonly cells = new Map<string, Candidates>();
  private readonly pixelsToWorld: Transform;

  constructor(
    /** The view whose pixels the candidates are in. */
    private readonly baseView: View,
    private readonly layouts: Layouts,
  ) {
    this.pixelsToWorld = baseView.transform.inverse();
  }

  get size(): number {
    return this.cells.size;
  }

  /** The candidates of a layer in each cell that overlaps a box. */
  async gather(box: Box, { pass, layer, layerIndex, run }: GatherOptions): Promise<Candidates[]> {
    const keyOf = ({ column, row }: CellAddress): string => `${layerIndex} ${column},${row}`;
    const addresses = this.addressesIn(box, layer);
    const missing = addresses.filter((address) => !this.cells.has(keyOf(address)));

    const loading = missing.map((address) => this.findFeaturesIn(address, pass, layer));
    const batchesByCell = await Promise.all(loading);

    const proposalsByCell: Proposal[][] = [];
    for (const batches of batchesByCell) {
      const proposals = await run(proposeLabels(pass, layer, batches));
      proposalsByCell.push(proposals);
    }

    const labels = new Set(proposalsByCell.flat().map(({ label }) => label));
    await this.layouts.context.typesetter.prepare(labels);

    for (const [i, address] of missing.entries()) {
      const findCandidates = (): Candidates =>
        new Candidates(proposalsByCell[i], this.cellAt(address), layerIndex, this.layouts);
      const candidates = await run(asOneStep(findCandidates));
      this.cells.set(keyOf(address), candidates);
    }
    return addresses.map((address) => this.cells.get(keyOf(address))!);
  }

  private addressesIn(box: Box, layer: Layer): CellAddress[] {
    const viewLevel = wholeZoom(this.baseView.zoom);
    const tileLevel = Math.min(viewLevel, layer.source.finestLevelIn(this.baseView));
    const cellLevel = Math.max(viewLevel - MAX_CELL_GROWTH_LEVELS, tileLevel);
    const side = WORLD_SIZE / 2 ** cellLevel;

    const { left, top, right, bottom } = this.pixelsToWorld.applyToBox(box);
    const addresses: CellAddress[] = [];
    for (let row = Math.floor(top / side); row * side <= bottom; row++) {
      for (let column = Math.floor(left / side); column * side <= right; column++) {
        addresses.push({ column, row, side });
      }
    }
    return addresses;
  }

  /** Searches with an upright view of just the cell, and gives the result in the base view. */
  private async findFeaturesIn(
    { column, row, side }: CellAddress,
    pass: DrawPass,
    layer: Layer,
  ): Promise<Batch<AnyFeature>[]> {
    const { baseView } = this;
    const scale = 2 ** baseView.zoom;
    const sidePx = side * scale;
    const cellView = baseView.with({
      width: sidePx,
      height: sidePx,
      bearing: 0,
      transform: new Transform(scale, 0, -column * sidePx, -row * sidePx),
    });
    const cellToBase = baseView.transform.after(cellView.transform.inverse());

    const batches = await findFeatures(pass, layer, cellView);
    return batches.map((batch) => {
      const transform = cellToBase.after(batch.view.transform);
      const view = batch.view.with({ bearing: baseView.bearing, transform });
      const tile = batch.tile?.map(({ x, y }) => cellToBase.apply(x, y));
      return { ...batch, view, tile };
    });
  }

  private cellAt({ column, row, side }: CellAddress): Cell {
    const { baseView, pixelsToWorld } = this;
    const worldBox = {
      left: column * side,
      top: row * side,
      right: (column + 1) * side,
      bottom: (row + 1) * side,
    };
    return {
      box: baseView.transform.applyToBox(worldBox),
      has(site) {
        const { x, y } = pixelsToWorld.apply(site.x, site.y);
        const siteColumn = Math.floor(x / side + EDGE_TOLERANCE);
        const siteRow = Math.floor(y / side + EDGE_TOLERANCE);
        return siteColumn === column && siteRow === row;
      },
    };
  }
}
