import { RADIANS } from '../../../features/sphere.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Camera, Pose } from '../camera/camera.js';
import { planInertia, planZoomOrTurn } from '../camera/motions.js';
import { eventPixel } from './event-pixel.js';

/** A press that moves no further than this is a click. */
const CLICK_TOLERANCE_PX = { mouse: 3, touch: 10 };
const DOUBLE_TAP_MS = 350;
const DOUBLE_TAP_PX = 30;
/** The speed at which a drag ends is measured over this much time. */
const VELOCITY_WINDOW_MS = 100;
/** A speed is measured over at least one frame, so that events close together do not inflate it. */
const MIN_VELOCITY_MS = 16;
/** A pinch has to turn this far before it turns the map, so that zooming leaves north up. */
const TURN_THRESHOLD_DEGREES = 10;
const MOUSE_TURN_DEGREES_PER_PX = 0.5;

const LEFT_BUTTON = 0;
const RIGHT_BUTTON = 2;

export interface PointerListener {
  onClick(pixel: Pixel, event: PointerEvent): void;
  /** With no pixel, the pointer has left the map. */
  onHover(pixel: Pixel | undefined, event: PointerEvent): void;
  /** The last pointer has been lifted. */
  onRelease(): void;
}

/** A `press` has not moved far yet, and may still become a click, a drag or a turn. */
type Gesture = 'press' | 'drag' | 'turn' | 'pinch';

/** A pointer that is down. */
interface Pointer {
  start: Pixel;
  current: Pixel;
}

interface TimedPixel extends Pixel {
  readonly timeMs: number;
}

/** The line between two fingers. */
interface Span {
  readonly middle: Pixel;
  readonly lengthPx: number;
  readonly angleDegrees: number;
}

/** Moves the camera on a drag, pinch, turn or double click, by mouse, pen or touch. */
export class PointerGestures {
  private readonly pointersById = new Map<number, Pointer>();
  private gesture: Gesture = 'press';
  /** The pose when the pointers were at their `start`. Each move is worked out from there. */
  private startPose: Pose;
  /** Whether the mouse was pressed with the right button or the control key. */
  private turnsByMouse = false;
  /** The part of a pinch's turn that is not counted. It is set once the threshold is passed. */
  private ignoredTurnDegrees: number | undefined;
  /** The latest points of a drag, which give its speed. */
  private trail: TimedPixel[] = [];
  /** It is set only while the last press was by touch or pen. */
  private lastTap: TimedPixel | undefined;

  constructor(
    private readonly element: HTMLElement,
    private readonly camera: Camera,
    private readonly listener: PointerListener,
  ) {
    this.startPose = camera.pose;
  }

  /** Handles the element's pointer events until the signal aborts. */
  listen(signal: AbortSignal): void {
    const { element, listener } = this;
    const options = { signal };
    element.addEventListener('pointerdown', (event) => this.onDown(event), options);
    element.addEventListener('pointermove', (event) => this.onMove(event), options);
    element.addEventListener('pointerup', (event) => this.onUp(event), options);
    element.addEventListener('pointercancel', (event) => this.onUp(event), options);
    element.addEventListener(
      'pointerleave',
      (event) => listener.onHover(undefined, event),
      options,
    );
    element.addEventListener('contextmenu', (event) => this.onContextMenu(event), options);
    element.addEventListener('dblclick', (event) => this.onDoubleClick(event), options);
  }

  private onDown(event: PointerEvent): void {
    const pixel = eventPixel(event, this.element);
    // An event that a script made has no real pointer, and capturing it would throw.
    if (event.isTrusted) this.element.setPointerCapture(event.pointerId);
    this.pointersById.set(event.pointerId, { start: pixel, current: pixel });
    this.gesture = this.pointersById.size > 1 ? 'pinch' : 'press';

    const isMouse = event.pointerType === 'mouse';
    this.turnsByMouse = isMouse && (event.button === RIGHT_BUTTON || event.ctrlKey);
    if (isMouse) this.lastTap = undefined;

    this.camera.stop();
    this.camera.isHeld = true;
    this.restartGesture();
  }

  private onMove(event: PointerEvent): void {
    const pixel = eventPixel(event, this.element);
    const pointer = this.pointersById.get(event.pointerId);
    if (!pointer) {
      this.listener.onHover(pixel, event);
      return;
    }

    pointer.current = pixel;
    const tolerancePx = CLICK_TOLERANCE_PX[event.pointerType === 'mouse' ? 'mouse' : 'touch'];
    if (this.gesture === 'press' && distancePx(pixel, pointer.start) > tolerancePx) {
      this.gesture = this.turnsByMouse ? 'turn' : 'drag';
    }

    if (this.gesture === 'drag') this.drag(pointer, event.timeStamp);
    else if (this.gesture === 'turn') this.turn(pointer);
    else if (this.gesture === 'pinch') this.pinch();
  }

  private onUp(event: PointerEvent): void {
    const wasDown = this.pointersById.delete(event.pointerId);
    if (!wasDown) return;

    if (this.pointersById.size > 0) {
      this.gesture = this.pointersById.size > 1 ? 'pinch' : 'drag';
      this.restartGesture();
      return;
    }

    this.camera.isHeld = false;
    this.element.style.cursor = 'grab';
    const isCancelled = event.type !== 'pointerup';
    if (!isCancelled) {
      if (this.gesture === 'press' && event.button === LEFT_BUTTON) this.click(event);
      else if (this.gesture === 'drag') this.startInertia(event.timeStamp);
    }
    this.listener.onRelease();
  }

  private onContextMenu(event: MouseEvent): void {
    if (this.turnsByMouse) event.preventDefault();
  }

  private onDoubleClick(event: MouseEvent): void {
    // Some browsers also send this after a double tap, which `click` has handled.
    if (this.lastTap) return;
    this.zoomOneLevel(eventPixel(event, this.element), event);
  }

  private drag({ start, current }: Pointer, timeMs: number): void {
    const { camera, startPose } = this;
    // The wheel may have zoomed since the drag began.
    if (camera.pose.zoom !== startPose.zoom) {
      this.restartGesture();
      return;
    }

    this.element.style.cursor = 'grabbing';
    this.trail = [...this.recentTrail(timeMs), { ...current, timeMs }];
    camera.jumpTo(camera.poseAfterPan(startPose, current.x - start.x, current.y - start.y));
  }

  private turn({ start, current }: Pointer): void {
    const turnDegrees = (current.x - start.x) * MOUSE_TURN_DEGREES_PER_PX;
    this.camera.jumpTo({ ...this.startPose, bearing: this.startPose.bearing + turnDegrees });
  }

  private pinch(): void {
    const { camera, startPose } = this;
    const [first, second] = this.pointersById.values();
    const before = spanBetween(first.start, second.start);
    const after = spanBetween(first.current, second.current);

    // The turn is taken the short way round, from -180 to 180 degrees.
    const turnDegrees = ((after.angleDegrees - before.angleDegrees + 540) % 360) - 180;
    if (Math.abs(turnDegrees) > TURN_THRESHOLD_DEGREES) {
      this.ignoredTurnDegrees ??= TURN_THRESHOLD_DEGREES * Math.sign(turnDegrees);
    }
    const countedDegrees =
      this.ignoredTurnDegrees === undefined ? 0 : turnDegrees - this.ignoredTurnDegrees;

    const zoom = startPose.zoom + Math.log2(after.lengthPx / before.lengthPx);
    const bearing = startPose.bearing - countedDegrees;
    camera.jumpTo(camera.poseAround(startPose, { zoom, bearing }, before.middle, after.middle));
  }

  private startInertia(timeMs: number): void {
    const trail = this.recentTrail(timeMs);
    if (trail.length < 2 || this.camera.prefersReducedMotion) return;

    const first = trail[0];
    const last = trail[trail.length - 1];
    const elapsedMs = Math.max(MIN_VELOCITY_MS, timeMs - first.timeMs);
    const velocity = { x: (last.x - first.x) / elapsedMs, y: (last.y - first.y) / elapsedMs };
    void this.camera.animate(planInertia(this.camera, velocity));
  }

  private recentTrail(nowMs: number): TimedPixel[] {
    return this.trail.filter(({ timeMs }) => nowMs - timeMs < VELOCITY_WINDOW_MS);
  }

  private click(event: PointerEvent): void {
    const { lastTap } = this;
    const pixel = eventPixel(event, this.element);
    this.listener.onClick(pixel, event);
    if (event.pointerType === 'mouse') return;

    const isDoubleTap =
      lastTap !== undefined &&
      event.timeStamp - lastTap.timeMs < DOUBLE_TAP_MS &&
      distancePx(pixel, lastTap) < DOUBLE_TAP_PX;
    // The second tap of a pair must not also count as the first of the next.
    this.lastTap = { ...pixel, timeMs: isDoubleTap ? -Infinity : event.timeStamp };
    if (isDoubleTap) this.zoomOneLevel(pixel, event);
  }

  private zoomOneLevel(pixel: Pixel, { shiftKey }: MouseEvent): void {
    const { camera } = this;
    const zoom = camera.finalPose.zoom + (shiftKey ? -1 : 1);
    void camera.animate(planZoomOrTurn(camera, { zoom }, pixel));
  }

  /** Measures the gesture from where the pointers and the camera are at this moment. */
  private restartGesture(): void {
    for (const pointer of this.pointersById.values()) {
      pointer.start = pointer.current;
    }
    this.startPose = this.camera.pose;
    this.ignoredTurnDegrees = undefined;
    this.trail = [];
  }
}

function distancePx(a: Pixel, b: Pixel): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function spanBetween(first: Pixel, second: Pixel): Span {
  const dx = second.x - first.x;
  const dy = second.y - first.y;
  return {
    middle: { x: first.x + dx / 2, y: first.y + dy / 2 },
    lengthPx: Math.max(1, Math.hypot(dx, dy)),
    angleDegrees: Math.atan2(dy, dx) / RADIANS,
  };
}
