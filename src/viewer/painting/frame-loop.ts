import type { ImageStore } from '../../engine/image-store.js';
import type { ShownLabels } from '../../surfaces/hit/pick.js';
import type { Camera } from '../camera/camera.js';
import { createPainter } from './create-painter.js';
import type { Events } from '../events.js';
import type { Painter } from './painter.js';
import { type Shot, Stage } from './stage.js';

/** A view that has not changed for this long has come to rest. */
const SETTLE_MS = 120;
/** A lost WebGL context is waited for this long, before another is asked for. */
const RESTORE_MS = 2000;

export interface Scenery {
  readonly camera: Camera;
  readonly images: ImageStore;
  readonly events: Events;
  readonly surface: 'webgl' | 'canvas';
  shot(): Omit<Shot, 'isSettled'>;
  /** A frame has been drawn. */
  drawn(what: { moved: boolean; settled: boolean }): void;
}

/** Draws a frame when something has changed, and at no other time. It replaces a painter that has lost its context. */
export class FrameLoop {
  private stage: Stage | undefined;
  private frame: number | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private lastMovingFrame: number | undefined;
  private hasMoved = false;
  private isSettled = true;
  private wasSettled = true;
  private isDestroyed = false;
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly holder: HTMLElement,
    private readonly scenery: Scenery,
    painter: Painter,
  ) {
    this.use(painter);
  }

  /** The view has changed. */
  moved(): void {
    this.hasMoved = true;
    this.isSettled = false;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.settle(), this.waiting.length > 0 ? 0 : SETTLE_MS);
    this.request();
  }

  /** Takes the view to be at rest, unless it is held or on its way somewhere. */
  settle(): void {
    this.isSettled = !this.scenery.camera.isMoving;
    if (this.isSettled) this.refresh();
  }

  /** Starts building what is now wanted, without waiting for a frame. */
  refresh(): void {
    this.stage?.show({ ...this.scenery.shot(), isSettled: this.isSettled });
    this.request();
  }

  idle(): Promise<void> {
    if (this.isDestroyed || (this.isSettled && this.frame === undefined && this.stage?.isComplete))
      return Promise.resolve();
    return new Promise((done) => {
      this.waiting.push(done);
      this.settle();
    });
  }

  shownLabels(): ShownLabels | undefined {
    return this.stage?.shownLabels(this.scenery.camera.view);
  }

  /** A copy of the picture. WebGL's own is there only in the turn that draws it. */
  copy(): HTMLCanvasElement {
    if (!this.stage)
      throw new Error(
        'the viewer has no picture: it has been destroyed, or has lost its WebGL context',
      );
    const { canvas } = this.stage.painter;
    this.stage.draw();
    const copy = Object.assign(canvas.ownerDocument.createElement('canvas'), {
      width: canvas.width,
      height: canvas.height,
    });
    copy.getContext('2d')!.drawImage(canvas, 0, 0);
    return copy;
  }

  destroy(): void {
    this.isDestroyed = true;
    clearTimeout(this.timer);
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.stage?.destroy();
    this.stage = undefined;
    for (const done of this.waiting.splice(0)) done();
  }

  private request(): void {
    if (!this.isDestroyed) this.frame ??= requestAnimationFrame((time) => this.draw(time));
  }

  private draw(time: number): void {
    const { scenery, stage } = this;
    this.frame = undefined;
    scenery.camera.advance();
    const shot = { ...scenery.shot(), isSettled: this.isSettled };
    const what = {
      moved: this.hasMoved,
      settled: this.isSettled && (this.hasMoved || !this.wasSettled),
    };
    if (stage) {
      const { deviceWidth, deviceHeight, pixelRatio } = shot.engine.sizing;
      stage.show(shot);
      stage.draw(
        this.hasMoved && this.lastMovingFrame !== undefined
          ? time - this.lastMovingFrame
          : undefined,
      );
      Object.assign(stage.painter.canvas.style, {
        width: `${deviceWidth / pixelRatio}px`,
        height: `${deviceHeight / pixelRatio}px`,
      });
    }
    this.lastMovingFrame = this.hasMoved ? time : undefined;
    this.hasMoved = false;
    this.wasSettled = this.isSettled;
    scenery.drawn(what);
    if (this.frame === undefined && this.stage?.isComplete)
      for (const done of this.waiting.splice(0)) done();
  }

  private use(painter: Painter): void {
    if (this.isDestroyed) return painter.destroy();
    const { images, events } = this.scenery;
    const stage = new Stage(painter, images, {
      changed: () => this.request(),
      warning: events.warning,
      error: events.error,
    });
    this.stage = stage;
    this.holder.replaceChildren(painter.canvas);
    painter.canvas.addEventListener(
      'webglcontextlost',
      () => this.stage === stage && this.recover(stage),
      { once: true },
    );
    this.refresh();
  }

  private recover(lost: Stage): void {
    this.stage = undefined;
    lost.pause();
    void new Promise((restored) => {
      lost.painter.canvas.addEventListener('webglcontextrestored', restored, { once: true });
      setTimeout(restored, RESTORE_MS);
    })
      .then(async () => {
        lost.destroy();
        if (!this.isDestroyed) this.use(await createPainter(this.holder, this.scenery.surface));
      })
      .catch(this.scenery.events.error);
  }
}
