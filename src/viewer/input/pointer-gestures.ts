import { RADIANS } from '../../../features/sphere.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Camera, Pose } from '../camera/camera.js';
import { pixelOf } from '../controls/dom.js';
import { coast, stepAbout } from '../camera/motions.js';

/** A press that strays no further is a click. */
const CLICK_PX = { mouse: 3, touch: 10 };
const DOUBLE_TAP = { ms: 350, px: 30 };
/** The speed of a drag is taken over this much of its end. */
const VELOCITY_MS = 100;
/** A pinch has to turn this far before it turns the map, so that zooming leaves north up. */
const TURN_DEGREES = 10;
const DEGREES_PER_PX = 0.5;

export interface PointerListener {
  click(pixel: Pixel, event: PointerEvent): void;
  /** With no pixel, the pointer has left. */
  hover(pixel: Pixel | undefined, event: PointerEvent): void;
  released(): void;
}

/** Drag, pinch, turn, click and double click, by mouse, pen or touch. */
export class PointerGestures {
  private readonly pointers = new Map<number, { from: Pixel; now: Pixel }>();
  /** The pose when the number of pointers last changed. */
  private from: Pose;
  private mode: 'press' | 'drag' | 'turn' | 'pinch' = 'press';
  private turnsByMouse = false;
  private turnFrom: number | undefined;
  private trail: (Pixel & { time: number })[] = [];
  private lastTap: (Pixel & { time: number }) | undefined;

  constructor(
    private readonly element: HTMLElement,
    private readonly camera: Camera,
    private readonly listener: PointerListener,
    signal: AbortSignal,
  ) {
    this.from = camera.pose;
    element.addEventListener('pointerdown', (event) => this.down(event), { signal });
    element.addEventListener('pointermove', (event) => this.move(event), { signal });
    element.addEventListener('pointerup', (event) => this.up(event), { signal });
    element.addEventListener('pointercancel', (event) => this.up(event), { signal });
    element.addEventListener('pointerleave', (event) => listener.hover(undefined, event), {
      signal,
    });
    element.addEventListener(
      'contextmenu',
      (event) => this.turnsByMouse && event.preventDefault(),
      { signal },
    );
    element.addEventListener(
      'dblclick',
      (event) => (this.lastTap ? undefined : this.zoomStep(pixelOf(event, element), event)),
      { signal },
    );
  }

  private down(event: PointerEvent): void {
    const pixel = pixelOf(event, this.element);
    if (event.isTrusted) this.element.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, { from: pixel, now: pixel });
    this.mode = this.pointers.size > 1 ? 'pinch' : 'press';
    this.turnsByMouse = event.pointerType === 'mouse' && (event.button === 2 || event.ctrlKey);
    if (event.pointerType === 'mouse') this.lastTap = undefined;
    this.camera.stop();
    this.camera.isHeld = true;
    this.restart();
  }

  private move(event: PointerEvent): void {
    const { camera, from } = this;
    const now = pixelOf(event, this.element);
    const pointer = this.pointers.get(event.pointerId);
    if (!pointer) return this.listener.hover(now, event);
    pointer.now = now;
    const [x, y] = [now.x - pointer.from.x, now.y - pointer.from.y];
    if (
      this.mode === 'press' &&
      Math.hypot(x, y) > CLICK_PX[event.pointerType === 'mouse' ? 'mouse' : 'touch']
    )
      this.mode = this.turnsByMouse ? 'turn' : 'drag';

    if (this.mode === 'pinch') this.pinch();
    if (this.mode === 'turn')
      camera.jumpTo({ ...from, bearing: from.bearing + x * DEGREES_PER_PX });
    if (this.mode !== 'drag') return;
    // The wheel may have zoomed since the drag began.
    if (camera.pose.zoom !== from.zoom) return this.restart();
    this.element.style.cursor = 'grabbing';
    this.trail = [
      ...this.trail.filter(({ time }) => event.timeStamp - time < VELOCITY_MS),
      { ...now, time: event.timeStamp },
    ];
    camera.jumpTo(camera.panned(from, x, y));
  }

  private pinch(): void {
    const [first, second] = this.pointers.values();
    const [before, now] = (['from', 'now'] as const).map((when) => {
      const [x, y] = [second[when].x - first[when].x, second[when].y - first[when].y];
      return {
        middle: { x: first[when].x + x / 2, y: first[when].y + y / 2 },
        spread: Math.max(1, Math.hypot(x, y)),
        angle: Math.atan2(y, x) / RADIANS,
      };
    });
    const turn = ((now.angle - before.angle + 540) % 360) - 180;
    if (Math.abs(turn) > TURN_DEGREES) this.turnFrom ??= TURN_DEGREES * Math.sign(turn);
    const bearing = this.from.bearing - (this.turnFrom === undefined ? 0 : turn - this.turnFrom);
    this.camera.jumpTo(
      this.camera.about(this.from, before.middle, {
        zoom: this.from.zoom + Math.log2(now.spread / before.spread),
        bearing,
        to: now.middle,
      }),
    );
  }

  private up(event: PointerEvent): void {
    if (!this.pointers.delete(event.pointerId)) return;
    if (this.pointers.size > 0) {
      this.mode = this.pointers.size > 1 ? 'pinch' : 'drag';
      return this.restart();
    }
    this.camera.isHeld = false;
    this.element.style.cursor = 'grab';
    const trail = this.trail.filter(({ time }) => event.timeStamp - time < VELOCITY_MS);
    if (event.type === 'pointerup' && this.mode === 'press' && event.button === 0)
      this.tap(pixelOf(event, this.element), event);
    if (event.type === 'pointerup' && this.mode === 'drag' && trail.length > 1) {
      const [first, last] = [trail[0], trail[trail.length - 1]];
      const ms = Math.max(16, event.timeStamp - first.time);
      if (!this.camera.prefersStillness)
        void this.camera.run(
          coast(this.camera, { x: (last.x - first.x) / ms, y: (last.y - first.y) / ms }),
        );
    }
    this.listener.released();
  }

  private tap(pixel: Pixel, event: PointerEvent): void {
    const { lastTap } = this;
    this.listener.click(pixel, event);
    if (event.pointerType === 'mouse') return;
    const isDouble =
      lastTap &&
      event.timeStamp - lastTap.time < DOUBLE_TAP.ms &&
      Math.hypot(pixel.x - lastTap.x, pixel.y - lastTap.y) < DOUBLE_TAP.px;
    this.lastTap = { ...pixel, time: isDouble ? -Infinity : event.timeStamp };
    if (isDouble) this.zoomStep(pixel, event);
  }

  private zoomStep(pixel: Pixel, { shiftKey }: MouseEvent): void {
    void this.camera.run(
      stepAbout(this.camera, { zoom: this.camera.goal.zoom + (shiftKey ? -1 : 1) }, pixel),
    );
  }

  private restart(): void {
    for (const pointer of this.pointers.values()) pointer.from = pointer.now;
    this.from = this.camera.pose;
    this.turnFrom = undefined;
    this.trail = [];
  }
}
