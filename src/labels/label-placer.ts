// A label is placed if it overlaps no placed label of a higher rank. That rule has one answer for the whole map.
// A pass finds it within a box: a label is in doubt if its fate hangs on what lies outside the box, or on a label that is in doubt.

import { type Box, boxesMeet } from '../geometry/pixel.js';
import type { Placing } from '../style/label.js';
import type { Candidate } from './candidates.js';
import { Collisions, type Space } from './collisions.js';
import { decide } from './decision.js';
import type { Choice } from './label-layout.js';

/** The bits of a doubt: the sides of the box that it comes from. */
export const SIDES = Object.freeze({ left: 1, top: 2, right: 4, bottom: 8 });
const LABELS_A_STEP = 8;

export interface Pass {
  /** All the candidates that reach into this box are given. */
  readonly known: Box;
  readonly wanted: Box;
  /** Spaces that are taken already, by labels that will not be decided again. With this, nothing is doubted. */
  readonly settled?: Collisions;
}

/** Decides on candidates, which come in order of rank. It gives the sides beyond which more has to be known to decide on all that are wanted. */
export function* placeLabels(
  candidates: readonly Candidate[],
  { known, wanted, settled }: Pass,
): Generator<void, number> {
  const [sure, doubted] = [settled ?? new Collisions(), new Collisions()];
  const sidesCrossed = ({ left, top, right, bottom }: Space): number =>
    (left < known.left ? SIDES.left : 0) |
    (top < known.top ? SIDES.top : 0) |
    (right > known.right ? SIDES.right : 0) |
    (bottom > known.bottom ? SIDES.bottom : 0);
  let needed = 0;
  for (const [i, candidate] of candidates.entries()) {
    if (i % LABELS_A_STEP === 0) yield;
    const { label, view } = candidate.proposal;
    const take = (collisions: Collisions, { text, icon }: Choice, bits?: number): void => {
      if (text && !label.yields) collisions.take(text.spaces, label.overlap, bits);
      if (icon && !label.icon!.yields) collisions.take(icon.spaces, label.icon!.overlap, bits);
    };
    if (candidate.decision) {
      if (!settled) take(sure, candidate.decision);
      continue;
    }
    const choices = (candidate.choices ??= candidate.layout().choicesAt(candidate.site, view));
    if (!choices.some((choice) => meets(choice, known))) continue;

    let doubt = 0;
    const atBest = decide(
      label,
      choices,
      (spaces, overlap) => sure.blocking(spaces, overlap) === 0,
    );
    const isSurelyFree = (spaces: readonly Space[], overlap: Placing['overlap']): boolean => {
      if (overlap === 'always') return true;
      if (sure.blocking(spaces, overlap) !== 0) return false;
      const bits = spaces.reduce(
        (sides, space) => sides | sidesCrossed(space),
        doubted.blocking(spaces, overlap),
      );
      doubt |= bits;
      return bits === 0;
    };
    const atWorst = settled ? atBest : decide(label, choices, isSurelyFree);
    const isMoot = choices.length > 1 && doubt !== 0 && !atBest.text;
    if (
      atBest.text === atWorst.text &&
      atBest.icon === atWorst.icon &&
      atBest.isCrowded === atWorst.isCrowded &&
      !isMoot
    ) {
      take(sure, (candidate.decision = atBest));
      candidate.choices = undefined;
      continue;
    }
    for (const choice of choices) take(doubted, choice, doubt);
    if (choices.some((choice) => meets(choice, wanted))) needed |= doubt;
  }
  return needed;
}

export function meets({ text, icon }: Choice, box: Box): boolean {
  return [text, icon].some((part) => part?.spaces.some((space) => boxesMeet(space, box)));
}
