import type { Anchor } from './anchor.js';
import type { Color } from './color.js';
import type { Font } from './font.js';
import type { Shift } from './shift.js';
import type { Sprite } from './sprite.js';

/**
 * Text, an icon, or both. A label is shown only where no more important label is in the way. An em
 * is the text's `size`.
 */
export interface Label extends Placing {
  /** A string, or a list of sections that each have their own look. Default none. */
  readonly text?: string | readonly TextSection[];
  /** The fonts to try in order for each character. The bundled Noto Sans is always tried last. */
  readonly font?: Font | readonly Font[];
  /** The font size, in CSS pixels. Default 12. */
  readonly size?: number;
  /** The colour of the text. Default black. */
  readonly color?: Color;
  /** For the text and its halo, from 0 for invisible to 1 for solid. Default 1. */
  readonly opacity?: number;
  /** An outline around the text. Default none. */
  readonly halo?: Halo;
  /** The part of the text that is at the point. Default `'center'`. */
  readonly anchor?: Anchor;
  /** Ems right and down, or on a line, ems along it and to its right. Default `[0, 0]`. */
  readonly offset?: readonly [x: number, y: number];
  /** Places to try in order until one is free, instead of `anchor` and `offset`. Default none. */
  readonly anchors?: readonly {
    /** The part of the text that is at the point. */
    readonly anchor: Anchor;
    /** Ems right and down. Default `[0, 0]`. */
    readonly offset?: readonly [x: number, y: number];
  }[];
  /** How lines of text line up. `'auto'` is towards the anchor. Default `'center'`. */
  readonly justify?: 'auto' | 'left' | 'center' | 'right';
  /** Text is broken into lines of about this many ems. Default 10. */
  readonly maxWidth?: number;
  /** The distance from one line of text to the next, in ems. Default 1.2. */
  readonly lineHeight?: number;
  /** Extra space between letters, in ems. Default 0. */
  readonly letterSpacing?: number;
  /**
   * The ways to write the text, tried in order. `'vertical'` applies only to scripts that can be
   * written that way. Default `['horizontal']`.
   */
  readonly writingModes?: readonly ('horizontal' | 'vertical')[];
  /** An image that is placed together with the text. Default none. */
  readonly icon?: LabelIcon;

  /**
   * Whether the label is at a point, repeated along a line, or once at a line's middle. A polygon's
   * point is its visual centre. Default `'line'` for lines, and otherwise `'point'`.
   */
  readonly placement?: 'point' | 'line' | 'line-center';
  /** CSS pixels between repeats along a line. Default 250. */
  readonly spacing?: number;
  /** The most degrees that a line may turn under the text, within about a letter. Default 45. */
  readonly maxAngle?: number;
  /**
   * Within a layer, labels of higher priority are placed first. The labels of a higher layer always
   * come before them. Default 0.
   */
  readonly priority?: number;
  /**
   * Which of two overlapping labels is on top: the later one in the source, or with `'viewport-y'`,
   * the one that is lower on the image. Default `'source'`.
   */
  readonly order?: 'source' | 'viewport-y';
  /**
   * @internal The text size by which a MapLibre style spaces labels along lines, so that they stay
   * put from zoom to zoom.
   */
  readonly spacingSize?: number;
  /**
   * @internal The text size for which room is kept. A MapLibre style keeps room for the size at the
   * next zoom level, so that labels do not run into each other as they grow.
   */
  readonly roomSize?: number;
  /**
   * @internal The text size at which images within the text have their own size. In a MapLibre
   * style they grow with the text until the next zoom level.
   */
  readonly imageTextSize?: number;
  /** @internal Whether text on a line keeps room from its first glyph to its last, unflipped. */
  readonly hasRoughRoom?: boolean;
  /** @internal The part of vertical text that each of `anchors` takes to be its centre. */
  readonly verticalCenter?: Anchor;
  /** @internal Whether the glyphs of text that follows a line each stay level. */
  readonly hasLevelGlyphs?: boolean;
  /** @internal Whether the halo covers the text of labels under it, and not only their halos. */
  readonly keepsHaloWithText?: boolean;
  /** @internal Whether, within a tile, the labels that are lower on the image are placed first. */
  readonly placesLowestFirst?: boolean;
}

/** The placement options that a label's text and its icon each have. */
export interface Placing {
  /** Degrees clockwise. Default 0. */
  readonly rotation?: number;
  /**
   * With `'map'` it turns with the map or follows its line, and with `'viewport'` it stays level.
   * Default `'map'` on a line, and otherwise `'viewport'`.
   */
  readonly alignment?: 'map' | 'viewport';
  /**
   * Whether it is turned over where its line runs leftwards, so that it is not upside down. Default
   * true for text, and false for an icon.
   */
  readonly keepUpright?: boolean;
  /** CSS pixels to keep clear around it. A list gives top, right, bottom and left. Default 2. */
  readonly padding?: number | readonly number[];
  /**
   * Whether it may overlap labels that are already placed. With `'cooperative'` it may overlap all
   * but those that say `'never'`. Default `'never'`.
   */
  readonly overlap?: 'never' | 'always' | 'cooperative';
  /** Whether labels that are placed later may cover it. Default false. */
  readonly yields?: boolean;
  /** Whether the label's other part, icon or text, may show without this one. Default false. */
  readonly optional?: boolean;
  /** Moves it from where it would be placed. Default none. */
  readonly shift?: Shift;
}

/** The image in a label. */
export interface LabelIcon extends Placing {
  /** The image's pixels. A URL cannot be used here. */
  readonly image: Sprite;
  /** Multiplies the image's size. Default 1. */
  readonly scale?: number;
  /** The part of the image that is at the point. Default `'center'`. */
  readonly anchor?: Anchor;
  /** CSS pixels right and down. It scales with the icon. Default `[0, 0]`. */
  readonly offset?: readonly [x: number, y: number];
  /** From 0 for invisible to 1 for solid. Default 1. */
  readonly opacity?: number;
  /** The colour of an image that is a signed distance field. Default black. */
  readonly color?: Color;
  /** An outline around an image that is a signed distance field. Default none. */
  readonly halo?: Halo;
  /** The directions in which to stretch the icon to hold the text. Default neither. */
  readonly fit?: 'width' | 'height' | 'both';
  /** CSS pixels of room at the top, right, bottom and left of the text that it holds. Default 0. */
  readonly fitPadding?: readonly number[];
  /** @internal The `scale` for which room is kept, as a label's `roomSize` is for its text. */
  readonly roomScale?: number;
  /**
   * @internal Whether the icon's room turns with the map or stays level, however the icon itself is
   * turned. In a MapLibre style it does as the text does.
   */
  readonly roomAlignment?: 'map' | 'viewport';
  /** @internal Whether an icon on a line that is aligned to the map turns with north instead. */
  readonly facesNorth?: boolean;
  /** @internal Whether the image is smoothed at its own size. By default it is if it is turned. */
  readonly isSmooth?: boolean;
  /** @internal Whether the image is sampled at its full size, however small it is drawn. */
  readonly skipsMipmaps?: boolean;
}

/** An outline behind text or an icon, which keeps it readable on a busy map. */
export interface Halo {
  /** The outline's colour, which is usually close to the background's. */
  readonly color: Color;
  /** How far the outline reaches beyond the shape, in CSS pixels. Default 1. */
  readonly width?: number;
  /** The width over which the outline's edge fades, in CSS pixels. Default 0. */
  readonly blur?: number;
}

/** A run of text that has a look of its own, or an image within the text. */
export interface TextSection {
  /** The section's characters. Default none. */
  readonly text?: string;
  /** An image to set in the line, in place of text. Default none. */
  readonly image?: Sprite;
  /** The fonts to try in order for each character. Default the label's. */
  readonly font?: Font | readonly Font[];
  /** Multiplies the label's `size`. Default 1. */
  readonly scale?: number;
  /** The colour of this section. Default the label's. */
  readonly color?: Color;
  /** How the section lines up with larger ones on its line. Default `'bottom'`. */
  readonly verticalAlign?: 'top' | 'center' | 'bottom';
  /** @internal Whether the image is drawn without smoothing. */
  readonly isCrisp?: boolean;
}

/** The default of a label's `size`. */
export const DEFAULT_TEXT_PX = 12;
/** The `padding` of text or of an icon that gives none. */
export const DEFAULT_PADDING_PX = 2;

/** A label's text as a list of sections, however it was given. */
export function sectionsOf({ text = '' }: Label): readonly TextSection[] {
  if (Array.isArray(text)) return text as TextSection[];
  return [{ text: toLabelText(text) }];
}

/** Text often comes straight from a feature's property, so it may be a number, null or anything. */
function toLabelText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === null) return '';
  return JSON.stringify(value) ?? '';
}
