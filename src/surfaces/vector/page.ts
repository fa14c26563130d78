// What is drawn on a vector surface, as plain data, for a writer of SVG or PDF. Lengths are CSS pixels.

import type { Bitmap } from '../../../features/bitmap.js';
import type { Box } from '../../geometry/pixel.js';
import type { Transform } from '../../geometry/transform.js';
import type { Rgba } from '../../style/color.js';
import type { Segment, Typeface } from '../../style/font.js';

/** As SVG and PDF have it: (x, y) goes to (a·x + c·y + e, b·x + d·y + f). */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export interface Pen {
  readonly color: Rgba;
  readonly width: number;
  readonly cap: 'butt' | 'round' | 'square';
  readonly join: 'round' | 'miter' | 'bevel';
  readonly miterLimit?: number;
  readonly dash?: readonly number[];
  readonly dashOffset?: number;
}

/** A bitmap that repeats. `matrix` takes its pixels to the page. */
export interface Tiling {
  readonly bitmap: Bitmap;
  readonly matrix: Matrix;
  readonly opacity: number;
}

export interface Figure {
  readonly kind: 'figure';
  /** A number is the radius of a circle about the origin. */
  readonly outline: readonly Segment[] | number;
  readonly fill?: Rgba;
  readonly tiling?: Tiling;
  readonly pen?: Pen;
}

/** Something that may be drawn many times. */
export interface Stamp {
  readonly items: readonly Item[];
  /** Nothing of it is further than this from its origin. */
  readonly radius: number;
  uses: number;
}

export interface Picture {
  readonly kind: 'picture';
  readonly bitmap: Bitmap;
  /** From the unit square. */
  readonly matrix: Matrix;
  readonly opacity: number;
  readonly isSmooth: boolean;
}

/** Glyphs of one font, size and colour on one line, from left to right. Each has its place in the label's text. */
export interface Run {
  readonly kind: 'run';
  readonly face: Typeface;
  readonly glyphs: readonly {
    readonly id: number;
    readonly text: string;
    readonly index: number;
    readonly advance: number;
    readonly transform: Transform;
  }[];
  /** In reading order. */
  readonly text: string;
  readonly isStraight: boolean;
  /** With none, it is there only to be found. */
  readonly fill: Rgba | undefined;
  readonly halo?: Pen;
}

export interface Folder {
  readonly kind: 'folder';
  readonly items: Item[];
  /** Set for a layer. */
  readonly name?: string;
  readonly opacity?: number;
  readonly clip?: readonly Segment[];
  /** Whether the clip meets others, and so must not be smoothed. */
  readonly isTile?: boolean;
}

export type Item =
  | Figure
  | Picture
  | Run
  | Folder
  | { readonly kind: 'stamp'; readonly stamp: Stamp; readonly matrix: Matrix };

export interface Page {
  readonly box: Box;
  readonly title: string | undefined;
  readonly items: readonly Item[];
}

export function matrixOf({ a, b, dx, dy }: Transform): Matrix {
  return [a, b, -b, a, dx, dy];
}

export function segmentsOf(parts: readonly (readonly number[])[], isClosed: boolean): Segment[] {
  return parts.flatMap((values): Segment[] => {
    const repeatsFirst =
      isClosed && values.length > 4 && values[0] === values.at(-2) && values[1] === values.at(-1);
    return values.length < 4
      ? []
      : [
          { op: 'M', values: repeatsFirst ? values.slice(0, -2) : values },
          ...(isClosed ? [{ op: 'Z' as const, values: [] }] : []),
        ];
  });
}

/** A number with no more than so many decimals, and never with an exponent. */
export function decimal(value: number, places = 2): string {
  return String(Number(Math.max(-1e15, Math.min(1e15, value || 0)).toFixed(places)));
}

export function matrixText(matrix: Matrix): string {
  return matrix.map((value, i) => decimal(value, i < 4 ? 6 : 3)).join(' ');
}
