import type { Label, Placing } from '../style/label.js';
import type { Choice, LabelPart } from './choice.js';
import type { Overlap, Space } from './collisions.js';
import type { PlacedLabel } from './placed-label.js';

/** The parts of a label that are shown. A label that gets no room has neither text nor icon. */
export interface Decision extends Choice {
  /** Whether its text was accepted by its own `overlap` rule, and not as the first clear anchor. */
  readonly isCrowded: boolean;
  /** The label ready for drawing, which is kept here once it has been made. */
  placed?: PlacedLabel;
}

/** Whether a part with the given rule for overlapping may take some spaces. */
type IsFree = (spaces: readonly Space[], overlap: Overlap) => boolean;

/** Takes the first of a label's choices that has room, and settles which of its parts show. */
export function decide(label: Label, choices: readonly Choice[], isFree: IsFree): Decision {
  // Among several anchors, one that overlaps nothing is preferred even if overlapping is allowed.
  const clearChoice = label.anchors ? findChoice(label, choices, 'never', isFree) : undefined;
  const chosen = clearChoice ?? findChoice(label, choices, label.overlap, isFree);

  // If the text fits nowhere, the icon of the first choice may still be shown.
  const { text, icon } = chosen ?? choices[0];
  const iconPlacing: Placing = label.icon ?? {};
  const textFits = chosen !== undefined;
  const iconFits = fits(icon, iconPlacing.overlap, isFree);

  // A part is shown without the other only if the other is missing or optional.
  const showsText = textFits && (iconFits || !icon || iconPlacing.optional);
  const showsIcon = iconFits && (textFits || !text || label.optional);
  return {
    text: showsText ? text : undefined,
    icon: showsIcon ? icon : undefined,
    isCrowded: chosen !== clearChoice,
  };
}

/** The first choice that has room for its text. */
function findChoice(
  label: Label,
  choices: readonly Choice[],
  textOverlap: Overlap,
  isFree: IsFree,
): Choice | undefined {
  // An icon that is fitted to the text moves with it, so it has a say in the choice of an anchor.
  const isIconFitted = label.icon?.fit !== undefined;
  const iconAvoidsOthers = (label.icon?.overlap ?? 'never') === 'never';
  const hasChoiceOfAnchor = choices.length > 1 && label.anchors !== undefined;
  const iconMustFit = hasChoiceOfAnchor && isIconFitted && iconAvoidsOthers;

  return choices.find(({ text, icon }) => {
    if (!fits(text, textOverlap, isFree)) return false;
    return !iconMustFit || fits(icon, textOverlap, isFree);
  });
}

function fits(part: LabelPart | undefined, overlap: Overlap, isFree: IsFree): boolean {
  return part !== undefined && part.spaces.length > 0 && isFree(part.spaces, overlap);
}
