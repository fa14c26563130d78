import type { Bitmap } from '../../features/bitmap.js';
import { type Box, boxAround, growBox, joinBoxes, overlapOf } from '../geometry/box.js';
import type { Path } from '../geometry/path.js';
import type { Pixel } from '../geometry/pixel.js';
import { dotReach, outerHalfWidth, strokeReach } from '../style/reach.js';
import type { Dot, Stroke } from '../style/style.js';
import { type Corners, type Group, type Lettering, Surface } from './surface.js';

/** A line with an arrowhead looks about this many times as wide as the line alone. */
const ARROW_WIDTH_FACTOR = 4;

const EVERYWHERE: Box = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

/**
 * A surface that paints nothing, and finds a box that is sure to hold all that is drawn on it. It
 * looks at no vertices, so it is quick, but the box may be larger than it need be.
 */
export class MeasuringSurface extends Surface {
  /** Undefined until something is drawn. */
  box: Box | undefined;
  /** For the surface itself and then each open group, a box around what is not clipped away. */
  private readonly clips: Box[] = [EVERYWHERE];

  fill(path: Path): void {
    this.include(this.boxOf(path));
  }

  stroke(path: Path, stroke: Stroke): void {
    this.include(growBox(this.boxOf(path), this.reachOf(stroke)));
  }

  dot({ x, y }: Pixel, dot: Dot): void {
    const reachPx = dotReach(dot);
    this.include({ left: x - reachPx, top: y - reachPx, right: x + reachPx, bottom: y + reachPx });
  }

  image(_image: Bitmap, corners: Corners): void {
    this.include(boxAround(corners));
  }

  override text({ box }: Lettering): void {
    this.include(box);
  }

  openGroup({ clip }: Group): void {
    this.clips.push(clip ? overlapOf(this.clip, this.boxOf(clip)) : this.clip);
  }

  closeGroup(): void {
    this.clips.pop();
  }

  protected boxOf(path: Path): Box {
    return path.pixelBox();
  }

  protected reachOf(stroke: Stroke): number {
    return strokeReach(stroke);
  }

  private get clip(): Box {
    return this.clips[this.clips.length - 1];
  }

  private include(drawn: Box): void {
    const shown = overlapOf(drawn, this.clip);
    // An empty path gives a box that is inside out, and a bad number gives NaN. Neither draws.
    const isDrawn = shown.left <= shown.right && shown.top <= shown.bottom;
    if (isDrawn) this.box = this.box ? joinBoxes(this.box, shown) : shown;
  }
}

/**
 * Measures a drawing as the eye would, to lay other things out beside it. The box fits every
 * vertex closely, and the tip of a sharp corner may stick out of it.
 */
export class CloseMeasuringSurface extends MeasuringSurface {
  protected override boxOf(path: Path): Box {
    return boxAround(path.parts().flat());
  }

  protected override reachOf(stroke: Stroke): number {
    const widthFactor = stroke.arrow ? ARROW_WIDTH_FACTOR : 1;
    return outerHalfWidth(stroke) * widthFactor + Math.abs(stroke.offset ?? 0);
  }
}
