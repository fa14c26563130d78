// What both ways of placing labels start and end with: the candidates in a box, in order of rank,
// and then the labels among them that were given room.

import { type Box, boxesMeet, growBox } from '../../geometry/box.js';
import { byRank, type Candidate } from '../../labels/candidates.js';
import { choiceMeetsBox } from '../../labels/choice.js';
import { reservesRoom } from '../../labels/drawn-symbol.js';
import type { Decisions } from '../../labels/label-placer.js';
import { makePlacedLabel, type PlacedLabel } from '../../labels/placed-label.js';
import type { DrawPass } from '../draw-pass.js';
import type { LabelCell } from '../kept-labels.js';
import type { Layer } from '../layer.js';
import type { StepRunner } from '../steps.js';
import type { LabelCells } from './gather-labels.js';

/** For each layer with labels, those that are shown, in order of rank. */
export type PlacedLabels = ReadonlyMap<Layer, readonly PlacedLabel[]>;

/** Where to look for candidates. */
export interface CandidateSearch {
  readonly pass: DrawPass;
  readonly cells: LabelCells;
  /** The layers that have labels, from the bottom up. */
  readonly layers: readonly Layer[];
  /** How far outside the box to gather a layer's cells. A negative margin stays inside it. */
  readonly marginPxOf: (layer: Layer) => number;
  readonly run: StepRunner;
}

/** One layer's candidates that may reach into a box. */
export interface LayerCandidates {
  readonly layer: Layer;
  readonly cells: readonly LabelCell[];
  /** In order of rank. */
  readonly candidates: readonly Candidate[];
}

/** Finds the candidates of each layer that may reach into a box. */
export function findCandidates(box: Box, search: CandidateSearch): Promise<LayerCandidates[]> {
  const { pass, layers, marginPxOf, run } = search;
  const finding = layers.map(async (layer) => {
    const searchBox = growBox(box, marginPxOf(layer));
    const cells = await search.cells.gather(searchBox, { pass, layer, run });
    const candidates = await run(rankCandidates(cells, box));
    return { layer, cells, candidates };
  });
  return Promise.all(finding);
}

/** Takes a step for each cell, since asking a cell for its candidates may shape their text. */
function* rankCandidates(cells: readonly LabelCell[], box: Box): Generator<void, Candidate[]> {
  const candidates: Candidate[] = [];
  for (const cell of cells) {
    if (!cell.candidates || cell.labelCount === 0) continue;
    for (const candidate of cell.candidates.near(box)) {
      candidates.push(candidate);
    }
    yield;
  }
  return candidates.sort(byRank);
}

/**
 * All the candidates in the order in which they are placed. Symbols that reserve their room go
 * first, and then the labels of higher layers.
 */
export function inPlacingOrder(found: readonly LayerCandidates[]): Candidate[] {
  const reserving: Candidate[] = [];
  const competing: Candidate[] = [];
  for (const { candidates } of found.toReversed()) {
    for (const candidate of candidates) {
      const list = reservesRoom(candidate.proposal.symbol) ? reserving : competing;
      list.push(candidate);
    }
  }
  return reserving.concat(competing);
}

/** Reports what came up as some cells were gathered. */
export function reportCellWarnings(pass: DrawPass, found: readonly LayerCandidates[]): void {
  for (const { cells } of found) {
    for (const { warnings } of cells) {
      if (warnings) pass.warnings.addAll(warnings);
    }
  }
}

/** The labels that show in a box. It reports what went wrong in laying out any near that box. */
export function collectPlacedLabels(
  pass: DrawPass,
  found: readonly LayerCandidates[],
  decisions: Decisions,
  box: Box,
): PlacedLabels {
  const { pixelRatio } = pass.engine.sizing;
  const placedByLayer = new Map<Layer, PlacedLabel[]>();

  for (const { layer, candidates } of found) {
    const placed: PlacedLabel[] = [];
    for (const candidate of candidates) {
      if (!boxesMeet(candidate.reach, box)) continue;
      for (const warning of candidate.warnings) {
        pass.warnings.once(warning);
      }

      const decision = decisions.get(candidate);
      if (!decision || !choiceMeetsBox(decision, box)) continue;
      decision.placed ??= makePlacedLabel(candidate.proposal, candidate.site, decision, pixelRatio);
      placed.push(decision.placed);
    }
    placedByLayer.set(layer, placed);
  }
  return placedByLayer;
}
