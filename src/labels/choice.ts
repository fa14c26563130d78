import { type Box, boxesMeet } from '../geometry/box.js';
import type { Space } from './collisions.js';
import type { Mark } from './mark.js';

/** The text or the icon of a label, in one of the positions that it might take. */
export interface LabelPart {
  /** The room that it needs. There is none if the part cannot be shown in this position. */
  readonly spaces: readonly Space[];
  /** A box around what is drawn, where that may reach well outside the spaces. */
  readonly drawnBox?: Box;
  /** Makes what is drawn. That is put off, because most candidates are never placed. */
  readonly marks: () => Mark[];
  /** Whether it turns when the map is rotated. */
  readonly turns: boolean;
}

/** One way to arrange a label at its site. A label with several anchors has one for each. */
export interface Choice {
  readonly text?: LabelPart;
  readonly icon?: LabelPart;
}

/** Whether the text or the icon of a choice reaches into a box. */
export function choiceMeetsBox({ text, icon }: Choice, box: Box): boolean {
  return partMeetsBox(text, box) || partMeetsBox(icon, box);
}

function partMeetsBox(part: LabelPart | undefined, box: Box): boolean {
  if (!part) return false;
  if (part.drawnBox && boxesMeet(part.drawnBox, box)) return true;
  return part.spaces.some((space) => boxesMeet(space, box));
}
