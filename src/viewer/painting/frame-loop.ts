import type { ShownLabels } from '../../surfaces/hit/pick.js';
import type { Camera } from '../camera/camera.js';
import type { LiveMap } from '../live-map.js';
import { Animator } from './animator.js';
import { createPainter } from './create-painter.js';
import type { Painter } from './painter.js';
import { type FrameState, TileScheduler } from './tile-scheduler.js';

/** A view that has not changed for this long has come to rest. */
const SETTLE_MS = 120;
/** A lost WebGL context is waited for this long, before another is asked for. */
const RESTORE_TIMEOUT_MS = 2000;
/** A context that is lost twice within this time is taken to be wanted by other maps. */
const CONTESTED_MS = 30_000;
/** A map that has had this many new scenes while `idle` waits is taken to be live for good. */
const LIVE_SCENE_COUNT = 10;

/** What has happened to the view since the frame before. */
export interface FrameChanges {
  readonly hasMoved: boolean;
  /** Whether it has just come to rest. */
  readonly hasSettled: boolean;
}

/** Says where a frame loop is looking. */
export type FrameCamera = Pick<Camera, 'view' | 'isMoving' | 'prefersReducedMotion' | 'advance'>;

/** What a frame loop needs from the viewer, or the layer of another map, that it belongs to. */
export interface FrameLoopHost {
  readonly map: LiveMap;
  readonly camera: FrameCamera;
  readonly surface: 'webgl' | 'canvas';
  afterFrame(changes: FrameChanges): void;
  /** A host that has this draws all frames itself, by calling `drawNow`. Each is asked for so. */
  readonly requestFrame?: () => void;
}

/**
 * Draws a frame when something has changed, and at no other time. It also replaces a painter that
 * has lost its WebGL context.
 */
export class FrameLoop {
  /** Whether a frame has been asked for. */
  isFrameDue = false;
  /** There is none while the WebGL context is lost, or after `destroy`. */
  private scheduler: TileScheduler | undefined;
  private readonly animator: Animator;
  private frameRequest: number | undefined;
  /** Stands in for the requested frame in a hidden tab, where that would never come. */
  private hiddenFrameTimer: ReturnType<typeof setTimeout> | undefined;
  private settleTimer: ReturnType<typeof setTimeout> | undefined;
  /** The time of the last frame, if the view moved in it. */
  private lastMovingFrameMs: number | undefined;
  /** Whether the view has changed since the last frame. */
  private hasMoved = false;
  private isSettled = true;
  /** What `isSettled` was in the last frame. */
  private wasSettled = true;
  private isDestroyed = false;
  private lastLossMs = -Infinity;
  private readonly idleCallbacks: (() => void)[] = [];
  /** The scheduler's `sceneCount` at the last call of `idle`. */
  private sceneCountAtIdle = 0;

  constructor(
    private readonly container: HTMLElement,
    private readonly host: FrameLoopHost,
    painter: Painter,
  ) {
    this.animator = new Animator(container.ownerDocument, () => this.requestFrame());
    this.attachPainter(painter);
  }

  /** The time that the picture on screen is of, in milliseconds. */
  get shownTimeMs(): number {
    return this.scheduler?.shownTimeMs ?? 0;
  }

  /** Call this whenever the view changes. */
  onMove(): void {
    this.hasMoved = true;
    this.isSettled = false;

    // A caller that waits for `idle` wants the final picture as soon as it can be had.
    const delayMs = this.idleCallbacks.length > 0 ? 0 : SETTLE_MS;
    clearTimeout(this.settleTimer);
    this.settleTimer = setTimeout(() => this.settle(), delayMs);
    this.requestFrame();
  }

  /** Takes the view to be at rest, unless it is held or animated. */
  settle(): void {
    this.isSettled = !this.host.camera.isMoving;
    if (this.isSettled) this.refresh();
  }

  /** Starts building the tiles for the current scene and view, without waiting for a frame. */
  refresh(): void {
    this.scheduler?.update(this.currentState());
    this.requestFrame();
  }

  /** Draws a frame at once, for a host whose own frame is being drawn. */
  drawNow(): void {
    if (!this.isDestroyed) this.onFrame(performance.now());
  }

  /** Resolves when the view is at rest and fully drawn, or the loop is destroyed. */
  idle(): Promise<void> {
    if (this.isDestroyed || (this.isSettled && this.isFullyDrawn)) return Promise.resolve();

    return new Promise((resolve) => {
      this.sceneCountAtIdle = this.scheduler?.sceneCount ?? 0;
      this.idleCallbacks.push(resolve);
      this.settle();
    });
  }

  shownLabels(): ShownLabels | undefined {
    return this.scheduler?.shownLabels(this.host.camera.view, this.host.map.scene);
  }

  /** Copies the picture to a new 2D canvas. */
  copyCanvas(): HTMLCanvasElement {
    if (!this.scheduler) {
      throw new Error(
        'the viewer has no picture: it has been destroyed, or has lost its WebGL context',
      );
    }

    // A WebGL canvas can be read only until the browser shows it, so it is drawn again first.
    const { canvas } = this.scheduler.painter;
    this.scheduler.drawFrame();

    const copy = canvas.ownerDocument.createElement('canvas');
    copy.width = canvas.width;
    copy.height = canvas.height;
    copy.getContext('2d')!.drawImage(canvas, 0, 0);
    return copy;
  }

  destroy(): void {
    this.isDestroyed = true;
    clearTimeout(this.settleTimer);
    this.cancelFrame();
    this.animator.destroy();
    this.scheduler?.destroy();
    this.scheduler = undefined;
    this.resolveIdle();
  }

  private get isFullyDrawn(): boolean {
    return !this.isFrameDue && this.scheduler?.isComplete === true;
  }

  /** Whether the data keeps changing, so that the picture is as finished as it will ever be. */
  private get isLiveAndWhole(): boolean {
    const { scheduler } = this;
    if (!scheduler?.hasWholePicture) return false;
    return scheduler.sceneCount >= this.sceneCountAtIdle + LIVE_SCENE_COUNT;
  }

  private currentState(): FrameState {
    const { host, isSettled } = this;
    const { view, prefersReducedMotion } = host.camera;
    const fades = !prefersReducedMotion && !this.animator.isTabHidden;
    return { engine: host.map.engine, scene: host.map.scene, view, isSettled, fades };
  }

  private requestFrame(): void {
    if (this.isDestroyed) return;
    this.isFrameDue = true;
    if (this.host.requestFrame) this.host.requestFrame();
    else this.frameRequest ??= requestAnimationFrame((timeMs) => this.onFrame(timeMs));

    const isAwaited = this.idleCallbacks.length > 0;
    if (isAwaited && this.animator.isTabHidden) {
      this.hiddenFrameTimer ??= setTimeout(() => this.onFrame(performance.now()));
    }
  }

  private cancelFrame(): void {
    if (this.frameRequest !== undefined) cancelAnimationFrame(this.frameRequest);
    clearTimeout(this.hiddenFrameTimer);
    this.isFrameDue = false;
    this.frameRequest = undefined;
    this.hiddenFrameTimer = undefined;
  }

  private onFrame(timeMs: number): void {
    this.cancelFrame();
    this.host.camera.advance();

    const { hasMoved, isSettled } = this;
    const hasSettled = isSettled && (hasMoved || !this.wasSettled);
    if (this.scheduler) this.draw(this.scheduler, timeMs);

    this.lastMovingFrameMs = this.hasMoved ? timeMs : undefined;
    this.hasMoved = false;
    this.wasSettled = this.isSettled;
    this.host.afterFrame({ hasMoved, hasSettled });
    if (this.isFullyDrawn || this.isLiveAndWhole) this.resolveIdle();
    if (this.scheduler) this.animator.afterFrame(this.scheduler, this.host.camera.view, timeMs);
  }

  private draw(scheduler: TileScheduler, timeMs: number): void {
    const state = this.currentState();
    scheduler.update(state);

    const { hasMoved, lastMovingFrameMs } = this;
    const continuesMovement = hasMoved && lastMovingFrameMs !== undefined;
    // This is asked first, so that there is a frame after the fade has ended.
    if (scheduler.isFading) this.requestFrame();
    scheduler.drawFrame(continuesMovement ? timeMs - lastMovingFrameMs : undefined);

    // At this size, each pixel of the canvas is exactly one of the screen's.
    const { deviceWidth, deviceHeight, pixelRatio } = state.engine.sizing;
    const { style } = scheduler.painter.canvas;
    style.width = `${deviceWidth / pixelRatio}px`;
    style.height = `${deviceHeight / pixelRatio}px`;
  }

  private resolveIdle(): void {
    const callbacks = this.idleCallbacks.splice(0);
    for (const resolve of callbacks) {
      resolve();
    }
  }

  private attachPainter(painter: Painter): void {
    if (this.isDestroyed) {
      painter.destroy();
      return;
    }

    const { images, events } = this.host.map;
    const scheduler = new TileScheduler(painter, images, {
      onChange: () => this.requestFrame(),
      onWarning: events.emitWarning,
      onError: events.emitError,
    });
    this.scheduler = scheduler;
    this.container.replaceChildren(painter.canvas);

    const onContextLost = (): void => {
      // Destroying a painter loses its context too, which needs no recovery.
      if (this.scheduler !== scheduler) return;
      this.replaceLostPainter(scheduler).catch(events.emitError);
    };
    painter.canvas.addEventListener('webglcontextlost', onContextLost, { once: true });
    this.refresh();
  }

  private async replaceLostPainter(lost: TileScheduler): Promise<void> {
    this.scheduler = undefined;
    lost.stop();
    const isRestored = await waitForRestoredContext(lost.painter.canvas);
    // A browser takes the oldest context away when a page makes too many. Asking for yet another
    // would take one from some other map, and so on for ever.
    const isContested = !isRestored && performance.now() - this.lastLossMs < CONTESTED_MS;
    this.lastLossMs = performance.now();

    lost.destroy();
    if (this.isDestroyed) return;
    const painter = await createPainter(this.container, isContested ? 'canvas' : this.host.surface);
    this.attachPainter(painter);
  }
}

/** Resolves to true when the browser has restored a canvas's context, or to false if it is slow. */
function waitForRestoredContext(canvas: HTMLCanvasElement): Promise<boolean> {
  return new Promise((resolve) => {
    canvas.addEventListener('webglcontextrestored', () => resolve(true), { once: true });
    setTimeout(() => resolve(false), RESTORE_TIMEOUT_MS);
  });
}
