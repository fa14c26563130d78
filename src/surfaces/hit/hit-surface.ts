import type { Bitmap } from '../../../features/bitmap.js';
import { windingAround } from '../../../features/ring.js';
import { ringsIn } from '../../geometry/chunks.js';
import { clipEdge } from '../../geometry/clip.js';
import { squareFrom } from '../../geometry/homography.js';
import type { Path } from '../../geometry/path.js';
import { type Box, grownBox, type Pixel } from '../../geometry/pixel.js';
import { edgeLength, type Polyline, withoutRepeats } from '../../geometry/polyline.js';
import { dotReach, outerHalfWidth } from '../../style/reach.js';
import type { Dot, Fill, Stroke } from '../../style/style.js';
import { strokeParts } from '../stroke-parts.js';
import { checkCorners, type Corners, type Group, Surface } from '../surface.js';

/** Draws nothing, but notes whether a call would have touched a box. Colour plays no part, so a clear fill can be picked. */
export class HitSurface extends Surface {
  isHit = false;
  /** For each open group, whether its clip shuts the box out. */
  private readonly shut: boolean[] = [false];

  constructor(private readonly box: Box) {
    super();
  }

  fill(path: Path, _fill: Fill): void {
    this.note(() => this.meetsRings(ringsIn(path, grownBox(this.box, 1))));
  }

  stroke(path: Path, stroke: Stroke): void {
    this.note(() => {
      if (stroke.width === 0) return false;
      const { lines, arrowheads } = strokeParts(path, stroke, this.box);
      return (
        lines.some((line) => this.meetsLine(line, stroke)) ||
        arrowheads.some((corners) => this.meetsRings([corners]))
      );
    });
  }

  dot({ x, y }: Pixel, dot: Dot): void {
    this.note(() => this.meetsDisc(x, y, dotReach(dot)));
  }

  /** A point misses an image's clear pixels. A box needs only to meet its outline. */
  image({ width, height, data }: Bitmap, corners: Corners): void {
    this.note(() => {
      const { left: x, top: y, right, bottom } = this.box;
      const mapping = squareFrom(checkCorners(corners));
      if (!mapping || !this.meetsRings([corners.flatMap((corner) => [corner.x, corner.y])]))
        return false;
      const [u, v, w] = [0, 3, 6].map(
        (row) => mapping[row] * x + mapping[row + 1] * y + mapping[row + 2],
      );
      return (
        right > x ||
        bottom > y ||
        data[4 * (Math.floor((v / w) * height) * width + Math.floor((u / w) * width)) + 3] > 0
      );
    });
  }

  openGroup({ clip, tile }: Group): void {
    const rings = clip
      ? ringsIn(clip, grownBox(this.box, 1))
      : tile && [tile.flatMap(({ x, y }) => [x, y])];
    this.shut.push(
      this.shut[this.shut.length - 1] || (rings !== undefined && !this.meetsRings(rings)),
    );
  }

  closeGroup(): void {
    this.shut.pop();
  }

  private note(touches: () => boolean): void {
    this.isHit ||= !this.shut[this.shut.length - 1] && touches();
  }

  private meetsDisc(x: number, y: number, radius: number): boolean {
    const { left, top, right, bottom } = this.box;
    return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom)) < radius;
  }

  private meetsRings(rings: readonly number[][]): boolean {
    const { box } = this;
    let winding = 0;
    for (const ring of rings) {
      for (let i = 0, previous = ring.length - 2; i < ring.length; previous = i, i += 2)
        if (clipEdge(ring[previous], ring[previous + 1], ring[i], ring[i + 1], box)) return true;
      winding += windingAround(ring, 0, ring.length, box.left, box.top);
    }
    return winding !== 0;
  }

  /** Every join counts as round. */
  private meetsLine(line: Polyline, stroke: Stroke): boolean {
    const { cap } = stroke;
    const pairs = withoutRepeats(line.pairs);
    const half = outerHalfWidth(stroke);
    const near = grownBox(this.box, 2 * half);
    const last = pairs.length - 2;
    for (let i = 0; i <= last; i += 2) {
      const isCap = !line.isClosed && (i === 0 || i === last);
      if ((!isCap || cap === 'round') && this.meetsDisc(pairs[i], pairs[i + 1], half)) return true;
      if (i === last || !clipEdge(pairs[i], pairs[i + 1], pairs[i + 2], pairs[i + 3], near))
        continue;
      const scale = half / edgeLength(pairs, i);
      const [x, y] = [(pairs[i + 2] - pairs[i]) * scale, (pairs[i + 3] - pairs[i + 1]) * scale];
      const [back, on] = [i === 0, i + 2 === last].map((isEnd) =>
        Number(isEnd && cap === 'square' && !line.isClosed),
      );
      const [x0, y0, x1, y1] = [
        pairs[i] - back * x,
        pairs[i + 1] - back * y,
        pairs[i + 2] + on * x,
        pairs[i + 3] + on * y,
      ];
      if (this.meetsRings([[x0 - y, y0 + x, x1 - y, y1 + x, x1 + y, y1 - x, x0 + y, y0 - x]]))
        return true;
    }
    return false;
  }
}
