import type { Bitmap } from '../../features/bitmap.js';
import type { Path } from '../geometry/path.js';
import { type Box, boxAround, cornersOf, growBox } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import { dotReach, outerHalfWidth } from '../style/reach.js';
import type { Dot, Stroke } from '../style/style.js';
import { type Corners, Surface } from '../surfaces/surface.js';

/** A line with an arrowhead is taken to be this many times as wide as the line alone. */
const ARROW_WIDTH_FACTOR = 4;

/** A surface that paints nothing, and measures the box around what is drawn on it. */
export class InkSurface extends Surface {
  /** Undefined until something is drawn. */
  box: Box | undefined;

  fill(path: Path): void {
    this.include(path.parts().flat(), 0);
  }

  stroke(path: Path, stroke: Stroke): void {
    const widthFactor = stroke.arrow ? ARROW_WIDTH_FACTOR : 1;
    const reachPx = outerHalfWidth(stroke) * widthFactor + Math.abs(stroke.offset ?? 0);
    this.include(path.parts().flat(), reachPx);
  }

  dot(center: Pixel, dot: Dot): void {
    this.include([center], dotReach(dot));
  }

  image(_image: Bitmap, corners: Corners): void {
    this.include(corners, 0);
  }

  openGroup(): void {}

  closeGroup(): void {}

  /** Grows the box to hold some points, and everything within `reachPx` of them. */
  private include(points: readonly Pixel[], reachPx: number): void {
    if (points.length === 0) return;

    const oldCorners = this.box ? cornersOf(this.box) : [];
    const newCorners = cornersOf(growBox(boxAround(points), reachPx));
    this.box = boxAround([...oldCorners, ...newCorners]);
  }
}
