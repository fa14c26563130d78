import type { Picture } from '../../surfaces/raster/canvas.js';

/** What an encoder has to know before the first frame. */
export interface AnimationFormat {
  /** In device pixels. */
  readonly width: number;
  /** In device pixels. */
  readonly height: number;
  readonly frameCount: number;
  readonly framesPerSecond: number;
  /** Whether every pixel of every frame is sure to be opaque. */
  readonly isOpaque: boolean;
}

/** The part of a frame that replaces what the frame before had there. */
export interface Patch {
  /** In device pixels. */
  readonly left: number;
  /** In device pixels. */
  readonly top: number;
  readonly picture: Picture;
}

/** Writes an animation that loops for ever. It keeps only the compressed frames. */
export interface AnimationEncoder {
  /** A patch must start at a multiple of this many pixels. */
  readonly gridPx: number;
  /** Adds the next frame. The first has to be the whole picture. */
  add(patch: Patch): void | Promise<void>;
  /** Returns the whole file. */
  finish(): Uint8Array;
}
