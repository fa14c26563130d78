import type { ImageSource } from '../../features/bitmap.js';
import type { Anchor } from './anchor.js';
import type { Color } from './color.js';
import type { FillGradient, Hatch } from './fill-paint.js';
import type { Gradient } from './gradient.js';
import type { Label } from './label.js';
import type { Shift } from './shift.js';
import type { Sprite } from './sprite.js';

export type { Anchor } from './anchor.js';
export type { Color } from './color.js';
export type { Gradient } from './gradient.js';
export type { Shift } from './shift.js';
export type { Sprite } from './sprite.js';

/**
 * How a feature looks. Every part is optional, and each renderer reads only the parts that apply to
 * its class of feature. Lengths are in CSS pixels, before the engine's `Sizing` scales them.
 */
export interface Style {
  /** Paints the inside of polygons and circles. Default none. */
  readonly fill?: Fill;
  /** Paints lines, and the edges of polygons and circles. Default none. */
  readonly stroke?: Stroke;
  /**
   * Draws a dot at each point. With neither this nor `icon`, a point is a dot in the colours of
   * `fill` and `stroke`.
   */
  readonly dot?: Dot;
  /** Draws an image at each point. Default none. */
  readonly icon?: Icon;
  /** Adjusts how image features are drawn. By default they are drawn as they are. */
  readonly image?: ImageLook;
  /** Adds text and icons that keep out of each other's way. Default none. */
  readonly label?: Label;
  /**
   * Colours elevation features by height. The gradient's values are in metres, and `opacity` is
   * from 0 to 1, by default 1. Default none.
   */
  readonly relief?: { readonly colors: Gradient; readonly opacity?: number };
  /** Shades elevation features by slope. Default none. */
  readonly hillshade?: Hillshade;
  /** How `relief` and `hillshade` read heights between cells. Default `'linear'`. */
  readonly heightResampling?: 'linear' | 'nearest';
  /** Moves all that is drawn for the feature. Default none. */
  readonly shift?: Shift;
}

/** How to paint the inside of a shape. */
export interface Fill {
  /** The colour of the inside. Default black, or with `hatch`, none. */
  readonly color?: Color;
  /** From 0 for invisible to 1 for solid. Default 1. */
  readonly opacity?: number;
  /**
   * A linear or radial gradient to paint in place of the colour. A list of stops alone runs from
   * top to bottom. Default none.
   */
  readonly gradient?: FillGradient | Gradient;
  /** Lines to draw over the colour, gradient or pattern, if there is one. Default none. */
  readonly hatch?: Hatch;
  /** An image to tile in place of the colour or gradient. It moves with the map. Default none. */
  readonly pattern?: Sprite;
  /** Multiplies the pattern's size. Default 1. */
  readonly patternScale?: number;
  /** Whether edges are smoothed. If not, each pixel is wholly in or out. Default true. */
  readonly antialias?: boolean;
  /** @internal Draws the edge as MapLibre does. src/surfaces/hairlines.ts describes how. */
  readonly hairline?: Hairline;
}

/** @internal A line of one device pixel along a fill's edge. It has the fill's opacity. */
export interface Hairline {
  /**
   * With a colour of its own, the line lies over all the fills in its group. By default it is
   * painted with the fill, in the same colour or pattern.
   */
  readonly color?: Color;
  /** Whether it also runs along edges that look like a tile's cuts. Default false. */
  readonly followsCuts?: boolean;
}

/** How to paint a line, or the edge of a shape. */
export interface Stroke {
  /** The colour of the line. Default black. */
  readonly color?: Color;
  /** The full width, in CSS pixels. Default 1. */
  readonly width?: number;
  /** From 0 for invisible to 1 for solid. Default 1. */
  readonly opacity?: number;
  /** The shape of the line's ends. Default `'butt'`. */
  readonly cap?: 'butt' | 'round' | 'square';
  /** The shape of the line's corners. Default `'round'`. */
  readonly join?: 'round' | 'miter' | 'bevel';
  /** A miter that is longer than this many widths is bevelled. Default 4. */
  readonly miterLimit?: number;
  /** The lengths of dashes and gaps in turn, in CSS pixels. Default a solid line. */
  readonly dash?: readonly number[];
  /** CSS pixels to the right of a line, or inwards from a polygon's edge, to draw at. Default 0. */
  readonly offset?: number;
  /** Which ends of an open line have an arrowhead. Default neither. */
  readonly arrow?: 'start' | 'end' | 'both';
  /** The width over which each edge fades, in CSS pixels inwards. Default 0. */
  readonly blur?: number;
  /** Draws two lines, each of `width`, with this many CSS pixels between them. Default 0. */
  readonly gap?: number;
  /** Colours from 0 at a line's start to 1 at its end, in place of `color`. Default none. */
  readonly gradient?: Gradient;
  /**
   * An image to repeat along the line in place of `color`. It is scaled to be as high as the line
   * is wide. Default none.
   */
  readonly pattern?: Sprite;
  /** Multiplies the pattern's length along the line. Default 1. */
  readonly patternScale?: number;
  /** @internal Draws the line as a ribbon. */
  readonly ribbon?: Ribbon;
}

/**
 * @internal A ribbon is a stroke that is drawn as MapLibre draws a line. It is blended again where
 * it crosses itself, and its dashes and pattern are painted along one unbroken band.
 */
export interface Ribbon {
  /** The shape of the whole line's ends. The stroke's own `cap` is that of its dashes. */
  readonly cap: Stroke['cap'];
  /** A round join is mitered if its miter would be shorter than this many widths. */
  readonly roundLimit: number;
  /** Multiplies the length over which the ends of dashes fade. */
  readonly dashFadeScale: number;
  /** The width that the dashes were laid out for, as a multiple of the stroke's width. */
  readonly dashWidthScale: number;
}

/** A filled circle at a point. It is the same size at every zoom. */
export interface Dot {
  /** In CSS pixels, not counting the stroke. Default 4. */
  readonly radius?: number;
  /** The colour of the inside. Default black. */
  readonly color?: Color;
  /** From 0 for invisible to 1 for solid. It does not apply to the stroke. Default 1. */
  readonly opacity?: number;
  /** A ring that lies outside the radius. Default none. */
  readonly stroke?: Pick<Stroke, 'color' | 'width' | 'opacity'>;
  /** The width over which the edges fade, in CSS pixels inwards. Default 0. */
  readonly blur?: number;
  /** How much the dot adds to a heatmap. Default 1. */
  readonly weight?: number;
}

/** An image at a point. It is always drawn, unlike a label's icon, which gives way to others. */
export interface Icon {
  /** The image to draw. A marker that has an image of its own uses that instead. Default none. */
  readonly image?: ImageSource;
  /** Multiplies the size. At 1, a pixel of the image is a CSS pixel. Default 1. */
  readonly scale?: number;
  /** The part of the image that is at the point. Default `'center'`. */
  readonly anchor?: Anchor;
  /** CSS pixels right and down. It scales and turns with the image. Default `[0, 0]`. */
  readonly offset?: readonly [x: number, y: number];
  /** Degrees clockwise about the point. Default 0. */
  readonly rotation?: number;
  /** From 0 for invisible to 1 for solid. Default 1. */
  readonly opacity?: number;
}

/** How to paint a bitmap on a surface. */
export interface ImagePaint {
  /** From 0 for invisible to 1 for solid. Default 1. */
  readonly opacity?: number;
  /** Whether a scaled image's pixels are blended, or kept as hard squares. Default `'linear'`. */
  readonly resampling?: 'linear' | 'nearest';
}

/** How to paint an image feature, and how to adjust its colours. */
export interface ImageLook extends ImagePaint {
  /** Degrees by which to turn hues round the colour wheel. Default 0. */
  readonly hueRotation?: number;
  /** From -1 for grey to 1 for the most vivid. Default 0, which changes nothing. */
  readonly saturation?: number;
  /** From -1 for flat to 1 for the starkest. Default 0, which changes nothing. */
  readonly contrast?: number;
  /** The brightnesses, from 0 to 1, that black and white become. Default `[0, 1]`. */
  readonly brightness?: readonly [darkest: number, lightest: number];
}

/** How to shade the slopes of an elevation feature, as in a MapLibre hillshade layer. */
export interface Hillshade {
  /** The algorithm. Only `'multidirectional'` uses more than one light. Default `'standard'`. */
  readonly method?: 'standard' | 'basic' | 'combined' | 'igor' | 'multidirectional';
  /** The strength of the shading, from 0 to 1. Default 0.5. */
  readonly exaggeration?: number;
  /** The lights that shine on the ground. Default one light, with its own defaults. */
  readonly lights?: readonly {
    /** Where the light comes from, in degrees clockwise. Default 335. */
    readonly direction?: number;
    /** Degrees above the horizon. Default 45. */
    readonly altitude?: number;
    /** The colour of slopes that face away from the light. Default black. */
    readonly shadow?: Color;
    /** The colour of slopes that face the light. Default white. */
    readonly highlight?: Color;
  }[];
  /** Whether directions are measured from north, or from the image's top. Default `'viewport'`. */
  readonly alignment?: 'map' | 'viewport';
  /** The colour that the standard method adds to steep ground. Default black. */
  readonly accent?: Color;
}

/** The default of a dot's `radius`. */
export const DEFAULT_RADIUS_PX = 4;
/** The default of a stroke's `miterLimit`. */
export const DEFAULT_MITER_LIMIT = 4;
