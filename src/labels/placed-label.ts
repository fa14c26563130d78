import type { Feature } from '../../features/feature.js';
import type { Pixel } from '../geometry/pixel.js';
import type { Label } from '../style/label.js';
import type { GlyphInk, Lettering } from '../surfaces/surface.js';
import type { Choice, LabelPart } from './choice.js';
import type { Space } from './collisions.js';
import { makeLettering } from './lettering.js';
import type { Proposal } from './proposal.js';
import type { SourceOrder } from './rank.js';

/** A label that has been given room, ready to be drawn or picked. */
export interface PlacedLabel {
  readonly feature: Feature<object>;
  readonly label: Label;
  readonly site: Pixel;
  readonly order: SourceOrder;
  /** The north-west corner of the source's tile, if the feature is from one. */
  readonly tileCorner: Pixel | undefined;
  /** The room that its text and icon take up. */
  readonly spaces: readonly Space[];
  /** Whether it is a renderer's own drawing. If that is painted with the labels, it is `icon`. */
  readonly isDrawnSymbol: boolean;
  readonly icon?: Lettering;
  /** The text's halo, if that is drawn apart from the text. */
  readonly halo?: Lettering;
  readonly text?: Lettering;
}

/** Makes the parts of a label that were given room ready for drawing. */
export function makePlacedLabel(
  { feature, label, symbol, order, tile }: Proposal,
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
  const hasSeparateHalo = label.halo && mayOverlap && !label.keepsHaloWithText;
  const halo = hasSeparateHalo ? toLettering(text, { isHaloOnly: true, ...label }) : undefined;
  const textInk = halo ? { ...label, halo: undefined } : label;

  const textSpaces = text?.spaces ?? [];
  const iconSpaces = icon?.spaces ?? [];
  return {
    feature,
    label,
    site,
    order,
    tileCorner: tile?.[0],
    spaces: [...textSpaces, ...iconSpaces],
    isDrawnSymbol: symbol !== undefined,
    icon: symbol?.lettering ?? toLettering(icon, label.icon),
    halo,
    text: toLettering(text, textInk),
  };
}
