import type { ImageSize } from '../../geometry/create-view.js';
import type { Bounds } from '../../../features/bounds.js';
import { nearestLongitude } from '../../../features/position.js';
import type { Box } from '../../geometry/box.js';
import { clamp } from '../../geometry/clamp.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Point } from '../../geometry/point.js';
import type { Projection } from '../../geometry/projection.js';
import { Transform } from '../../geometry/transform.js';
import { View } from '../../geometry/view.js';
import { facingToPoint, GLOBE_PERIOD, pointToFacing, stretchAt } from './globe-plane.js';

/**
 * Where the camera looks. `x` and `y` are the middle of the view, in world units. On a globe they
 * are the position that it faces, as globe-plane.ts has it.
 */
export interface Pose extends Point {
  readonly zoom: number;
  /** Degrees clockwise from north. It is not wrapped, so a turn can go on past 360. */
  readonly bearing: number;
}

/** An animation of the camera. */
export interface Motion {
  readonly durationMs: number;
  /** The pose after a fraction of the duration, from 0 to 1. */
  poseAt(fraction: number): Pose;
}

export interface ZoomRange {
  readonly min: number;
  readonly max: number;
}

/** What a camera needs from the viewer that it belongs to. */
export interface CameraHost {
  onMove(): void;
  prefersReducedMotion(): boolean;
}

/** A new zoom or bearing. What is left out stays as it is. */
export interface ZoomAndBearing {
  readonly zoom?: number;
  readonly bearing?: number;
}

interface RunningMotion {
  readonly motion: Motion;
  readonly startMs: number;
  readonly onEnd: () => void;
}

export function poseOf(view: View): Pose {
  const { facing } = view.projection;
  const { x, y } = facing ? facingToPoint(facing) : middleOf(view);
  return { x, y, zoom: view.zoom, bearing: view.bearing };
}

function middleOf({ transform, width, height }: View): Point {
  return transform.inverse().apply(width / 2, height / 2);
}

/** The viewer's pose, and the animation that is changing it, if any. */
export class Camera {
  /** Whether a mouse button or a finger is down on the map. */
  isHeld = false;
  pose: Pose;
  projection: Projection;
  private running: RunningMotion | undefined;
  private maxBounds: Bounds | undefined;
  /** On a globe, the world point in the middle of the view, and the pose that it is turned to. */
  private globe: { readonly middle: Point; readonly turnedTo: Point } | undefined;

  constructor(
    view: View,
    public size: ImageSize,
    public zoomRange: ZoomRange,
    private readonly host: CameraHost,
  ) {
    this.pose = poseOf(view);
    this.projection = view.projection;
    this.takeView(view);
  }

  get view(): View {
    const { pose, projection } = this;
    const { width, height, pixelRatio } = this.size;
    const { zoom, bearing } = pose;
    const middle = this.globe?.middle ?? pose;
    return View.centredOn(middle, { projection, width, height, pixelRatio, zoom, bearing });
  }

  get isMoving(): boolean {
    return this.isHeld || this.running !== undefined;
  }

  get prefersReducedMotion(): boolean {
    return this.host.prefersReducedMotion();
  }

  /** Where the camera will be when it stops. */
  get finalPose(): Pose {
    return this.running ? this.constrain(this.running.motion.poseAt(1)) : this.pose;
  }

  jumpTo(pose: Pose): void {
    this.stop();
    this.setPose(pose);
    this.host.onMove();
  }

  /** Jumps to a view, which may be in another projection. */
  jumpToView(view: View): void {
    this.stop();
    this.takeView(view);
    this.host.onMove();
  }

  /** Keeps the view inside some bounds from now on, or with none, sets it free. */
  limitTo(bounds: Bounds | undefined): void {
    this.maxBounds = bounds;
    this.setPose(this.pose);
  }

  limitZoomTo(range: ZoomRange): void {
    this.zoomRange = range;
    this.setPose(this.pose);
  }

  /** Call this when `size` has changed, since a larger map may show more than it is allowed to. */
  onResize(): void {
    this.setPose(this.pose);
  }

  /** The lowest zoom, at which the view still fits inside any bounds that it is kept in. */
  minZoomAt(bearing: number): number {
    const limits = this.findLimits();
    if (!limits || this.globe) return this.zoomRange.min;

    const half = this.halfExtent({ zoom: 0, bearing });
    const scaleX = (2 * half.x) / (limits.right - limits.left);
    const scaleY = (2 * half.y) / (limits.bottom - limits.top);
    return clamp(Math.log2(Math.max(scaleX, scaleY)), this.zoomRange.min, this.zoomRange.max);
  }

  /** Where the middle of another pose is, in CSS pixels from the middle of this one. */
  offsetTo({ x, y }: Pose): Pixel {
    const { pose } = this;
    const toScreen = Transform.placing({ x: 0, y: 0 }, -pose.bearing, 2 ** pose.zoom);
    return toScreen.apply((x - pose.x) / this.stretchAt(pose), y - pose.y);
  }

  /**
   * Starts a motion, and resolves when it ends or is interrupted. If the user prefers reduced
   * motion, the camera jumps to the end.
   */
  animate(motion: Motion): Promise<void> {
    if (motion.durationMs <= 0 || this.prefersReducedMotion) {
      this.jumpTo(motion.poseAt(1));
      return Promise.resolve();
    }

    this.stop();
    return new Promise((resolve) => {
      this.running = { motion, startMs: performance.now(), onEnd: resolve };
      this.host.onMove();
    });
  }

  stop(): void {
    this.running?.onEnd();
    this.running = undefined;
  }

  /** Moves on to the running motion's pose for this frame. */
  advance(): void {
    if (!this.running) return;

    const { motion, startMs } = this.running;
    const fraction = Math.min(1, (performance.now() - startMs) / motion.durationMs);
    this.setPose(motion.poseAt(fraction));
    if (fraction === 1) this.stop();
    this.host.onMove();
  }

  /**
   * `pose` with the map moved by some CSS pixels. The distance is rounded to whole device pixels,
   * so that the tiles need no redrawing.
   */
  poseAfterPan(pose: Pose, dxPx: number, dyPx: number): Pose {
    const { pixelRatio } = this.size;
    const roundedDxPx = Math.round(dxPx * pixelRatio) / pixelRatio;
    const roundedDyPx = Math.round(dyPx * pixelRatio) / pixelRatio;
    const offset = toWorldOffset(pose, roundedDxPx, roundedDyPx);
    return { ...pose, x: pose.x - offset.x * this.stretchAt(pose), y: pose.y - offset.y };
  }

  /**
   * `pose` at another zoom and bearing. What was at the pixel `anchor` ends up at `newAnchor`,
   * which by default is the same pixel.
   */
  poseAround(pose: Pose, change: ZoomAndBearing, anchor: Pixel, newAnchor = anchor): Pose {
    const { zoom = pose.zoom, bearing = pose.bearing } = change;
    const changed = { ...pose, zoom: this.constrainZoom(zoom, bearing), bearing };

    const { width, height } = this.size;
    const before = toWorldOffset(pose, anchor.x - width / 2, anchor.y - height / 2);
    const after = toWorldOffset(changed, newAnchor.x - width / 2, newAnchor.y - height / 2);
    const dx = (before.x - after.x) * this.stretchAt(pose);
    return { ...changed, x: pose.x + dx, y: pose.y + before.y - after.y };
  }

  /**
   * The same picture as `pose` gives, by the shortest way from here: in the nearest copy of the
   * world, and with no full turns of the compass.
   */
  nearestEquivalent(pose: Pose): Pose {
    const { period } = this;
    const x = period ? pose.x - period * Math.round((pose.x - this.pose.x) / period) : pose.x;
    const fullTurns = Math.round((pose.bearing - this.pose.bearing) / 360);
    return this.constrain({ ...pose, x, bearing: pose.bearing - 360 * fullTurns });
  }

  private get period(): number | undefined {
    return this.globe ? GLOBE_PERIOD : this.projection.period;
  }

  private stretchAt(pose: Pose): number {
    return this.globe ? stretchAt(pose) : 1;
  }

  private takeView(view: View): void {
    this.projection = view.projection;
    this.pose = poseOf(view);
    this.globe = view.projection.facing && { middle: middleOf(view), turnedTo: this.pose };
    this.setPose(this.pose);
  }

  private setPose(pose: Pose): void {
    this.pose = this.constrain(pose);
    const { globe } = this;
    if (!globe || (globe.turnedTo.x === this.pose.x && globe.turnedTo.y === this.pose.y)) return;

    const [lon, lat] = pointToFacing(this.pose);
    const facing = [nearestLongitude(lon, 0), lat];
    this.projection = this.projection.turnedTo!(facing);
    this.globe = { middle: this.projection.toWorld(facing[0], facing[1]), turnedTo: this.pose };
  }

  /** Keeps the zoom in range, and the middle of the view on the map unless it is off already. */
  private constrain(pose: Pose): Pose {
    const zoom = this.constrainZoom(pose.zoom, pose.bearing);
    const limited = this.keepInLimits({ ...pose, zoom });
    if (this.globe) {
      return { ...limited, y: clamp(limited.y, -GLOBE_PERIOD / 4, GLOBE_PERIOD / 4) };
    }

    const leavesMap = this.isOffMap(limited) && !this.isOffMap(this.pose);
    const center = leavesMap ? this.pose : limited;
    // A world that repeats sideways is as high as it is wide.
    const { period } = this.projection;
    const y = period ? clamp(center.y, 0, period) : center.y;
    return { ...limited, x: center.x, y };
  }

  private constrainZoom(zoom: number, bearing: number): number {
    return clamp(zoom, this.minZoomAt(bearing), this.zoomRange.max);
  }

  /** On a globe, only the middle of the view is kept in the limits. */
  private keepInLimits(pose: Pose): Pose {
    const limits = this.findLimits();
    if (!limits) return pose;

    const { period } = this;
    const { left, top, right, bottom } = limits;
    const copies = period ? Math.round((pose.x - (left + right) / 2) / period) : 0;
    const shiftX = copies * (period ?? 0);
    const half = this.globe ? { x: 0, y: 0 } : this.halfExtent(pose);
    const x = keepBetween(pose.x, left + shiftX + half.x, right + shiftX - half.x);
    const y = keepBetween(pose.y, top + half.y, bottom - half.y);
    return { ...pose, x, y };
  }

  /** The bounds that the view is kept in, in the units of a pose. */
  private findLimits(): Box | undefined {
    if (!this.maxBounds) return undefined;

    const [west, south, givenEast, north] = this.maxBounds;
    const east = givenEast < west ? givenEast + 360 : givenEast;
    if (!this.globe) {
      const box = this.projection.boundsToWorld([west, south, east, north]);
      return box.left <= box.right ? box : undefined;
    }

    const { x: left, y: top } = facingToPoint([west, north]);
    const { x: right, y: bottom } = facingToPoint([east, south]);
    return { left, top, right, bottom };
  }

  /** Half the width and height of the upright box around the view, in world units. */
  private halfExtent({ zoom, bearing }: Pick<Pose, 'zoom' | 'bearing'>): Point {
    const { width, height } = this.size;
    const toWorld = Transform.placing({ x: 0, y: 0 }, bearing, 2 ** -zoom);
    const box = toWorld.applyToBox({ left: 0, top: 0, right: width, bottom: height });
    return { x: (box.right - box.left) / 2, y: (box.bottom - box.top) / 2 };
  }

  private isOffMap({ x, y }: Point): boolean {
    const [longitude] = this.projection.fromWorld(x, y);
    return Number.isNaN(longitude);
  }
}

/** If there is no room between the two limits, this gives their middle. */
function keepBetween(value: number, min: number, max: number): number {
  return min <= max ? clamp(value, min, max) : (min + max) / 2;
}

/** Converts an offset on the screen, in CSS pixels, to one in world units. */
function toWorldOffset({ zoom, bearing }: Pose, dxPx: number, dyPx: number): Point {
  return Transform.placing({ x: 0, y: 0 }, bearing, 2 ** -zoom).apply(dxPx, dyPx);
}
