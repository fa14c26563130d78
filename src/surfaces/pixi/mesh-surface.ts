import type { Bitmap } from '../../../features/bitmap.js';
import { ringsIn } from '../../geometry/chunks.js';
import { clipRing } from '../../geometry/clip.js';
import { type Homography, squareFrom } from '../../geometry/homography.js';
import { Path } from '../../geometry/path.js';
import { type Box, boxAround, cornersOf, grownBox, type Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import { checkedAmount } from '../../style/amount.js';
import { Colors } from '../../style/color.js';
import { strokeReach } from '../../style/reach.js';
import {
  DEFAULT_MITER_LIMIT,
  DEFAULT_RADIUS_PX,
  type Dot,
  type Fill,
  type Stroke,
} from '../../style/style.js';
import { capCode, joinCode, strokeParts } from '../stroke-parts.js';
import {
  checkCorners,
  type Corners,
  type Group,
  type ImageOptions,
  type Lettering,
  Surface,
} from '../surface.js';
import { addFill } from './fill-mesh.js';
import { RasterPatches, SHEET_PX } from './raster-patches.js';
import { type Anchor, type MeshData, type MeshImage, Records } from './records.js';
import { addLine } from './stroke-mesh.js';

/** Meshes to draw in order. A group is drawn apart, and then laid on through its clip. */
export type Step<Mesh> =
  | { readonly mesh: Mesh }
  | { readonly steps: Step<Mesh>[]; readonly opacity: number; readonly clip?: Step<Mesh>[] };

/** What keeps its size in a zoom is kept this many times its reach beyond the tile, so that it is still whole at half the scale. */
const REACH_KEPT = 2;
const EDGE_PX = 3;

/** Turns drawing calls into the meshes of one tile. It touches no GPU. */
export class MeshSurface extends Surface {
  private readonly records = new Records();
  private readonly colors = new Colors();
  /** The steps of each open group. A group that needs no pass of its own shares the list of the one around it. */
  private open: Step<MeshData>[][] = [[]];
  private readonly patches = new RasterPatches<Anchor | undefined>();
  /** For each open group, the source's tile that it is cut to, if any. */
  private tiles: (Transform | undefined)[] = [undefined];
  private pixelRatio = 1;
  /** The tile, in device pixels. */
  private box: Box = { left: 0, top: 0, right: 0, bottom: 0 };

  begin(sizePx: number, pixelRatio: number): void {
    this.records.take();
    this.patches.take();
    this.open = [[]];
    this.tiles = [undefined];
    this.pixelRatio = pixelRatio;
    this.box = grownBox({ left: 0, top: 0, right: sizePx, bottom: sizePx }, EDGE_PX);
  }

  finish(): Step<MeshData>[] {
    this.flush();
    return this.open[0];
  }

  fill(path: Path, fill: Fill): void {
    if (fill.pattern)
      return this.rasterise((surface, shift) => surface.fill(path.shifted(shift), fill));
    const packed = this.colors.pack(fill.color, fill.opacity);
    if (packed === 0) return;
    const anchor = this.anchorAt(path.anchor);
    const box = anchor ? grownBox(this.box, this.box.right) : this.box;
    addFill(
      this.nextShape(),
      ringsIn(this.inDevicePixels(path), box),
      !path.shape.isClosed,
      box,
      packed,
      anchor,
    );
  }

  stroke(path: Path, stroke: Stroke): void {
    if (stroke.pattern ?? stroke.gradient)
      return this.rasterise((surface, shift) => surface.stroke(path.shifted(shift), stroke));
    const { pixelRatio } = this;
    const color = this.colors.pack(stroke.color, stroke.opacity);
    const width = checkedAmount(stroke.width ?? 1, "a stroke's width") * pixelRatio;
    if (color === 0 || width === 0) return;
    const anchor = this.anchorAt(path.anchor);
    const pen = {
      width,
      blur: (stroke.blur ?? 0) * pixelRatio,
      gap: (stroke.gap ?? 0) * pixelRatio,
      color,
      anchor,
      cap: capCode(stroke),
      join: joinCode(stroke),
      miterLimit: stroke.miterLimit ?? DEFAULT_MITER_LIMIT,
    };
    const box = grownBox(
      this.box,
      anchor ? this.box.right : REACH_KEPT * strokeReach(stroke) * pixelRatio,
    );
    const { lines, arrowheads } = strokeParts(
      path,
      stroke,
      new Transform(1 / pixelRatio, 0, 0, 0).applyToBox(box),
    );
    const records = this.nextShape();
    records.needsDepth ||= color >>> 24 < 255;
    for (const { pairs, isClosed } of lines)
      addLine(records, this.scaled(pairs), isClosed, box, pen);
    for (const corners of arrowheads) {
      const [x0, y0, x1, y1, x2, y2] = this.scaled(corners);
      const tip: Anchor = anchor ?? { x: x0, y: y0, hold: 'turning' };
      records.triangle(
        records.vertex(x0, y0, color, tip),
        records.vertex(x1, y1, color, tip),
        records.vertex(x2, y2, color, tip),
      );
    }
  }

  dot({ x, y }: Pixel, { radius = DEFAULT_RADIUS_PX, color, opacity, stroke, blur }: Dot): void {
    const { colors, pixelRatio, box } = this;
    const inner = checkedAmount(radius, "a dot's radius") * pixelRatio;
    const ringWidth = stroke
      ? checkedAmount(stroke.width ?? 1, "a dot's stroke width") * pixelRatio
      : 0;
    const limit = box.right / 2 + EDGE_PX + REACH_KEPT * (inner + ringWidth);
    if (!(
      Math.abs(x * pixelRatio - box.right / 2) < limit &&
      Math.abs(y * pixelRatio - box.bottom / 2) < limit
    ))
      return;
    this.nextShape().dot(
      x * pixelRatio,
      y * pixelRatio,
      inner,
      colors.pack(color, opacity),
      ringWidth,
      stroke ? colors.pack(stroke.color, stroke.opacity) : 0,
      blur ? Math.max(1, blur * pixelRatio) : 0,
    );
  }

  image(
    bitmap: Bitmap,
    corners: Corners,
    { opacity, resampling, anchor: anchorPixel, within = corners }: ImageOptions = {},
  ): void {
    const [device, outline] = [checkCorners(corners), within].map((pixels) =>
      pixels.map(({ x, y }) => ({ x: x * this.pixelRatio, y: y * this.pixelRatio })),
    );
    const anchor = this.anchorAt(anchorPixel);
    const { left, top, right, bottom } = boxAround(device);
    const ring = clipRing(
      outline.flatMap(({ x, y }) => [x, y]),
      grownBox(this.box, anchor ? Math.max(right - left, bottom - top) : 0),
    );
    const mapping = squareFrom(device);
    if (mapping && ring.length >= 6)
      this.addImage(
        { bitmap, isNearest: resampling === 'nearest' },
        ring,
        mapping,
        this.colors.pack('white', opacity),
        anchor,
      );
  }

  override text(lettering: Lettering): void {
    const near = grownBox(this.box, (SHEET_PX - this.box.right) / 2 - 2 * EDGE_PX);
    const { left, top, right, bottom } = grownBox(
      new Transform(this.pixelRatio, 0, 0, 0).applyToBox(lettering.box),
      1,
    );
    const box = {
      left: Math.floor(Math.max(left, near.left)),
      top: Math.floor(Math.max(top, near.top)),
      right: Math.ceil(Math.min(right, near.right)),
      bottom: Math.ceil(Math.min(bottom, near.bottom)),
    };
    if (!(box.left < box.right && box.top < box.bottom)) return;
    this.addPatch(box, {
      ...this.anchorAt(lettering.anchor)!,
      hold: lettering.turns ? 'turning' : 'upright',
    });
    this.patches.draw((surface, shift) => lettering.paint(surface, shift));
  }

  openGroup({ opacity = 1, clip, tile }: Group): void {
    const outer = this.open[this.open.length - 1];
    const isApart = checkedAmount(opacity, "a group's opacity") < 1 || clip !== undefined;
    if (isApart || tile) this.flush();
    const { pixelRatio } = this;
    this.tiles.push(
      tile
        ? new Transform(
            (tile[1].x - tile[0].x) * pixelRatio,
            (tile[1].y - tile[0].y) * pixelRatio,
            tile[0].x * pixelRatio,
            tile[0].y * pixelRatio,
          )
        : this.tiles.at(-1),
    );
    if (!isApart) return void this.open.push(outer);
    const group = { steps: [], opacity: Math.min(1, opacity), clip: clip && [] };
    if (clip) {
      this.open.push(group.clip!);
      this.fill(clip, {});
      this.flush();
      this.open.pop();
    }
    outer.push(group);
    this.open.push(group.steps);
  }

  closeGroup(): void {
    if (this.open.at(-1) !== this.open.at(-2) || this.tiles.at(-1) !== this.tiles.at(-2))
      this.flush();
    this.open.pop();
    this.tiles.pop();
  }

  private addImage(
    image: MeshImage,
    ring: readonly number[],
    mapping: Homography,
    color: number,
    anchor: Anchor | undefined,
  ): void {
    const { records } = this;
    this.addPatches();
    if (
      records.image &&
      (records.image.bitmap !== image.bitmap || records.image.isNearest !== image.isNearest)
    )
      this.flush();
    this.nextShape().image = image;
    const indexes: number[] = [];
    for (let i = 0; i < ring.length; i += 2) {
      const place = [0, 3, 6].map(
        (row) => mapping[row] * ring[i] + mapping[row + 1] * ring[i + 1] + mapping[row + 2],
      );
      indexes.push(records.imageVertex(ring[i], ring[i + 1], color, anchor, place));
    }
    for (let i = 2; i < indexes.length; i++)
      records.triangle(indexes[0], indexes[i - 1], indexes[i]);
  }

  /** Calls in a row that meshes cannot draw share one patch, as large as the tile. */
  private rasterise(draw: (surface: Surface, shift: Pixel) => void): void {
    if (this.patches.last?.box !== this.box) this.addPatch(this.box, undefined);
    this.patches.draw(draw);
  }

  private addPatch(box: Box, anchor: Anchor | undefined): void {
    if (this.patches.add(box, anchor, this.pixelRatio)) return;
    this.addPatches();
    this.patches.add(box, anchor, this.pixelRatio);
  }

  /** Puts the patches so far into the mesh. */
  private addPatches(): void {
    if (this.patches.isEmpty) return;
    const { sheet, patches } = this.patches.take()!;
    for (const { box, onSheet, tag } of patches) {
      const mapping = [
        1 / sheet.width,
        0,
        (onSheet.x - box.left) / sheet.width,
        0,
        1 / sheet.height,
        (onSheet.y - box.top) / sheet.height,
        0,
        0,
        1,
      ];
      this.addImage(
        { bitmap: sheet, isNearest: false },
        cornersOf(box).flatMap(({ x, y }) => [x, y]),
        mapping,
        this.colors.pack('white'),
        tag,
      );
    }
  }

  private nextShape(): Records {
    this.addPatches();
    if (this.records.isFull) this.flush();
    this.records.nextShape();
    return this.records;
  }

  private flush(): void {
    this.addPatches();
    const mesh = this.records.take();
    if (mesh)
      this.open[this.open.length - 1].push({ mesh: { ...mesh, fromTile: this.tiles.at(-1) } });
  }

  private anchorAt(pixel: Pixel | undefined): Anchor | undefined {
    return pixel && { x: pixel.x * this.pixelRatio, y: pixel.y * this.pixelRatio, hold: 'upright' };
  }

  private inDevicePixels(path: Path): Path {
    return this.pixelRatio === 1
      ? path
      : new Path(path.shape, new Transform(this.pixelRatio, 0, 0, 0).after(path.transform));
  }

  private scaled(pairs: number[]): number[] {
    return this.pixelRatio === 1 ? pairs : pairs.map((value) => value * this.pixelRatio);
  }
}
