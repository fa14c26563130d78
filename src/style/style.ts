import type { Bitmap, ImageSource } from '../../features/bitmap.js';
import type { Label } from './label.js';

/** A CSS colour, or red, green and blue from 0 to 255 with an optional alpha from 0 to 1. */
export type Color = string | readonly [red: number, green: number, blue: number, alpha?: number];

/** How a feature looks. Each renderer reads the parts that apply to it. Lengths are CSS pixels, before `Sizing` scales them. */
export interface Style {
  /** The inside of polygons and circles. */
  readonly fill?: Fill;
  /** Lines, and the edges of polygons and circles. */
  readonly stroke?: Stroke;
  /** Points. With neither this nor `icon`, a point is a dot in the colours of `fill` and `stroke`. */
  readonly dot?: Dot;
  /** An image at each point. */
  readonly icon?: Icon;
  /** Image features. */
  readonly image?: ImageLook;
  /** Text and icons that keep out of each other's way. */
  readonly label?: Label;
  /** Elevation features, coloured by height in metres. */
  readonly relief?: { readonly colors: Gradient; readonly opacity?: number };
  /** Elevation features, shaded by slope. */
  readonly hillshade?: Hillshade;
  /** Moves all that is drawn for the feature. */
  readonly shift?: Shift;
}

/** Colours at rising values, mixed in between. */
export type Gradient = readonly (readonly [value: number, color: Color])[];

/** Right and down on the image, or with `'map'`, east and south. */
export interface Shift {
  readonly x: number;
  readonly y: number;
  /** Default `'viewport'`. */
  readonly alignment?: 'map' | 'viewport';
}

/** A bitmap for an icon or a pattern. The optional members are those of a MapLibre sprite, in the bitmap's own pixels. */
export interface Sprite extends Bitmap {
  /** Its pixels to a CSS pixel. Default 1. */
  readonly pixelRatio?: number;
  /** Whether its alpha is a signed distance field, which takes a colour and a halo. */
  readonly sdf?: boolean;
  /** The columns and rows that stretch when it is fitted to text. Default all. */
  readonly stretchX?: readonly (readonly number[])[];
  readonly stretchY?: readonly (readonly number[])[];
  /** Left, top, right and bottom of where the text goes. */
  readonly content?: readonly number[];
  readonly textFitWidth?: 'stretchOrShrink' | 'stretchOnly' | 'proportional';
  readonly textFitHeight?: 'stretchOrShrink' | 'stretchOnly' | 'proportional';
}

export interface Fill {
  /** Default black. */
  readonly color?: Color;
  /** From 0 to 1. Default 1. */
  readonly opacity?: number;
  /** An image to tile, in place of the colour. It is fixed to the map. */
  readonly pattern?: Sprite;
  /** Times the pattern's size. Default 1. */
  readonly patternScale?: number;
  /** With false, a pixel is in or out. Default true. */
  readonly antialias?: boolean;
}

export interface Stroke {
  /** Default black. */
  readonly color?: Color;
  /** Default 1. */
  readonly width?: number;
  /** From 0 to 1. Default 1. */
  readonly opacity?: number;
  /** Default `'butt'`. */
  readonly cap?: 'butt' | 'round' | 'square';
  /** Default `'round'`. */
  readonly join?: 'round' | 'miter' | 'bevel';
  /** A miter that is longer than this many widths is bevelled. Default 4. */
  readonly miterLimit?: number;
  /** Lengths of dash and gap in turn. Default solid. */
  readonly dash?: readonly number[];
  /** How far to the right of a line to draw, or inwards from a polygon's edge. Default 0. */
  readonly offset?: number;
  /** Which ends of an open line have an arrowhead. Default neither. */
  readonly arrow?: 'start' | 'end' | 'both';
  /** The width over which each edge fades, inwards. Default 0. */
  readonly blur?: number;
  /** Makes two lines of `width`, this far apart. Default 0. */
  readonly gap?: number;
  /** Colours from 0 at a line's start to 1 at its end, in place of the colour. */
  readonly gradient?: Gradient;
  /** An image to repeat along the line, as high as the line is wide, in place of the colour. */
  readonly pattern?: Sprite;
  /** Times the pattern's length. Default 1. */
  readonly patternScale?: number;
}

export interface Dot {
  /** Default 4. */
  readonly radius?: number;
  /** Default black. */
  readonly color?: Color;
  /** From 0 to 1. It does not apply to the stroke. Default 1. */
  readonly opacity?: number;
  /** A ring outside the radius. Default none. */
  readonly stroke?: Pick<Stroke, 'color' | 'width' | 'opacity'>;
  /** The width over which the edges fade, inwards. Default 0. */
  readonly blur?: number;
  /** What it adds to a heatmap. Default 1. */
  readonly weight?: number;
}

/** A side or corner of a box, or its centre. */
export type Anchor =
  | 'center'
  | 'left'
  | 'right'
  | 'top'
  | 'bottom'
  | 'top-left'
  | 'top-right'
  | 'bottom-left'
  | 'bottom-right';

export interface Icon {
  /** A marker's own image comes before this. */
  readonly image?: ImageSource;
  /** Times the image's own size. Default 1. */
  readonly scale?: number;
  /** The part of the image that is at the point. Default `'center'`. */
  readonly anchor?: Anchor;
  /** Right and down. It scales and turns with the image. Default `[0, 0]`. */
  readonly offset?: readonly [x: number, y: number];
  /** Degrees clockwise. Default 0. */
  readonly rotation?: number;
  /** From 0 to 1. Default 1. */
  readonly opacity?: number;
}

export interface ImagePaint {
  /** From 0 to 1. Default 1. */
  readonly opacity?: number;
  /** Default `'linear'`. */
  readonly resampling?: 'linear' | 'nearest';
}

export interface ImageLook extends ImagePaint {
  /** Degrees. Default 0. */
  readonly hueRotation?: number;
  /** From -1 to 1. Default 0. */
  readonly saturation?: number;
  /** From -1 to 1. Default 0. */
  readonly contrast?: number;
  /** What black and white become. Default `[0, 1]`. */
  readonly brightness?: readonly [darkest: number, lightest: number];
}

export interface Hillshade {
  /** Default `'standard'`. Only `'multidirectional'` uses more than the first light. */
  readonly method?: 'standard' | 'basic' | 'combined' | 'igor' | 'multidirectional';
  /** From 0 to 1. Default 0.5. */
  readonly exaggeration?: number;
  /** Default one, from 335° and 45° high, with black shadows and white highlights. */
  readonly lights?: readonly {
    readonly direction?: number;
    readonly altitude?: number;
    readonly shadow?: Color;
    readonly highlight?: Color;
  }[];
  /** What a light's direction is measured from: north, or by default the top of the image. */
  readonly alignment?: 'map' | 'viewport';
  /** For steep ground, in the standard method. Default black. */
  readonly accent?: Color;
}

export const DEFAULT_RADIUS_PX = 4;
export const DEFAULT_MITER_LIMIT = 4;
