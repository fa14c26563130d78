import type { DrawPass } from '../../engine/draw-pass.js';
import type { Layer } from '../../engine/layer.js';
import type { TaskQueue, WorkKind } from './task-queue.js';

/** What tiles and their labels need from the scheduler that builds them. */
export interface TileContext {
  readonly tasks: TaskQueue;

  /** Starts a draw pass at the time in hand. Its queries are cancelled when the signal aborts. */
  createPass(signal: AbortSignal, kind: WorkKind): DrawPass;

  /**
   * Reports a pass's warnings, and the error that ended it, if any. If the pass missed images,
   * `invalidate` is called once they have loaded, to throw away what was drawn without them.
   */
  finishPass(pass: DrawPass, invalidate: () => void, error?: unknown): void;

  /** Whether a layer's renderers have been seen to read the time. */
  isAnimated(layer: Layer): boolean;

  /** Whether a layer has replaced an earlier version of itself, and so may well change again. */
  isChanging(layer: Layer): boolean;

  /** Tells the scheduler that a layer blends with what is under it. */
  noteBlending(layer: Layer): void;

  readonly warn: (message: string) => void;

  /** Tells the scheduler that something has loaded, so there may be a tile to build. */
  wake(): void;
}
