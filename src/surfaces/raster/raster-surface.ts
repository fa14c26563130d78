import type { Bitmap } from '../../../features/bitmap.js';
import { isQuickerWhole, ringsIn } from '../../geometry/chunks.js';
import { squareFrom } from '../../geometry/homography.js';
import type { Path } from '../../geometry/path.js';
import { type Box, grownBox, type Pixel } from '../../geometry/pixel.js';
import { checkedAmount, Colors } from '../../style/color.js';
import { type Color, DEFAULT_MITER_LIMIT, DEFAULT_RADIUS_PX, type Dot, type Fill, type Stroke, StyleError } from '../../style/style.js';
import { capCode, isPlain, joinCode, strokeParts } from '../stroke-parts.js';
import { checkCorners, type Corners, type Group, type ImageOptions, Surface } from '../surface.js';
import { Canvas, type Picture } from './canvas.js';
import type { Kernels, Pointer } from './kernels.js';
import { Textures } from './textures.js';
import { Vertices } from './vertices.js';

/** Where drawing goes while a group is open. */
interface Target {
  readonly group: Group;
  readonly plane: Pointer;
  /** Device pixels. */
  readonly window: Box;
  /** The rows that had been drawn on when the group was opened. */
  readonly rowsBefore: readonly [top: number, bottom: number];
}

/** Draws on pixels in memory, with Burin's own kernels. It can be cleared and used again. */
export class RasterSurface extends Surface {
  private readonly canvas: Canvas;
  private readonly kernels: Kernels;
  private readonly vertices: Vertices;
  private readonly textures: Textures;
  private readonly colors = new Colors();
  private readonly mapping: Pointer;
  /** The whole picture, in CSS pixels. */
  private readonly box: Box;
  private targets: Target[] = [];

  /** The size is in device pixels. */
  constructor(
    width: number,
    height: number,
    private readonly pixelRatio: number,
  ) {
    super();
    this.canvas = new Canvas(width, height);
    const { heap } = this.canvas;
    this.kernels = heap.kernels;
    this.vertices = new Vertices(heap, pixelRatio);
    this.textures = new Textures(heap);
    this.mapping = heap.allocate(9 * 8);
    this.box = { left: 0, top: 0, right: width / pixelRatio, bottom: height / pixelRatio };
    this.reset();
  }

  clear(background: Color = 'transparent'): void {
    while (this.targets.length > 1) this.closeGroup();
    this.reset();
    this.textures.forget();
    this.kernels.clear(this.colors.pack(background));
  }

  /** The picture so far. Its bytes last only until the surface is next used. */
  read(): Picture {
    return this.canvas.read();
  }

  fill(path: Path, { color, opacity }: Fill): void {
    const packed = this.colors.pack(color, opacity);
    if (packed !== 0) this.fillWith(path, packed, 0);
  }

  stroke(path: Path, stroke: Stroke): void {
    const { kernels, vertices, pixelRatio } = this;
    const packed = this.colors.pack(stroke.color, stroke.opacity);
    const width = checkedAmount(stroke.width ?? 1, "a stroke's width");
    if (packed === 0 || width === 0) return;
    const cap = capCode(stroke);
    const join = joinCode(stroke);
    const miterLimit = checkedAmount(stroke.miterLimit ?? DEFAULT_MITER_LIMIT, "a stroke's miterLimit");
    const shape = path.shape.outline ?? path.shape;
    const parts = isPlain(stroke) && isQuickerWhole(path, this.box) ? undefined : strokeParts(path, stroke, this.box);
    if (parts) vertices.loadParts([...parts.lines.map((line) => line.pairs), ...parts.arrowheads]);
    else vertices.loadPath(shape, path.transform);

    const reach = ((width * pixelRatio) / 2 + 1) * (stroke.join === 'miter' ? Math.max(miterLimit, 1.5) : 1.5) + 1;
    if (!kernels.startMask(vertices.pairs, vertices.startOf(vertices.partCount), reach)) return;
    kernels.setPen(width * pixelRatio);
    for (let part = 0, lineCount = parts?.lines.length ?? vertices.partCount; part < lineCount; part++) {
      const start = vertices.startOf(part);
      const count = vertices.startOf(part + 1) - start;
      if (count > 0) kernels.addLine(vertices.pairs + 16 * start, count, parts ? parts.lines[part].isClosed : shape.isClosed, cap, join, miterLimit);
    }
    if (parts) for (const corners of parts.arrowheads) kernels.addTriangle(...corners.map((value) => value * pixelRatio));
    kernels.paintMask(packed);
  }

  dot({ x, y }: Pixel, { radius = DEFAULT_RADIUS_PX, color, opacity, stroke }: Dot): void {
    const { colors, pixelRatio } = this;
    if (Number.isNaN(x + y)) throw new StyleError(`a dot cannot be placed at ${x}, ${y}`);
    const ringWidth = stroke ? checkedAmount(stroke.width ?? 1, "a dot's stroke width") * pixelRatio : 0;
    const ringColor = stroke ? colors.pack(stroke.color, stroke.opacity) : 0;
    this.kernels.dot(x * pixelRatio, y * pixelRatio, checkedAmount(radius, "a dot's radius") * pixelRatio, colors.pack(color, opacity), ringWidth, ringColor);
  }

  image(image: Bitmap, corners: Corners, { opacity = 1, resampling }: ImageOptions = {}): void {
    const { vertices, pixelRatio } = this;
    const device = checkCorners(corners).map(({ x, y }) => ({ x: x * pixelRatio, y: y * pixelRatio }));
    const mapping = squareFrom(device);
    if (!mapping) return;
    const side = (from: number, to: number): number => Math.hypot(device[to].x - device[from].x, device[to].y - device[from].y);
    const texelsPerPixel = Math.sqrt((image.width * image.height) / (Math.max(side(0, 1), side(3, 2)) * Math.max(side(0, 3), side(1, 2))));
    const isNearest = resampling === 'nearest';
    const { texels, width, height } = this.textures.of(image, isNearest ? 1 : texelsPerPixel);
    vertices.loadParts([corners.flatMap(({ x, y }) => [x, y])]);
    this.canvas.heap.doubles.set(mapping, this.mapping >> 3);
    this.kernels.image(vertices.pairs, vertices.ends, this.mapping, texels, width, height, Math.min(1, checkedAmount(opacity, "an image's opacity")), isNearest);
  }

  openGroup(group: Group): void {
    const { kernels } = this;
    const outer = this.targets[this.targets.length - 1];
    const isApart = checkedAmount(group.opacity ?? 1, "a group's opacity") < 1 || group.clip !== undefined;
    const window = group.clip ? this.windowAround(group.clip, outer.window) : outer.window;
    this.targets.push({ group, window, plane: isApart ? this.canvas.borrowPlane() : outer.plane, rowsBefore: [kernels.firstDrawnRow(), kernels.drawnRowsEnd()] });
    if (isApart) kernels.setDrawnRows(window.bottom, window.top);
    if (isApart || group.layerName !== undefined) this.aim();
  }

  closeGroup(): void {
    const { group, plane, window, rowsBefore } = this.targets.pop()!;
    if (plane === this.targets[this.targets.length - 1].plane) return;
    const { kernels, canvas } = this;
    const { left, right } = window;
    const [top, bottom] = [kernels.firstDrawnRow(), kernels.drawnRowsEnd()];
    const opacity = Math.min(1, group.opacity ?? 1);
    let above = plane;
    if (group.clip) {
      kernels.setTarget((above = canvas.borrowPlane()));
      this.fillWith(group.clip, 0, plane);
    }
    this.aim();
    kernels.composite(above, left, top, right, bottom, opacity);
    for (const used of new Set([plane, above])) canvas.returnPlane(used, { left, top, right, bottom });
    kernels.setDrawnRows(Math.min(top, rowsBefore[0]), Math.max(bottom, rowsBefore[1]));
  }

  private reset(): void {
    this.targets = [{ group: {}, plane: this.canvas.pixels, window: { left: 0, top: 0, right: this.canvas.width, bottom: this.canvas.height }, rowsBefore: [0, 0] }];
    this.aim();
  }

  /** Points the kernels at the innermost group. */
  private aim(): void {
    const { plane, window } = this.targets[this.targets.length - 1];
    this.kernels.setTarget(plane);
    this.kernels.forgetSeams();
    this.canvas.setWindow(window);
  }

  private windowAround(clip: Path, outer: Box): Box {
    this.vertices.loadPath(clip.shape, clip.transform);
    const { left, top, right, bottom } = this.vertices.box();
    const column = (x: number): number => Math.max(outer.left, Math.min(outer.right, x));
    const row = (y: number): number => Math.max(outer.top, Math.min(outer.bottom, y));
    return { left: column(Math.floor(left)), top: row(Math.floor(top)), right: column(Math.ceil(right)), bottom: row(Math.ceil(bottom)) };
  }

  private fillWith(path: Path, color: number, above: Pointer): void {
    const { vertices } = this;
    if (isQuickerWhole(path, this.box)) vertices.loadPath(path.shape, path.transform);
    else vertices.loadParts(ringsIn(path, grownBox(this.box, 1)));
    if (vertices.partCount > 0) this.kernels.fill(vertices.pairs, vertices.ends, vertices.partCount, color, above);
  }
}
