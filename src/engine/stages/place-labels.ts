// Stage 4: decide which candidates for labels are shown. labels/label-placer.ts has the rule; this
// file feeds it the candidates of a large enough part of the map.

import { type Box, growBox } from '../../geometry/box.js';
import { Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import { byRank, type Candidate, type Candidates } from '../../labels/candidates.js';
import { choiceMeetsBox } from '../../labels/choice.js';
import { Collisions } from '../../labels/collisions.js';
import { placeLabels, SIDES } from '../../labels/label-placer.js';
import { Layouts } from '../../labels/layouts.js';
import { makePlacedLabel, type PlacedLabel } from '../../labels/placed-label.js';
import type { DrawPass } from '../draw-pass.js';
import type { Layer } from '../layer.js';
import type { AnyEngine } from '../render-engine.js';
import { runToEnd, type StepRunner } from '../steps.js';
import { LabelCells } from './gather-labels.js';
import { labelReachPx, showsLabels } from './labelled-layers.js';

/** Halos and the tails of letters may show this far outside the room that a label takes. */
const OVERHANG_PX = 16;
/** How far beyond the image the first try looks for labels that compete with those in it. */
const FIRST_MARGIN_PX = 112;
/**
 * One label can hide a second, which would have hidden a third. Such chains are cut this far out.
 */
const MAX_MARGIN_PX = 16_384;
/** A layer's labels are assumed to extend at least this far from their anchors. */
const MIN_LABEL_REACH_PX = 128;

/** For each layer, the labels that are shown, in order of rank. */
export type PlacedLabels = ReadonlyMap<Layer, readonly PlacedLabel[]>;

/** A margin in CSS pixels for each side of a box. */
type Margins = Record<keyof Box, number>;

/** The options of `placeQuickly`. */
export interface QuickPlacement {
  readonly pass: DrawPass;
  readonly layers: readonly Layer[];
  /** How far outside the box labels are needed too. */
  readonly marginPx: number;
  readonly run: StepRunner;
}

interface CandidateSearch {
  readonly pass: DrawPass;
  readonly layers: readonly Layer[];
  /** How far outside the box to gather a layer's cells. A negative margin stays inside it. */
  readonly marginPxOf: (layer: Layer) => number;
  readonly run: StepRunner;
}

/** The labels of a map at one zoom and bearing. It keeps the candidates and decisions so far. */
export class MapLabels {
  private readonly cells: LabelCells;
  /** The room taken by all the labels that `placeQuickly` has placed. */
  private readonly takenRoom = new Collisions();

  constructor(
    private readonly engine: AnyEngine,
    /** The view whose pixels the labels are in. */
    readonly baseView: View,
    /** A `LabelCache` replaces this for each image that it reuses the labels for. */
    public warn: (message: string) => void,
  ) {
    const layouts = new Layouts({
      typesetter: engine.caches.typesetter,
      paddedImages: engine.caches.paddedImages,
      scales: engine.sizing,
      warn: (message) => this.warn(message),
    });
    this.cells = new LabelCells(baseView, layouts);
  }

  /**
   * Labels whose pixels count from the corner of the world, not of the view. Rounding errors are
   * then the same in every view at this zoom and bearing, and so is every decision.
   */
  static inWorldPixels(engine: AnyEngine, view: View, warn: (message: string) => void): MapLabels {
    const { a, b } = view.transform;
    const baseView = view.with({ transform: new Transform(a, b, 0, 0) });
    return new MapLabels(engine, baseView, warn);
  }

  get cellCount(): number {
    return this.cells.size;
  }

  /**
   * The labels that would show in a box if the whole map were labelled at once. The margin around
   * the box is doubled, side by side, until nothing beyond it can change the result.
   */
  async placeExactly(box: Box, layers: readonly Layer[], pass: DrawPass): Promise<PlacedLabels> {
    const { zoom } = this.baseView;
    const hasLabels = layers.some((layer) => showsLabels(pass, layer, zoom));
    if (!hasLabels) return this.placedLabelsIn(box, [], layers);

    const { textScale } = this.engine.sizing;
    const wanted = growBox(box, OVERHANG_PX * textScale);
    const marginPxOf = (layer: Layer): number =>
      Math.max(MIN_LABEL_REACH_PX * textScale, labelReachPx(pass, layer, zoom));
    const search = { pass, layers, marginPxOf, run: runToEnd };

    const firstPx = FIRST_MARGIN_PX * textScale;
    let margins: Margins = { left: firstPx, top: firstPx, right: firstPx, bottom: firstPx };
    for (;;) {
      const known = addMargins(wanted, margins);
      const candidates = await this.candidatesIn(known, search);

      // Given the room that is already taken, the placer decides all the rest without doubting.
      let settled: Collisions | undefined;
      if (Math.max(...Object.values(margins)) >= MAX_MARGIN_PX) {
        this.warn(
          `labels crowd each other out for over ${MAX_MARGIN_PX} px, ` +
            "so some may be cut at the image's edge",
        );
        settled = roomTakenBy(candidates);
      }

      const doubtfulSides = runToEnd(placeLabels(candidates, { known, wanted, settled }));
      if (doubtfulSides === 0) return this.placedLabelsIn(wanted, candidates, layers);
      margins = doubleMargins(margins, doubtfulSides);
    }
  }

  /**
   * The labels in and near a box, decided without looking far beyond it. Labels that are already
   * placed stay put, so they don't flicker while panning.
   */
  async placeQuickly(box: Box, options: QuickPlacement): Promise<PlacedLabels> {
    const { pass, layers, marginPx, run } = options;
    const known = growBox(box, 2 * marginPx);
    const search = { pass, layers, marginPxOf: (): number => -marginPx, run };
    const candidates = await this.candidatesIn(known, search);
    await run(placeLabels(candidates, { known, wanted: box, settled: this.takenRoom }));
    return this.placedLabelsIn(known, candidates, layers);
  }

  /** The candidates of all layers that may reach into a box, in order of rank. */
  private async candidatesIn(box: Box, search: CandidateSearch): Promise<Candidate[]> {
    const { pass, layers, marginPxOf, run } = search;
    const gathering = layers.map(async (layer, layerIndex) => {
      if (!showsLabels(pass, layer, this.baseView.zoom)) return [];
      const searchBox = growBox(box, marginPxOf(layer));
      return this.cells.gather(searchBox, { pass, layer, layerIndex, run });
    });
    const cellsByLayer = await Promise.all(gathering);
    return run(rankCandidates(cellsByLayer.flat(), box));
  }

  private placedLabelsIn(
    box: Box,
    candidates: readonly Candidate[],
    layers: readonly Layer[],
  ): PlacedLabels {
    const { pixelRatio } = this.engine.sizing;
    const placed = new Map<Layer, PlacedLabel[]>(layers.map((layer) => [layer, []]));
    for (const { decision, proposal, site, rank } of candidates) {
      if (!decision || !choiceMeetsBox(decision, box)) continue;
      decision.placed ??= makePlacedLabel(proposal, site, decision, pixelRatio);
      placed.get(layers[rank.layerIndex])!.push(decision.placed);
    }
    return placed;
  }
}

/** Takes a step for each cell, since asking a cell for its candidates may shape their text. */
function* rankCandidates(cells: readonly Candidates[], box: Box): Generator<void, Candidate[]> {
  const candidatesByCell: Candidate[][] = [];
  for (const cell of cells) {
    candidatesByCell.push(cell.near(box));
    yield;
  }
  return candidatesByCell.flat().sort(byRank);
}

function roomTakenBy(candidates: readonly Candidate[]): Collisions {
  const taken = new Collisions();
  for (const { decision } of candidates) {
    const textSpaces = decision?.text?.spaces ?? [];
    const iconSpaces = decision?.icon?.spaces ?? [];
    taken.take([...textSpaces, ...iconSpaces]);
  }
  return taken;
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
