import type { ImageSize } from '../../geometry/camera.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Projection } from '../../geometry/projection.js';
import { Transform } from '../../geometry/transform.js';
import { View } from '../../geometry/view.js';

/** Where the camera is: the point of the projection's sheet that is in the middle, a zoom and a bearing. */
export interface Pose extends Pixel {
  readonly zoom: number;
  readonly bearing: number;
}

/** A movement: the pose at each fraction of its time. */
export interface Motion {
  readonly durationMs: number;
  at(fraction: number): Pose;
}

export function poseOf(view: View): Pose {
  return {
    ...view.transform.inverse().apply(view.width / 2, view.height / 2),
    zoom: view.zoom,
    bearing: view.bearing,
  };
}

/** The viewer's pose, and the movement that it is in. */
export class Camera {
  /** Whether a hand is on the map. */
  isHeld = false;
  private running:
    { readonly motion: Motion; readonly start: number; readonly done: () => void } | undefined;

  constructor(
    public pose: Pose,
    public projection: Projection,
    public size: ImageSize,
    readonly zoomRange: readonly [least: number, most: number],
    private readonly listener: { moved(): void; prefersStillness(): boolean },
  ) {
    this.pose = this.limited(pose);
  }

  get view(): View {
    const { width, height, pixelRatio } = this.size;
    return View.centredOn(this.pose, {
      projection: this.projection,
      width,
      height,
      pixelRatio,
      zoom: this.pose.zoom,
      bearing: this.pose.bearing,
    });
  }

  get isMoving(): boolean {
    return this.isHeld || this.running !== undefined;
  }

  get prefersStillness(): boolean {
    return this.listener.prefersStillness();
  }

  /** Where the camera will be when it stops. */
  get goal(): Pose {
    return this.running ? this.limited(this.running.motion.at(1)) : this.pose;
  }

  jumpTo(pose: Pose): void {
    this.stop();
    this.pose = this.limited(pose);
    this.listener.moved();
  }

  /** Ends when the movement does, or is interrupted. For those who prefer reduced motion, it is a jump. */
  run(motion: Motion): Promise<void> {
    if (motion.durationMs <= 0 || this.prefersStillness)
      return Promise.resolve(this.jumpTo(motion.at(1)));
    this.stop();
    return new Promise((done) => {
      this.running = { motion, start: performance.now(), done };
      this.listener.moved();
    });
  }

  stop(): void {
    this.running?.done();
    this.running = undefined;
  }

  /** Moves on to the pose for this frame. */
  advance(): void {
    if (!this.running) return;
    const { motion, start } = this.running;
    const fraction = Math.min(1, (performance.now() - start) / motion.durationMs);
    this.pose = this.limited(motion.at(fraction));
    if (fraction === 1) this.stop();
    this.listener.moved();
  }

  /** `pose` with the map moved by some CSS pixels, rounded to whole device pixels so that its tiles need no redrawing. */
  panned(pose: Pose, x: number, y: number): Pose {
    const { pixelRatio } = this.size;
    const moved = sheetStep(
      pose,
      Math.round(x * pixelRatio) / pixelRatio,
      Math.round(y * pixelRatio) / pixelRatio,
    );
    return { ...pose, x: pose.x - moved.x, y: pose.y - moved.y };
  }

  /** `pose` at another zoom and bearing, with what was at the pixel `from` now at `to`. */
  about(
    pose: Pose,
    from: Pixel,
    {
      zoom = pose.zoom,
      bearing = pose.bearing,
      to = from,
    }: { zoom?: number; bearing?: number; to?: Pixel },
  ): Pose {
    const { width, height } = this.size;
    const next = { ...pose, zoom: this.limited({ ...pose, zoom }).zoom, bearing };
    const before = sheetStep(pose, from.x - width / 2, from.y - height / 2);
    const after = sheetStep(next, to.x - width / 2, to.y - height / 2);
    return { ...next, x: pose.x + before.x - after.x, y: pose.y + before.y - after.y };
  }

  /** `pose` in the copy of the world, and the turn of the compass, that are nearest to where the camera is. */
  nearest(pose: Pose): Pose {
    const { period } = this.projection;
    const x = period ? pose.x - period * Math.round((pose.x - this.pose.x) / period) : pose.x;
    return this.limited({
      ...pose,
      x,
      bearing: pose.bearing - 360 * Math.round((pose.bearing - this.pose.bearing) / 360),
    });
  }

  private limited(pose: Pose): Pose {
    const { period } = this.projection;
    // The middle of the view stays on the map, unless it was off already.
    const isOff = (at: Pose): boolean => Number.isNaN(this.projection.fromSheet(at.x, at.y)[0]);
    const { x, y } = isOff(pose) && !isOff(this.pose) ? this.pose : pose;
    return {
      ...pose,
      x,
      y: period ? Math.max(0, Math.min(period, y)) : y,
      zoom: Math.max(this.zoomRange[0], Math.min(this.zoomRange[1], pose.zoom)),
    };
  }
}

function sheetStep({ zoom, bearing }: Pose, x: number, y: number): Pixel {
  return Transform.placing({ x: 0, y: 0 }, bearing, 2 ** -zoom).apply(x, y);
}
