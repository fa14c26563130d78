import type { ImageSource } from '../../features/bitmap.js';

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
  readonly image?: ImagePaint;
}

export interface Fill {
  /** Default black. */
  readonly color?: Color;
  /** From 0 to 1. Default 1. */
  readonly opacity?: number;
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
}

/** A side or corner of a box, or its centre. */
export type Anchor = 'center' | 'left' | 'right' | 'top' | 'bottom' | 'top-left' | 'top-right' | 'bottom-left' | 'bottom-right';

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

export const DEFAULT_RADIUS_PX = 4;
export const DEFAULT_MITER_LIMIT = 4;

/** A style has a value that cannot be drawn. */
export class StyleError extends RangeError {}
