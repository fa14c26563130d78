import type { Feature } from '../../features/feature.js';
import type { Pixel } from '../geometry/pixel.js';
import type { Label } from '../style/label.js';
import type { GlyphInk, Lettering } from '../surfaces/surface.js';
import type { Choice, LabelPart } from './choice.js';
import type { Space } from './collisions.js';
import { makeLettering } from './lettering.js';
import type { Proposal } from './proposal.js';

/** Heights are compared in steps this fine, so that rounding errors do not change their order. */
const HEIGHT_STEPS_PER_PX = 16;

/** A label that has been given room, ready to be drawn or picked. */
export interface PlacedLabel {
  readonly feature: Feature<object>;
  readonly label: Label;
  readonly site: Pixel;
  /** The room that its text and icon take up. */
  readonly spaces: readonly Space[];
  readonly icon?: Lettering;
  /** The text's halo, if that is drawn apart from the text. */
  readonly halo?: Lettering;
  readonly text?: Lettering;
}

/** Makes the parts of a label that were given room ready for drawing. */
export function makePlacedLabel(
  { feature, label }: Proposal,
  site: Pixel,
  { text, icon }: Choice,
  pixelRatio: number,
): PlacedLabel {
  const toLettering = (part?: LabelPart, ink?: GlyphInk): Lettering | undefined => {
    if (!part || !ink) return undefined;
    const marks = part.marks();
    return marks.length > 0 ? makeLettering(marks, ink, site, part.turns, pixelRatio) : undefined;
  };

  // Where text may overlap other text, its halo is drawn apart, under all the text.
  const mayOverlap = (label.overlap ?? 'never') !== 'never';
  const hasSeparateHalo = label.halo && mayOverlap;
  const halo = hasSeparateHalo ? toLettering(text, { ...label, isHaloOnly: true }) : undefined;
  const textInk = halo ? { ...label, halo: undefined } : label;

  const textSpaces = text?.spaces ?? [];
  const iconSpaces = icon?.spaces ?? [];
  return {
    feature,
    label,
    site,
    spaces: [...textSpaces, ...iconSpaces],
    icon: toLettering(icon, label.icon),
    halo,
    text: toLettering(text, textInk),
  };
}

/**
 * The parts of a layer's labels, in the order in which they are painted. The highest priority is
 * painted first. Within one priority, all the icons come first, then the halos, and then the text.
 */
export function listInPaintOrder(labels: readonly PlacedLabel[]): Lettering[] {
  const letterings: Lettering[] = [];
  for (const group of groupByPriority(labels)) {
    const isByHeight = group[0].label.order === 'viewport-y';
    const ordered = isByHeight ? group.toReversed().sort(fromTopToBottom) : group;

    for (const { icon } of ordered) {
      if (icon) letterings.push(icon);
    }
    for (const { halo } of ordered) {
      if (halo) letterings.push(halo);
    }
    for (const { text } of ordered) {
      if (text) letterings.push(text);
    }
  }
  return letterings;
}

/** Groups labels by their priority, from the highest to the lowest. */
function groupByPriority(labels: readonly PlacedLabel[]): PlacedLabel[][] {
  const groups = new Map<number, PlacedLabel[]>();
  for (const placed of labels) {
    const priority = placed.label.priority ?? 0;
    const group = groups.get(priority);
    if (group) group.push(placed);
    else groups.set(priority, [placed]);
  }

  const sorted = [...groups].sort(([priorityA], [priorityB]) => priorityB - priorityA);
  return sorted.map(([, group]) => group);
}

function fromTopToBottom(a: PlacedLabel, b: PlacedLabel): number {
  return Math.round(a.site.y * HEIGHT_STEPS_PER_PX) - Math.round(b.site.y * HEIGHT_STEPS_PER_PX);
}
