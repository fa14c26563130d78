import type { Bitmap } from '../../../features/bitmap.js';
import { ringsIn } from '../../geometry/chunks.js';
import { clipRing } from '../../geometry/clip.js';
import { squareFrom } from '../../geometry/homography.js';
import { Path } from '../../geometry/path.js';
import { type Box, boxAround, grownBox, type Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import { checkedAmount, Colors } from '../../style/color.js';
import { strokeReach } from '../../style/reach.js';
import { DEFAULT_MITER_LIMIT, DEFAULT_RADIUS_PX, type Dot, type Fill, type Stroke } from '../../style/style.js';
import { capCode, joinCode, strokeParts } from '../stroke-parts.js';
import { checkCorners, type Corners, type Group, type ImageOptions, Surface } from '../surface.js';
import { addFill } from './fill-mesh.js';
import { type Anchor, type MeshData, Records } from './records.js';
import { addLine } from './stroke-mesh.js';

/** Meshes to draw in order. A group is drawn apart, and then laid on through its clip. */
export type Step<Mesh> = { readonly mesh: Mesh } | { readonly steps: Step<Mesh>[]; readonly opacity: number; readonly clip?: Step<Mesh>[] };

/** What keeps its size in a zoom is kept this many times its reach beyond the tile, so that it is still whole at half the scale. */
export const REACH_KEPT = 2;
const EDGE_PX = 3;

/** Turns drawing calls into the meshes of one tile. It touches no GPU. */
export class MeshSurface extends Surface {
  private readonly records = new Records();
  private readonly colors = new Colors();
  /** The steps of each open group. A group that needs no pass of its own shares the list of the one around it. */
  private open: Step<MeshData>[][] = [[]];
  private pixelRatio = 1;
  /** The tile, in device pixels. */
  private box: Box = { left: 0, top: 0, right: 0, bottom: 0 };

  begin(sizePx: number, pixelRatio: number): void {
    this.records.take();
    this.open = [[]];
    this.pixelRatio = pixelRatio;
    this.box = grownBox({ left: 0, top: 0, right: sizePx, bottom: sizePx }, EDGE_PX);
  }

  finish(): Step<MeshData>[] {
    this.flush();
    return this.open[0];
  }

  fill(path: Path, { color, opacity }: Fill): void {
    const packed = this.colors.pack(color, opacity);
    if (packed === 0) return;
    const anchor = this.anchorAt(path.anchor);
    const box = anchor ? grownBox(this.box, this.box.right) : this.box;
    addFill(this.nextShape(), ringsIn(this.inDevicePixels(path), box), !path.shape.isClosed, box, packed, anchor);
  }

  stroke(path: Path, stroke: Stroke): void {
    const { pixelRatio } = this;
    const color = this.colors.pack(stroke.color, stroke.opacity);
    const width = checkedAmount(stroke.width ?? 1, "a stroke's width") * pixelRatio;
    if (color === 0 || width === 0) return;
    const anchor = this.anchorAt(path.anchor);
    const pen = { width, color, anchor, cap: capCode(stroke), join: joinCode(stroke), miterLimit: stroke.miterLimit ?? DEFAULT_MITER_LIMIT };
    const box = grownBox(this.box, anchor ? this.box.right : REACH_KEPT * strokeReach(stroke) * pixelRatio);
    const { lines, arrowheads } = strokeParts(path, stroke, new Transform(1 / pixelRatio, 0, 0, 0).applyToBox(box));
    const records = this.nextShape();
    records.needsDepth ||= color >>> 24 < 255;
    for (const { pairs, isClosed } of lines) addLine(records, this.scaled(pairs), isClosed, box, pen);
    for (const corners of arrowheads) {
      const [x0, y0, x1, y1, x2, y2] = this.scaled(corners);
      const tip: Anchor = anchor ?? { x: x0, y: y0, hold: 'turning' };
      records.triangle(records.vertex(x0, y0, color, tip), records.vertex(x1, y1, color, tip), records.vertex(x2, y2, color, tip));
    }
  }

  dot({ x, y }: Pixel, { radius = DEFAULT_RADIUS_PX, color, opacity, stroke }: Dot): void {
    const { colors, pixelRatio, box } = this;
    const inner = checkedAmount(radius, "a dot's radius") * pixelRatio;
    const ringWidth = stroke ? checkedAmount(stroke.width ?? 1, "a dot's stroke width") * pixelRatio : 0;
    const limit = box.right / 2 + EDGE_PX + REACH_KEPT * (inner + ringWidth);
    if (!(Math.abs(x * pixelRatio - box.right / 2) < limit && Math.abs(y * pixelRatio - box.bottom / 2) < limit)) return;
    this.nextShape().dot(x * pixelRatio, y * pixelRatio, inner, colors.pack(color, opacity), ringWidth, stroke ? colors.pack(stroke.color, stroke.opacity) : 0);
  }

  image(bitmap: Bitmap, corners: Corners, { opacity, resampling, anchor: anchorPixel }: ImageOptions = {}): void {
    const { records, pixelRatio } = this;
    const device = checkCorners(corners).map(({ x, y }) => ({ x: x * pixelRatio, y: y * pixelRatio }));
    const mapping = squareFrom(device);
    const anchor = this.anchorAt(anchorPixel);
    const { left, top, right, bottom } = boxAround(device);
    const ring = clipRing(device.flatMap(({ x, y }) => [x, y]), grownBox(this.box, anchor ? Math.max(right - left, bottom - top) : 0));
    if (!mapping || ring.length < 6) return;

    const isNearest = resampling === 'nearest';
    if (records.image && (records.image.bitmap !== bitmap || records.image.isNearest !== isNearest)) this.flush();
    const color = this.colors.pack('white', opacity);
    this.nextShape().image = { bitmap, isNearest };
    const indexes: number[] = [];
    for (let i = 0; i < ring.length; i += 2) {
      const place = [0, 3, 6].map((row) => mapping[row] * ring[i] + mapping[row + 1] * ring[i + 1] + mapping[row + 2]);
      indexes.push(records.imageVertex(ring[i], ring[i + 1], color, anchor, place));
    }
    for (let i = 2; i < indexes.length; i++) records.triangle(indexes[0], indexes[i - 1], indexes[i]);
  }

  openGroup({ opacity = 1, clip }: Group): void {
    const outer = this.open[this.open.length - 1];
    if (checkedAmount(opacity, "a group's opacity") >= 1 && !clip) return void this.open.push(outer);
    this.flush();
    const group = { steps: [], opacity: Math.min(1, opacity), clip: clip && [] };
    if (clip) {
      this.open.push(group.clip!);
      this.fill(clip, {});
      this.closeGroup();
    }
    outer.push(group);
    this.open.push(group.steps);
  }

  closeGroup(): void {
    if (this.open[this.open.length - 1] !== this.open[this.open.length - 2]) this.flush();
    this.open.pop();
  }

  private nextShape(): Records {
    if (this.records.isFull) this.flush();
    this.records.nextShape();
    return this.records;
  }

  private flush(): void {
    const mesh = this.records.take();
    if (mesh) this.open[this.open.length - 1].push({ mesh });
  }

  private anchorAt(pixel: Pixel | undefined): Anchor | undefined {
    return pixel && { x: pixel.x * this.pixelRatio, y: pixel.y * this.pixelRatio, hold: 'upright' };
  }

  private inDevicePixels(path: Path): Path {
    return this.pixelRatio === 1 ? path : new Path(path.shape, new Transform(this.pixelRatio, 0, 0, 0).after(path.transform));
  }

  private scaled(pairs: number[]): number[] {
    return this.pixelRatio === 1 ? pairs : pairs.map((value) => value * this.pixelRatio);
  }
}
