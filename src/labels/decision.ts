import type { Feature } from '../../features/feature.js';
import type { Pixel } from '../geometry/pixel.js';
import type { Label, Placing } from '../style/label.js';
import type { GlyphInk, Lettering } from '../surfaces/surface.js';
import type { Space } from './collisions.js';
import type { Choice, Part } from './label-layout.js';
import { letteringOf } from './marks.js';

/** The parts of a label that get room. */
export interface Decision extends Choice {
  /** Whether it had to settle for overlapping something. */
  readonly isCrowded: boolean;
  placed?: PlacedLabel;
}

export interface PlacedLabel {
  readonly feature: Feature<object>;
  readonly label: Label;
  readonly site: Pixel;
  readonly spaces: readonly Space[];
  readonly icon?: Lettering;
  readonly halo?: Lettering;
  readonly text?: Lettering;
}

/** Takes the first of a label's choices for which there is room. */
export function decide(
  label: Label,
  choices: readonly Choice[],
  isFree: (spaces: readonly Space[], overlap: Placing['overlap']) => boolean,
): Decision {
  const icon: Placing = label.icon ?? {};
  const fits = (part: Part | undefined, overlap: Placing['overlap']): boolean =>
    part !== undefined && part.spaces.length > 0 && isFree(part.spaces, overlap);
  const suits = (choice: Choice, overlap: Placing['overlap']): boolean =>
    fits(choice.text, overlap) &&
    (choices.length === 1 || !label.icon?.fit || fits(choice.icon, icon.overlap));
  // With a choice of anchors, one that overlaps nothing is preferred even where overlapping is allowed.
  const clear = label.anchors ? choices.find((choice) => suits(choice, 'never')) : undefined;
  const chosen = clear ?? choices.find((choice) => suits(choice, label.overlap));
  const parts = chosen ?? choices[0];
  const iconFits = fits(parts.icon, icon.overlap);
  const hasText = chosen !== undefined && (iconFits || !parts.icon || icon.optional);
  const hasIcon = iconFits && (chosen !== undefined || !parts.text || label.optional);
  return {
    text: hasText ? parts.text : undefined,
    icon: hasIcon ? parts.icon : undefined,
    isCrowded: chosen !== clear,
  };
}

export function placedLabel(
  { feature, label }: Pick<PlacedLabel, 'feature' | 'label'>,
  site: Pixel,
  { text, icon }: Choice,
  pixelRatio: number,
): PlacedLabel {
  const lettering = (part: Part | undefined, ink: GlyphInk | undefined): Lettering | undefined => {
    const marks = part?.marks();
    return marks?.length ? letteringOf(marks, ink!, site, part!.turns, pixelRatio) : undefined;
  };
  // Where text may overlap other text, its halo is drawn apart, under all of it.
  const halo =
    label.halo && (label.overlap ?? 'never') !== 'never'
      ? lettering(text, { ...label, isHaloOnly: true })
      : undefined;
  return {
    feature,
    label,
    site,
    spaces: [...(text?.spaces ?? []), ...(icon?.spaces ?? [])],
    icon: lettering(icon, label.icon),
    halo,
    text: lettering(text, halo ? { ...label, halo: undefined } : label),
  };
}

/** A layer's labels from the bottom up. Within a priority, all icons lie under all text. */
export function letteringsOf(placed: readonly PlacedLabel[]): Lettering[] {
  const ranks = new Map<number, PlacedLabel[]>();
  for (const each of placed)
    (
      ranks.get(each.label.priority ?? 0) ??
      ranks.set(each.label.priority ?? 0, []).get(each.label.priority ?? 0)!
    ).push(each);
  const stacked = (rank: PlacedLabel[]): PlacedLabel[] =>
    rank[0].label.order === 'viewport-y'
      ? rank.toReversed().sort((a, b) => Math.round(a.site.y * 16) - Math.round(b.site.y * 16))
      : rank;
  return [...ranks]
    .sort(([a], [b]) => b - a)
    .map(([, rank]) => stacked(rank))
    .flatMap((rank) => [
      ...rank.map(({ icon }) => icon),
      ...rank.map(({ halo }) => halo),
      ...rank.map(({ text }) => text),
    ])
    .filter((each) => each !== undefined);
}
