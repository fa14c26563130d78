import type { PixelFinder } from './event-pixel.js';

/**
 * Which gestures move a map. With `'cooperative'`, the wheel and one finger scroll the page, and it
 * takes Ctrl or ⌘ with the wheel, or two fingers, to move the map. With `'none'`, nothing does.
 */
export type Gestures = 'all' | 'cooperative' | 'none';

/** @internal The element that takes a map's input, and how. */
export interface InputSurface {
  readonly element: HTMLElement;
  readonly gestures: Gestures;
  readonly pixelOf: PixelFinder;
  /** Tells the user which gesture would have moved the map. */
  readonly showHint: (text: string) => void;
  /** Removes all listeners. */
  readonly signal: AbortSignal;
}
