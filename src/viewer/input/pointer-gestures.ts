import { RADIANS } from '../../../features/sphere.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Camera, Pose } from '../camera/camera.js';
import { planInertia, planZoomOrTurn } from '../camera/motions.js';
import type { InputSurface } from './input-surface.js';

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
  /** Resolves when all listeners have been called, any of which may prevent the zoom. */
  onDoubleClick(pixel: Pixel, event: MouseEvent): Promise<void>;
  onContextMenu(pixel: Pixel, event: MouseEvent): void;
  /** Whether the browser's context menu is to be left out. */
  hasOwnMenu(): boolean;
  /** With no pixel, the pointer has left the map. */
  onHover(pixel: Pixel | undefined, event: PointerEvent): void;
  /** The last pointer has been lifted. */
  onRelease(): void;
}

/**
 * A `press` has not moved far yet, and may still become a click, a drag or a turn. One that is
 * `ignored` has moved, but may not move the map.
 */
type Gesture = 'press' | 'drag' | 'turn' | 'pinch' | 'ignored';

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
  /** Some systems ask for a menu as the button goes down, when it may yet start a turn. */
  private pendingMenu: MouseEvent | undefined;
  private cursorBefore = '';
  private readonly element: HTMLElement;

  constructor(
    private readonly surface: InputSurface,
    private readonly camera: Camera,
    private readonly listener: PointerListener,
  ) {
    this.element = surface.element;
    this.startPose = camera.pose;
  }

  /** Handles the element's pointer events until the surface's signal aborts. */
  listen(): void {
    const { element, listener } = this;
    const options = { signal: this.surface.signal };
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
    if (this.surface.gestures === 'cooperative') {
      element.addEventListener('touchmove', keepTwoFingers, { ...options, passive: false });
    }
  }

  private onDown(event: PointerEvent): void {
    const pixel = this.surface.pixelOf(event);
    // An event that a script made has no real pointer, and capturing it would throw.
    if (event.isTrusted) this.element.setPointerCapture(event.pointerId);
    this.pointersById.set(event.pointerId, { start: pixel, current: pixel });
    this.gesture = this.pointersById.size > 1 ? this.gestureOf(event) : 'press';

    const isMouse = event.pointerType === 'mouse';
    this.turnsByMouse = isMouse && (event.button === RIGHT_BUTTON || event.ctrlKey);
    if (isMouse) this.lastTap = undefined;

    if (this.surface.gestures !== 'none') {
      this.camera.stop();
      this.camera.isHeld = true;
    }
    this.restartGesture();
  }

  private onMove(event: PointerEvent): void {
    const pixel = this.surface.pixelOf(event);
    const pointer = this.pointersById.get(event.pointerId);
    if (!pointer) {
      this.listener.onHover(pixel, event);
      return;
    }

    pointer.current = pixel;
    const tolerancePx = CLICK_TOLERANCE_PX[event.pointerType === 'mouse' ? 'mouse' : 'touch'];
    if (this.gesture === 'press' && distancePx(pixel, pointer.start) > tolerancePx) {
      this.gesture = this.gestureOf(event);
      const needsTwo = this.gesture === 'ignored' && this.surface.gestures === 'cooperative';
      if (needsTwo) this.surface.showHint('Use two fingers to move the map');
    }

    if (this.gesture === 'drag') this.drag(pointer, event.timeStamp);
    else if (this.gesture === 'turn') this.turn(pointer);
    else if (this.gesture === 'pinch') this.pinch();
  }

  private onUp(event: PointerEvent): void {
    const wasDown = this.pointersById.delete(event.pointerId);
    if (!wasDown) return;

    if (this.pointersById.size > 0) {
      this.gesture = this.gestureOf(event);
      this.restartGesture();
      return;
    }

    this.camera.isHeld = false;
    if (this.element.style.cursor === 'grabbing') this.element.style.cursor = this.cursorBefore;
    const isCancelled = event.type !== 'pointerup';
    if (!isCancelled) {
      if (this.gesture === 'press' && event.button === LEFT_BUTTON) this.click(event);
      else if (this.gesture === 'drag') this.startInertia(event.timeStamp);
    }
    this.listener.onRelease();

    const { pendingMenu } = this;
    this.pendingMenu = undefined;
    if (pendingMenu && this.gesture === 'press') {
      this.listener.onContextMenu(this.surface.pixelOf(pendingMenu), pendingMenu);
    }
  }

  /** What the pointers that are down do to the map, once they move. */
  private gestureOf({ pointerType }: PointerEvent): Gesture {
    const { gestures } = this.surface;
    if (gestures === 'none') return 'ignored';
    if (this.pointersById.size > 1) return 'pinch';
    if (gestures === 'cooperative' && pointerType === 'touch') return 'ignored';
    return this.turnsByMouse ? 'turn' : 'drag';
  }

  private onContextMenu(event: MouseEvent): void {
    const mayTurn = this.turnsByMouse && this.surface.gestures !== 'none';
    if (mayTurn || this.listener.hasOwnMenu()) event.preventDefault();

    const isButtonDown = mayTurn && this.pointersById.size > 0;
    const endsTurn = this.gesture === 'turn';
    if (isButtonDown) this.pendingMenu = event;
    else if (!endsTurn) this.listener.onContextMenu(this.surface.pixelOf(event), event);
  }

  private onDoubleClick(event: MouseEvent): void {
    // Some browsers also send this after a double tap, which `click` has handled.
    if (!this.lastTap) void this.zoomOneLevel(this.surface.pixelOf(event), event);
  }

  private drag({ start, current }: Pointer, timeMs: number): void {
    const { camera, startPose } = this;
    // The wheel may have zoomed since the drag began.
    if (camera.pose.zoom !== startPose.zoom) {
      this.restartGesture();
      return;
    }

    const { style } = this.element;
    if (style.cursor !== 'grabbing') this.cursorBefore = style.cursor;
    style.cursor = 'grabbing';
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
    const pixel = this.surface.pixelOf(event);
    this.listener.onClick(pixel, event);
    if (event.pointerType === 'mouse') return;

    const isDoubleTap =
      lastTap !== undefined &&
      event.timeStamp - lastTap.timeMs < DOUBLE_TAP_MS &&
      distancePx(pixel, lastTap) < DOUBLE_TAP_PX;
    // The second tap of a pair must not also count as the first of the next.
    this.lastTap = { ...pixel, timeMs: isDoubleTap ? -Infinity : event.timeStamp };
    if (isDoubleTap) void this.zoomOneLevel(pixel, event);
  }

  private async zoomOneLevel(pixel: Pixel, event: MouseEvent): Promise<void> {
    await this.listener.onDoubleClick(pixel, event);
    if (event.defaultPrevented || this.surface.gestures === 'none') return;

    const { camera } = this;
    const zoom = camera.finalPose.zoom + (event.shiftKey ? -1 : 1);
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

/** The browser would scroll the page with two fingers as well as with one. */
function keepTwoFingers(event: TouchEvent): void {
  if (event.touches.length > 1 && event.cancelable) event.preventDefault();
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
