import type { Bitmap } from '../../../features/bitmap.js';
import { windingAround } from '../../../features/ring.js';
import { visibleRings } from '../../geometry/cull.js';
import { clipEdge } from '../../geometry/clip.js';
import { homographyToUnitSquare } from '../../geometry/homography.js';
import type { Path } from '../../geometry/path.js';
import { type Box, boxesMeet, growBox } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import { edgeLength } from '../../geometry/pairs.js';
import type { Polyline } from '../../geometry/polyline.js';
import { withoutRepeats } from '../../geometry/simplify-line.js';
import { dotReach, outerHalfWidth } from '../../style/reach.js';
import type { Dot, Fill, Stroke } from '../../style/style.js';
import { flattenForFill, flattenForStroke } from '../flatten-path.js';
import { stretchToMeasure } from '../ribbon-lines.js';
import { strokeParts } from '../stroke-parts.js';
import { checkCorners, type Corners, type Group, type Lettering, Surface } from '../surface.js';

/** Rings are cut this far outside the target, so that the edges made by the cut miss it. */
const RING_MARGIN_PX = 1;
/** Curves are flattened as finely as for a screen with this pixel ratio. */
const PIXEL_RATIO = 2;
/** A line that turns by less than 25°, which has this cosine, is taken to be following a curve. */
const GENTLE_TURN_COSINE = 0.9;
const BYTES_PER_PIXEL = 4;
const ALPHA_OFFSET = 3;

/**
 * The surface for picking. It draws nothing, but notes whether a call would have touched a target
 * box. Colour plays no part, so a transparent fill can be picked.
 */
export class HitSurface extends Surface {
  /** Whether any call has touched the target. The caller resets it between features. */
  isHit = false;
  /** For the surface itself and then each open group, whether the target is clipped away. */
  private readonly clippedAway: boolean[] = [false];

  /** To pick at a point, pass a box with no size. */
  constructor(private readonly target: Box) {
    super();
  }

  fill(path: Path, _fill: Fill): void {
    if (!this.needsTest) return;
    this.isHit = this.touchesPath(path);
  }

  stroke(givenPath: Path, givenStroke: Stroke): void {
    if (!this.needsTest || givenStroke.width === 0) return;
    const path = flattenForStroke(givenPath, givenStroke, this.target, PIXEL_RATIO);
    const stroke = stretchToMeasure(path, givenStroke);
    const { lines, arrowheads } = strokeParts(path, stroke, this.target);
    this.isHit =
      lines.some((line) => this.touchesLine(line, stroke)) ||
      arrowheads.some((triangle) => this.touchesRings([triangle]));
  }

  dot({ x, y }: Pixel, dot: Dot): void {
    if (!this.needsTest) return;
    this.isHit = this.touchesDisc(x, y, dotReach(dot));
  }

  image(image: Bitmap, corners: Corners): void {
    if (!this.needsTest) return;
    this.isHit = this.touchesImage(image, corners);
  }

  /** Text is picked by its box, since few would hit the strokes of its letters. */
  override text({ box }: Lettering): void {
    if (!this.needsTest) return;
    this.isHit = boxesMeet(box, this.target);
  }

  openGroup(group: Group): void {
    const rings = this.clipRings(group);
    const isClippedAway = this.isClippedAway || (rings !== undefined && !this.touchesRings(rings));
    this.clippedAway.push(isClippedAway);
  }

  closeGroup(): void {
    this.clippedAway.pop();
  }

  private get isClippedAway(): boolean {
    return this.clippedAway[this.clippedAway.length - 1];
  }

  /** Whether a drawing call could still change the answer. */
  private get needsTest(): boolean {
    return !this.isHit && !this.isClippedAway;
  }

  /** The rings that a group is clipped to, if it is clipped. */
  private clipRings({ clip, tile }: Group): number[][] | undefined {
    if (clip) return this.ringsNearTarget(clip);
    return tile && [ringThrough(tile)];
  }

  private ringsNearTarget(path: Path): number[][] {
    const flatPath = flattenForFill(path, this.target, PIXEL_RATIO);
    return visibleRings(flatPath, growBox(this.target, RING_MARGIN_PX));
  }

  private touchesPath(path: Path): boolean {
    return this.touchesRings(this.ringsNearTarget(path));
  }

  private touchesDisc(x: number, y: number, radius: number): boolean {
    const { left, top, right, bottom } = this.target;
    const gapX = Math.max(left - x, 0, x - right);
    const gapY = Math.max(top - y, 0, y - bottom);
    return Math.hypot(gapX, gapY) < radius;
  }

  /**
   * Whether the area inside some rings touches the target. If no edge meets the target, the target
   * is wholly inside or wholly outside, and the winding number at one of its corners says which.
   */
  private touchesRings(rings: readonly number[][]): boolean {
    const { target } = this;
    let winding = 0;
    for (const ring of rings) {
      let previous = ring.length - 2;
      for (let i = 0; i < ring.length; i += 2) {
        if (clipEdge(ring[previous], ring[previous + 1], ring[i], ring[i + 1], target)) return true;
        previous = i;
      }
      winding += windingAround(ring, 0, ring.length, target.left, target.top);
    }
    return winding !== 0;
  }

  /** A point misses an image's transparent pixels. A box only has to touch its outline. */
  private touchesImage(image: Bitmap, corners: Corners): boolean {
    const toUnitSquare = homographyToUnitSquare(checkCorners(corners));
    if (!toUnitSquare || !this.touchesRings([ringThrough(corners)])) return false;

    const { left, top, right, bottom } = this.target;
    const hasSize = right > left || bottom > top;
    return hasSize || alphaAt(image, toUnitSquare, left, top) > 0;
  }

  /**
   * Tests a stroked line as a disc at each vertex and a rectangle along each edge, so every join
   * counts as round.
   */
  private touchesLine(line: Polyline, stroke: Stroke): boolean {
    const pairs = withoutRepeats(line.pairs);
    const halfWidth = outerHalfWidth(stroke);
    const nearby = growBox(this.target, 2 * halfWidth);
    const hasRoundEnds = line.isClosed || stroke.cap === 'round';
    const hasSquareEnds = !line.isClosed && stroke.cap === 'square';
    const last = pairs.length - 2;

    for (let i = 0; i <= last; i += 2) {
      const isEnd = i === 0 || i === last;
      const isRound = !isEnd || hasRoundEnds;
      if (isRound && this.touchesDisc(pairs[i], pairs[i + 1], halfWidth)) {
        // On a curve, the discs next to a flat end would bulge out beyond it.
        const wedges = hasRoundEnds ? undefined : gentleJoinWedges(pairs, i, halfWidth);
        if (!wedges || this.touchesRings([wedges])) return true;
      }
      if (i === last) break;

      const isNearby = clipEdge(pairs[i], pairs[i + 1], pairs[i + 2], pairs[i + 3], nearby);
      if (!isNearby) continue;
      const rectangle = edgeRectangle(pairs, i, halfWidth, hasSquareEnds);
      if (this.touchesRings([rectangle])) return true;
    }
    return false;
  }
}

function ringThrough(corners: Corners): number[] {
  return corners.flatMap(({ x, y }) => [x, y]);
}

/** The alpha of the image's pixel under a point. `toUnitSquare` is a 3×3 homography, by rows. */
function alphaAt(image: Bitmap, toUnitSquare: ArrayLike<number>, x: number, y: number): number {
  const u = toUnitSquare[0] * x + toUnitSquare[1] * y + toUnitSquare[2];
  const v = toUnitSquare[3] * x + toUnitSquare[4] * y + toUnitSquare[5];
  const w = toUnitSquare[6] * x + toUnitSquare[7] * y + toUnitSquare[8];

  const column = Math.floor((u / w) * image.width);
  const row = Math.floor((v / w) * image.height);
  return image.data[BYTES_PER_PIXEL * (row * image.width + column) + ALPHA_OFFSET];
}

/**
 * A ring that fills the gap between the two edges at the vertex with index `i`. It is undefined if
 * the turn is so sharp that the join's roundness shows.
 */
function gentleJoinWedges(
  pairs: readonly number[],
  i: number,
  halfWidth: number,
): number[] | undefined {
  const x = pairs[i];
  const y = pairs[i + 1];
  // Each of these vectors runs across one of the edges, for half the stroke's width.
  const inScale = halfWidth / edgeLength(pairs, i - 2);
  const inX = (pairs[i - 1] - y) * inScale;
  const inY = (x - pairs[i - 2]) * inScale;
  const outScale = halfWidth / edgeLength(pairs, i);
  const outX = (y - pairs[i + 3]) * outScale;
  const outY = (pairs[i + 2] - x) * outScale;

  const turnCosine = (inX * outX + inY * outY) / halfWidth ** 2;
  if (turnCosine < GENTLE_TURN_COSINE) return undefined;
  return [x + inX, y + inY, x + outX, y + outY, x - inX, y - inY, x - outX, y - outY];
}

/** The ring that a stroke covers along the edge that starts at index `i` of a line's pairs. */
function edgeRectangle(
  pairs: readonly number[],
  i: number,
  halfWidth: number,
  hasSquareEnds: boolean,
): number[] {
  // (dx, dy) runs along the edge for half the stroke's width, and (-dy, dx) runs across it.
  const scale = halfWidth / edgeLength(pairs, i);
  const dx = (pairs[i + 2] - pairs[i]) * scale;
  const dy = (pairs[i + 3] - pairs[i + 1]) * scale;

  // A square cap lengthens the line's first and last edges by half the width.
  const isFirstEdge = i === 0;
  const isLastEdge = i + 4 === pairs.length;
  const startCap = hasSquareEnds && isFirstEdge ? 1 : 0;
  const endCap = hasSquareEnds && isLastEdge ? 1 : 0;
  const x0 = pairs[i] - startCap * dx;
  const y0 = pairs[i + 1] - startCap * dy;
  const x1 = pairs[i + 2] + endCap * dx;
  const y1 = pairs[i + 3] + endCap * dy;

  return [x0 - dy, y0 + dx, x1 - dy, y1 + dx, x1 + dy, y1 - dx, x0 + dy, y0 - dx];
}
