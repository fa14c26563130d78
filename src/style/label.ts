import type { Font } from './font.js';
import type { Anchor, Color, Shift, Sprite } from './style.js';

/** Text, an icon, or both, placed where no more important label is. Lengths are CSS pixels, except those in ems. */
export interface Label extends Placing {
  readonly text?: string | readonly TextSection[];
  /** Tried in order for each character, and then the bundled Noto Sans. */
  readonly font?: Font | readonly Font[];
  /** Default 12. */
  readonly size?: number;
  /** Default black. */
  readonly color?: Color;
  readonly opacity?: number;
  readonly halo?: Halo;
  /** The part of the text that is at the point. Default `'center'`. */
  readonly anchor?: Anchor;
  /** Right and down, in ems. Along a line: on, and to the right. */
  readonly offset?: readonly [x: number, y: number];
  /** Places to try in order, instead of `anchor` and `offset`. */
  readonly anchors?: readonly {
    readonly anchor: Anchor;
    readonly offset?: readonly [x: number, y: number];
  }[];
  /** `'auto'` is towards the anchor. Default `'center'`. */
  readonly justify?: 'auto' | 'left' | 'center' | 'right';
  /** In ems. Lines are broken to be about this wide. Default 10. */
  readonly maxWidth?: number;
  /** In ems. Default 1.2. */
  readonly lineHeight?: number;
  /** In ems. Default 0. */
  readonly letterSpacing?: number;
  /** Ways to write the text, tried in order. Only scripts that can be are written vertically. Default horizontal. */
  readonly writingModes?: readonly ('horizontal' | 'vertical')[];
  readonly icon?: LabelIcon;

  /** Default `'line'` for lines, and otherwise `'point'`, which for a polygon is its visual centre. */
  readonly placement?: 'point' | 'line' | 'line-center';
  /** Between repeats along a line. Default 250. */
  readonly spacing?: number;
  /** The degrees that a line may turn within about one letter. Default 45. */
  readonly maxAngle?: number;
  /** Higher goes first within a layer. Labels of a higher layer always go first. Default 0. */
  readonly priority?: number;
  /** Which of two labels that may overlap is on top: the later, or the one lower on the image. Default `'source'`. */
  readonly order?: 'source' | 'viewport-y';
  /** @internal The text size by which a MapLibre style spaces labels along lines, so that they stay put from zoom to zoom. */
  readonly spacingSize?: number;
}

/** What text and an icon each have. */
export interface Placing {
  /** Degrees clockwise. Default 0. */
  readonly rotation?: number;
  /** Whether it turns with the map, or follows its line. Default `'map'` on a line, and otherwise `'viewport'`. */
  readonly alignment?: 'map' | 'viewport';
  /** Whether it is turned over where its line runs leftwards. Default true for text, false for an icon. */
  readonly keepUpright?: boolean;
  /** Room to keep around it; as a list, top, right, bottom and left. Default 2. */
  readonly padding?: number | readonly number[];
  /** `'cooperative'` may overlap all but those that say `'never'`, which is the default. */
  readonly overlap?: 'never' | 'always' | 'cooperative';
  /** Whether later labels may cover it. Default false. */
  readonly yields?: boolean;
  /** Whether the label's other part shows without this one. Default false. */
  readonly optional?: boolean;
  readonly shift?: Shift;
}

export interface LabelIcon extends Placing {
  readonly image: Sprite;
  /** Default 1. */
  readonly scale?: number;
  readonly anchor?: Anchor;
  /** Right and down. It scales with the icon. */
  readonly offset?: readonly [x: number, y: number];
  readonly opacity?: number;
  /** For an image that is a distance field. Default black. */
  readonly color?: Color;
  readonly halo?: Halo;
  /** Stretches the icon to hold the text. */
  readonly fit?: 'width' | 'height' | 'both';
  /** Top, right, bottom and left of the text that it holds. */
  readonly fitPadding?: readonly number[];
}

export interface Halo {
  readonly color: Color;
  /** Default 1. */
  readonly width?: number;
  readonly blur?: number;
}

/** A stretch of text, or an image within it, with a look of its own. */
export interface TextSection {
  readonly text?: string;
  readonly image?: Sprite;
  readonly font?: Font | readonly Font[];
  /** Times the label's size. */
  readonly scale?: number;
  readonly color?: Color;
  /** Beside larger sections. Default `'bottom'`. */
  readonly verticalAlign?: 'top' | 'center' | 'bottom';
}

export const DEFAULT_TEXT_PX = 12;

/** How far from the left and from the top of a box an anchor is, from 0 to 1. */
export function sharesOf(anchor: Anchor = 'center'): [across: number, down: number] {
  return [
    anchor.endsWith('left') ? 0 : anchor.endsWith('right') ? 1 : 0.5,
    anchor.startsWith('top') ? 0 : anchor.startsWith('bottom') ? 1 : 0.5,
  ];
}

export function sectionsOf({ text = '' }: Label): readonly TextSection[] {
  return Array.isArray(text)
    ? (text as TextSection[])
    : [{ text: typeof text === 'string' ? text : (JSON.stringify(text ?? undefined) ?? '') }];
}
