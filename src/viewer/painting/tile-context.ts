import type { DrawPass } from '../../engine/draw-pass.js';
import type { Layer } from '../../engine/layer.js';

/** What tiles and their labels need from the scheduler that builds them. */
export interface TileContext {
  /** Starts a draw pass at the time in hand. Its queries are cancelled when the signal aborts. */
  createPass(signal: AbortSignal, options?: { wantsAllProperties: boolean }): DrawPass;

  /**
   * Reports a pass's warnings, and the error that ended it, if any. If the pass missed images,
   * `invalidate` is called once they have loaded, to throw away what was drawn without them.
   */
  finishPass(pass: DrawPass, invalidate: () => void, error?: unknown): void;

  /** Whether a layer's renderers have been seen to read the time. */
  isAnimated(layer: Layer): boolean;

  readonly warn: (message: string) => void;

  /** Tells the scheduler that something has loaded, so there may be a tile to build. */
  wake(): void;
}
