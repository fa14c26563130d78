import type { ImageSize } from '../../geometry/create-view.js';
import { clamp } from '../../geometry/clamp.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Point } from '../../geometry/point.js';
import type { Projection } from '../../geometry/projection.js';
import { Transform } from '../../geometry/transform.js';
import { View } from '../../geometry/view.js';

/** Where the camera looks. `x` and `y` are the middle of the view, in world units. */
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
  const { x, y } = view.transform.inverse().apply(view.width / 2, view.height / 2);
  return { x, y, zoom: view.zoom, bearing: view.bearing };
}

/** The viewer's pose, and the animation that is changing it, if any. */
export class Camera {
  /** Whether a mouse button or a finger is down on the map. */
  isHeld = false;
  private running: RunningMotion | undefined;

  constructor(
    public pose: Pose,
    public projection: Projection,
    public size: ImageSize,
    readonly zoomRange: ZoomRange,
    private readonly host: CameraHost,
  ) {
    this.pose = this.constrain(pose);
  }

  get view(): View {
    const { pose, projection } = this;
    const { width, height, pixelRatio } = this.size;
    const { zoom, bearing } = pose;
    return View.centredOn(pose, { projection, width, height, pixelRatio, zoom, bearing });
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
    this.pose = this.constrain(pose);
    this.host.onMove();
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
    this.pose = this.constrain(motion.poseAt(fraction));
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
    return { ...pose, x: pose.x - offset.x, y: pose.y - offset.y };
  }

  /**
   * `pose` at another zoom and bearing. What was at the pixel `anchor` ends up at `newAnchor`,
   * which by default is the same pixel.
   */
  poseAround(pose: Pose, change: ZoomAndBearing, anchor: Pixel, newAnchor = anchor): Pose {
    const { zoom = pose.zoom, bearing = pose.bearing } = change;
    const changed = { ...pose, zoom: this.constrainZoom(zoom), bearing };

    const { width, height } = this.size;
    const before = toWorldOffset(pose, anchor.x - width / 2, anchor.y - height / 2);
    const after = toWorldOffset(changed, newAnchor.x - width / 2, newAnchor.y - height / 2);
    return { ...changed, x: pose.x + before.x - after.x, y: pose.y + before.y - after.y };
  }

  /**
   * The same picture as `pose` gives, by the shortest way from here: in the nearest copy of the
   * world, and with no full turns of the compass.
   */
  nearestEquivalent(pose: Pose): Pose {
    const { period } = this.projection;
    const x = period ? pose.x - period * Math.round((pose.x - this.pose.x) / period) : pose.x;
    const fullTurns = Math.round((pose.bearing - this.pose.bearing) / 360);
    return this.constrain({ ...pose, x, bearing: pose.bearing - 360 * fullTurns });
  }

  /** Keeps the zoom in range, and the middle of the view on the map unless it is off already. */
  private constrain(pose: Pose): Pose {
    const leavesMap = this.isOffMap(pose) && !this.isOffMap(this.pose);
    const center = leavesMap ? this.pose : pose;

    // A world that repeats sideways is as high as it is wide.
    const { period } = this.projection;
    const y = period ? clamp(center.y, 0, period) : center.y;
    return { ...pose, x: center.x, y, zoom: this.constrainZoom(pose.zoom) };
  }

  private constrainZoom(zoom: number): number {
    return clamp(zoom, this.zoomRange.min, this.zoomRange.max);
  }

  private isOffMap({ x, y }: Point): boolean {
    const [longitude] = this.projection.fromWorld(x, y);
    return Number.isNaN(longitude);
  }
}

/** Converts an offset on the screen, in CSS pixels, to one in world units. */
function toWorldOffset({ zoom, bearing }: Pose, dxPx: number, dyPx: number): Point {
  return Transform.placing({ x: 0, y: 0 }, bearing, 2 ** -zoom).apply(dxPx, dyPx);
}
