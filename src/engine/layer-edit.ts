// Layers are immutable, so changing a few features in a viewer makes a new version of their layer.
// Each version points to the edit that made it, and each edit to the one before. Whoever has worked
// something out for an earlier version can then redo only the part that the edits touch.

import type { AnyFeature } from './coverage.js';

/** A longer chain holds on to too much, and saves too little. Each edit weighs at least 1. */
const MAX_CHAIN_WEIGHT = 2048;

/** What an edit changes. */
export interface Change {
  /** The features that it touches, old and new, or `undefined` if they are not in memory. */
  readonly features: readonly AnyFeature[] | undefined;
  /** The key of the id whose state it changes, if that is what it does. */
  readonly stateKey?: string | number;
}

/** One link in a chain of edits. The first link stands for the layer as it was made. */
export interface LayerEdit extends Change {
  /** All the links of a chain share this. Their versions have the same style and options. */
  readonly chain: object;
  readonly previous: LayerEdit | undefined;
  /** How many features the chain has touched up to here. */
  readonly weight: number;
}

export function startChain(): LayerEdit {
  return { chain: {}, previous: undefined, weight: 0, features: [] };
}

/** Adds a link, or starts another chain if this one has grown too long. */
export function addEdit(previous: LayerEdit, { features, stateKey }: Change): LayerEdit {
  const weight = previous.weight + 1 + (features?.length ?? 0);
  if (weight > MAX_CHAIN_WEIGHT) return startChain();
  return { chain: previous.chain, previous, weight, features, stateKey };
}

/** The edits that lead from one version to another, or `undefined` if none do. */
export function editsBetween(earlier: LayerEdit, later: LayerEdit): LayerEdit[] | undefined {
  if (earlier.chain !== later.chain) return undefined;

  const edits: LayerEdit[] = [];
  for (let edit: LayerEdit | undefined = later; edit; edit = edit.previous) {
    if (edit === earlier) return edits;
    edits.push(edit);
  }
  return undefined;
}

/** All the features that some edits touch, or `undefined` if those are not known. */
export function touchedFeatures(edits: readonly LayerEdit[]): AnyFeature[] | undefined {
  if (edits.some(({ features }) => !features)) return undefined;
  return edits.flatMap(({ features }) => features!);
}
