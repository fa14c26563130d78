import type { Layer } from '../../engine/layer.js';
import type { View } from '../../geometry/view.js';
import { MotionFinder } from './motion-finder.js';
import type { TileScheduler } from './tile-scheduler.js';

/**
 * Moves the map's time on after each frame, for as long as something that reads it can be seen.
 * Showing that time asks for the next frame, so the loop stops by itself when this does nothing.
 */
export class Animator {
  private readonly reducedMotion: MediaQueryList;
  private readonly motionFinder = new MotionFinder();
  private readonly lifetime = new AbortController();
  /** The page's time at which the map's was 0. */
  private originMs: number | undefined;
  private isSearching = false;
  /** Whether a frame came during the search, and may have had another view. */
  private missedFrame = false;

  /** `requestFrame` is also called when the tab is shown or hidden, or the preference changes. */
  constructor(
    private readonly document: Document,
    private readonly requestFrame: () => void,
  ) {
    const { signal } = this.lifetime;
    const view = document.defaultView ?? window;
    this.reducedMotion = view.matchMedia('(prefers-reduced-motion: reduce)');
    this.reducedMotion.addEventListener('change', requestFrame, { signal });
    document.addEventListener('visibilitychange', requestFrame, { signal });
  }

  get isTabHidden(): boolean {
    return this.document.hidden || this.document.visibilityState === 'hidden';
  }

  /** `pageTimeMs` is the frame's time, as `requestAnimationFrame` gives it. */
  afterFrame(scheduler: TileScheduler, view: View, pageTimeMs: number): void {
    if (this.reducedMotion.matches || this.isTabHidden) return;
    const layers = scheduler.animatedLayers();
    if (layers.length === 0) return;

    this.originMs ??= pageTimeMs;
    scheduler.setNewestTime(Math.max(0, pageTimeMs - this.originMs));
    if (this.isSearching) this.missedFrame = true;
    else if (scheduler.canTakeNewestTime) void this.advanceIfMoving(scheduler, layers, view);
  }

  destroy(): void {
    this.lifetime.abort();
  }

  private async advanceIfMoving(
    scheduler: TileScheduler,
    layers: readonly Layer[],
    view: View,
  ): Promise<void> {
    this.isSearching = true;
    this.missedFrame = false;
    const pass = scheduler.createPass(this.lifetime.signal, 'loading');
    const isMoving = await this.motionFinder.isAnyInView(pass, layers, view);
    this.isSearching = false;

    if (isMoving) scheduler.takeNewestTime();
    else if (this.missedFrame) this.requestFrame();
  }
}
