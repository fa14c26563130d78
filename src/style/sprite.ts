import type { Bitmap } from '../../features/bitmap.js';

/**
 * A bitmap for an icon or a pattern. The optional members are those of a MapLibre sprite, and their
 * lengths are in the bitmap's own pixels.
 */
export interface Sprite extends Bitmap {
  /** How many of the bitmap's pixels make one CSS pixel. Default 1. */
  readonly pixelRatio?: number;
  /**
   * Whether the alpha channel is a signed distance field, which lets the image take a colour and a
   * halo. Default false.
   */
  readonly sdf?: boolean;
  /** The `[from, to]` ranges of columns that stretch when it is fitted to text. Default all. */
  readonly stretchX?: readonly (readonly number[])[];
  /** The `[from, to]` ranges of rows that stretch when it is fitted to text. Default all. */
  readonly stretchY?: readonly (readonly number[])[];
  /** The left, top, right and bottom of the area that holds the text. Default the whole image. */
  readonly content?: readonly number[];
  /**
   * How the width of `content` may change to fit text. `'proportional'` keeps the content's shape
   * when the other side needs that. Default `'stretchOrShrink'`.
   */
  readonly textFitWidth?: 'stretchOrShrink' | 'stretchOnly' | 'proportional';
  /** As `textFitWidth`, for the height of `content`. Default `'stretchOrShrink'`. */
  readonly textFitHeight?: 'stretchOrShrink' | 'stretchOnly' | 'proportional';
}
