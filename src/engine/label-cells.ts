import { WORLD_SIZE } from '../geometry/mercator.js';
import type { Box } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import type { View } from '../geometry/view.js';
import { levelOf } from '../geometry/zoom.js';
import { Candidates, type Cell } from '../labels/candidates.js';
import type { Layouts } from '../labels/layouts.js';
import type { Proposal } from '../labels/proposal.js';
import type { Batch } from '../sources/source.js';
import { BlankSurface } from '../surfaces/blank-surface.js';
import type { AnyFeature } from './coverage.js';
import type { Drawing } from './drawing.js';
import type { Layer } from './layer.js';
import type { Runner } from './steps.js';

const FEATURES_A_STEP = 64;
/** Past its source's last level, a cell grows with the tile, which would else be gone through for each, but only so far. */
const MAX_LEVELS_UP = 3;
/** A site that is on a cell's edge is in the cell that starts there, whatever the rounding. */
const EDGE_SHARE = 1e-7;

/**
 * The candidates for labels, gathered a layer and a cell at a time. Cells are fixed to the map, and match the vector tiles
 * of the zoom. Each is worked out from a view of its own, so its candidates are the same whatever is being drawn.
 */
export class LabelCells {
  private readonly cells = new Map<string, Candidates>();
  private readonly toSheet: Transform;

  /** Candidates are in the pixels of `base`. */
  constructor(
    private readonly base: View,
    private readonly layouts: Layouts,
  ) {
    this.toSheet = base.transform.inverse();
  }

  get size(): number {
    return this.cells.size;
  }

  /** The cells of a layer that meet a box. `height` is the layer's place from the bottom. */
  async within(
    box: Box,
    layer: Layer,
    height: number,
    drawing: Drawing,
    run: Runner,
  ): Promise<Candidates[]> {
    const { cells, layouts } = this;
    const level = levelOf(this.base.zoom);
    // In the sheet's units.
    const side =
      WORLD_SIZE / 2 ** Math.max(level - MAX_LEVELS_UP, Math.min(level, layer.source.finestLevel));
    const { left, top, right, bottom } = this.toSheet.applyToBox(box);
    const places: [column: number, row: number][] = [];
    for (let row = Math.floor(top / side); row * side <= bottom; row++) {
      for (let column = Math.floor(left / side); column * side <= right; column++)
        places.push([column, row]);
    }
    const keyOf = (place: readonly number[]): string => `${height} ${place.join()}`;
    const missing = places.filter((place) => !cells.has(keyOf(place)));
    const loaded = await Promise.all(
      missing.map((place) => this.batchesIn(place, side, layer, drawing)),
    );
    const proposals: Proposal[][] = [];
    for (const batches of loaded) proposals.push(await run(propose(drawing, layer, batches)));
    await layouts.context.typesetter.prepare(new Set(proposals.flat().map(({ label }) => label)));
    for (const [i, place] of missing.entries())
      cells.set(
        keyOf(place),
        await run(
          once(() => new Candidates(proposals[i], this.cellAt(place, side), height, layouts)),
        ),
      );
    return places.map((place) => cells.get(keyOf(place))!);
  }

  private async batchesIn(
    [column, row]: readonly number[],
    side: number,
    layer: Layer,
    drawing: Drawing,
  ): Promise<Batch<AnyFeature>[]> {
    const { base } = this;
    const scale = 2 ** base.zoom;
    const sidePx = side * scale;
    const own = base.with({
      width: sidePx,
      height: sidePx,
      bearing: 0,
      transform: new Transform(scale, 0, -column * sidePx, -row * sidePx),
    });
    const toBase = base.transform.after(own.transform.inverse());
    return (await drawing.query(layer, own)).map((batch) => ({
      ...batch,
      view: batch.view.with({
        bearing: base.bearing,
        transform: toBase.after(batch.view.transform),
      }),
      tile: batch.tile?.map(({ x, y }) => toBase.apply(x, y)),
    }));
  }

  private cellAt([column, row]: readonly number[], side: number): Cell {
    const { toSheet } = this;
    return {
      box: this.base.transform.applyToBox({
        left: column * side,
        top: row * side,
        right: (column + 1) * side,
        bottom: (row + 1) * side,
      }),
      has(site) {
        const { x, y } = toSheet.apply(site.x, site.y);
        return (
          Math.floor(x / side + EDGE_SHARE) === column && Math.floor(y / side + EDGE_SHARE) === row
        );
      },
    };
  }
}

function* propose(
  drawing: Drawing,
  layer: Layer,
  batches: readonly Batch<AnyFeature>[],
): Generator<void, Proposal[]> {
  const proposals: Proposal[] = [];
  for (const batch of batches) {
    const frame = drawing.frameFor(batch, new BlankSurface(), proposals);
    for (let start = 0; start < batch.features.length; start += FEATURES_A_STEP) {
      drawing.paintFeatures(
        layer,
        batch,
        frame,
        start,
        Math.min(batch.features.length, start + FEATURES_A_STEP),
      );
      yield;
    }
  }
  return proposals;
}

function* once<T>(work: () => T): Generator<void, T> {
  yield;
  return work();
}
