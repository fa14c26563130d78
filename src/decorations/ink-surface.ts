import type { Bitmap } from '../../features/bitmap.js';
import type { Path } from '../geometry/path.js';
import { type Box, boxAround, cornersOf, grownBox, type Pixel } from '../geometry/pixel.js';
import { dotReach, outerHalfWidth } from '../style/reach.js';
import type { Dot, Stroke } from '../style/style.js';
import { type Corners, Surface } from '../surfaces/surface.js';

/** Measures the box around what is drawn on it. */
export class InkSurface extends Surface {
  box: Box | undefined;

  fill(path: Path): void {
    this.add(path.parts().flat(), 0);
  }

  stroke(path: Path, stroke: Stroke): void {
    this.add(
      path.parts().flat(),
      outerHalfWidth(stroke) * (stroke.arrow ? 4 : 1) + Math.abs(stroke.offset ?? 0),
    );
  }

  dot(center: Pixel, dot: Dot): void {
    this.add([center], dotReach(dot));
  }

  image(_image: Bitmap, corners: Corners): void {
    this.add(corners, 0);
  }

  openGroup(): void {}
  closeGroup(): void {}

  private add(pixels: readonly Pixel[], reach: number): void {
    if (pixels.length > 0)
      this.box = boxAround([
        ...(this.box ? cornersOf(this.box) : []),
        ...cornersOf(grownBox(boxAround(pixels), reach)),
      ]);
  }
}
