// Decides which labels are shown. A label is placed if it overlaps no placed label of a higher
// rank. That rule has one answer for the whole map, which every image and tile has to agree on.
//
// A pass looks for that answer while it knows only the candidates in one box. A label is in doubt
// if its fate depends on what lies outside the box, or on another label that is in doubt. A doubt
// is a set of bits that says which sides of the box it comes from, so the caller knows on which
// sides to grow the box for the next pass.

import type { Box } from '../geometry/box.js';
import type { Label } from '../style/label.js';
import type { Candidate } from './candidates.js';
import { type Choice, choiceMeetsBox } from './choice.js';
import { Collisions, type Overlap, type Space } from './collisions.js';
import { decide, type Decision } from './decision.js';
import { choiceOfSymbol } from './drawn-symbol.js';

/** The bit for each side of a box. */
export const SIDES = Object.freeze({ left: 1, top: 2, right: 4, bottom: 8 });
const NO_SIDES = 0;
/** A pass yields after this many labels, so that a viewer can spread it over several frames. */
const LABELS_PER_YIELD = 8;

/** The decision on each candidate whose fate is certain. */
export type Decisions = WeakMap<Candidate, Decision>;

/** The area that one pass of `placeLabels` works on. */
export interface PassOptions {
  /** The pass is given every candidate that reaches into this box. */
  readonly known: Box;
  /** The box whose labels the caller needs. It lies within `known`. */
  readonly wanted: Box;
  /** What earlier passes have decided. The pass adds to it. */
  readonly decisions: Decisions;
  /**
   * The spaces of labels that were placed earlier, and stay. With this, nothing is in doubt: every
   * candidate is decided from what is known, and its spaces are added here.
   */
  readonly settled?: Collisions;
  /** Whether candidates keep their choices once decided, to be placed again. Default false. */
  readonly keepsChoices?: boolean;
}

/** The decision on a label if all doubts go against it, and the sides that those come from. */
interface WorstCase {
  readonly decision: Decision;
  readonly doubtSides: number;
}

/**
 * Records a decision for each candidate whose fate is certain. The candidates must be in order of
 * rank. It returns the `SIDES` beyond which more must be known to decide all the labels that the
 * caller needs, or 0 if those are all decided.
 */
export function* placeLabels(
  candidates: readonly Candidate[],
  options: PassOptions,
): Generator<void, number> {
  const pass = new PlacementPass(options);
  for (let i = 0; i < candidates.length; i++) {
    if (i % LABELS_PER_YIELD === 0) yield;
    pass.place(candidates[i]);
  }
  return pass.sidesToGrow;
}

class PlacementPass {
  sidesToGrow = NO_SIDES;
  /** The spaces of the labels that are certainly shown. */
  private readonly certain: Collisions;
  /** Every space that a label in doubt might take, flagged with the sides of its doubt. */
  private readonly doubtful = new Collisions();

  constructor(private readonly options: PassOptions) {
    this.certain = options.settled ?? new Collisions();
  }

  /**
   * Decides on a label twice: at best, with only the certain labels in its way, and at worst, with
   * all that is doubtful or unknown in its way too. If the two agree, the decision is certain.
   */
  place(candidate: Candidate): void {
    const { known, decisions, settled } = this.options;
    const { label } = candidate.proposal;
    const earlierDecision = decisions.get(candidate);
    if (earlierDecision) {
      // An earlier pass decided it. Settled spaces include it already.
      if (!settled) takeSpaces(this.certain, label, earlierDecision);
      return;
    }

    candidate.choices ??= listChoices(candidate);
    const { choices } = candidate;
    if (!anyMeets(choices, known)) return;

    const atBest = decide(label, choices, (spaces, overlap) =>
      this.certain.isFree(spaces, overlap),
    );
    if (!settled) {
      const atWorst = this.decideAtWorst(label, choices);
      if (isInDoubt(choices, atBest, atWorst)) {
        this.leaveInDoubt(label, choices, atWorst.doubtSides);
        return;
      }
    }

    decisions.set(candidate, atBest);
    if (!this.options.keepsChoices) candidate.choices = undefined;
    takeSpaces(this.certain, label, atBest);
  }

  private decideAtWorst(label: Label, choices: readonly Choice[]): WorstCase {
    let doubtSides = NO_SIDES;
    const decision = decide(label, choices, (spaces, overlap) => {
      if (overlap === 'always') return true;
      if (!this.certain.isFree(spaces, overlap)) return false;

      const sides = this.doubtsAbout(spaces, overlap);
      doubtSides |= sides;
      return sides === NO_SIDES;
    });
    return { decision, doubtSides };
  }

  /** The sides from which something unknown could block some spaces, directly or in a chain. */
  private doubtsAbout(spaces: readonly Space[], overlap: Overlap): number {
    let sides = this.doubtful.blockingFlags(spaces, overlap);
    for (const space of spaces) {
      sides |= sidesCrossed(space, this.options.known);
    }
    return sides;
  }

  /** The label may end up in any of its choices, so each of them passes its doubt on. */
  private leaveInDoubt(label: Label, choices: readonly Choice[], doubtSides: number): void {
    for (const choice of choices) {
      takeSpaces(this.doubtful, label, choice, doubtSides);
    }
    if (anyMeets(choices, this.options.wanted)) this.sidesToGrow |= doubtSides;
  }
}

function listChoices({ proposal, site, getLayout }: Candidate): Choice[] {
  if (proposal.symbol) return [choiceOfSymbol(proposal.symbol)];
  return getLayout().choicesAt(site, proposal.view);
}

function isInDoubt(choices: readonly Choice[], atBest: Decision, atWorst: WorstCase): boolean {
  const { text, icon, isCrowded } = atWorst.decision;
  const casesAgree = atBest.text === text && atBest.icon === icon && atBest.isCrowded === isCrowded;
  if (!casesAgree) return true;

  // Both cases may drop the text, while a case between them lands on another choice and keeps it.
  return choices.length > 1 && atWorst.doubtSides !== NO_SIDES && !atBest.text;
}

/** Enters the parts of a label among the taken spaces, except those that yield to later labels. */
function takeSpaces(collisions: Collisions, label: Label, parts: Choice, flags?: number): void {
  const { text, icon } = parts;
  if (text && !label.yields) collisions.take(text.spaces, label.overlap, flags);
  if (icon && !label.icon?.yields) collisions.take(icon.spaces, label.icon?.overlap, flags);
}

function anyMeets(choices: readonly Choice[], box: Box): boolean {
  return choices.some((choice) => choiceMeetsBox(choice, box));
}

/** The sides on which a space sticks out of a box. */
function sidesCrossed(space: Space, box: Box): number {
  let sides = NO_SIDES;
  if (space.left < box.left) sides |= SIDES.left;
  if (space.top < box.top) sides |= SIDES.top;
  if (space.right > box.right) sides |= SIDES.right;
  if (space.bottom > box.bottom) sides |= SIDES.bottom;
  return sides;
}
