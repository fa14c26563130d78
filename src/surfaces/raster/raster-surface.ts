import type { Bitmap } from '../../../features/bitmap.js';
import { isQuickerWhole, ringsIn } from '../../geometry/chunks.js';
import { type Homography, squareFrom } from '../../geometry/homography.js';
import type { Path } from '../../geometry/path.js';
import { type Box, grownBox, type Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import { checkedAmount } from '../../style/amount.js';
import { Colors } from '../../style/color.js';
import { gradientBitmap } from '../../style/gradient.js';
import { outerHalfWidth, strokeReach } from '../../style/reach.js';
import {
  type Color,
  DEFAULT_MITER_LIMIT,
  DEFAULT_RADIUS_PX,
  type Dot,
  type Fill,
  type Gradient,
  type Stroke,
} from '../../style/style.js';
import { StyleError } from '../../errors/style-error.js';
import { capCode, isPlain, joinCode, strokeParts } from '../stroke-parts.js';
import { checkCorners, type Corners, type Group, type ImageOptions, Surface } from '../surface.js';
import { Canvas, type Picture } from './canvas.js';
import { Groups } from './groups.js';
import { Heap } from './heap.js';
import { IMAGE_WAYS, type Kernels, type Pointer } from './kernels.js';
import { patternLength, shadeLines } from './shaded-stroke.js';
import { type Texture, Textures } from './textures.js';
import { Vertices } from './vertices.js';

/** A gradient with a sudden change needs far more steps than a smooth one. */
const GRADIENT_STEPS = { smooth: 1024, sudden: 16_384 };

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
  private readonly groups: Groups;
  private readonly gradients = new WeakMap<Gradient, Bitmap>();

  /** The size is in device pixels. */
  constructor(
    width: number,
    height: number,
    private readonly pixelRatio: number,
    heap: Heap = new Heap(),
  ) {
    super();
    this.canvas = new Canvas(width, height, heap);
    this.kernels = heap.kernels;
    this.vertices = new Vertices(heap, pixelRatio);
    this.textures = new Textures(heap);
    this.mapping = heap.allocate(9 * 8);
    this.box = { left: 0, top: 0, right: width / pixelRatio, bottom: height / pixelRatio };
    this.groups = new Groups(this.canvas, this.vertices, pixelRatio, (clip, plane) =>
      this.fillWith(clip, 0, plane, true),
    );
  }

  clear(background: Color = 'transparent'): void {
    this.groups.closeAll();
    this.textures.forget();
    this.kernels.clear(this.colors.pack(background));
  }

  /** The picture so far. Its bytes last only until the surface is next used. */
  read(): Picture {
    return this.canvas.read();
  }

  fill(
    path: Path,
    { color, opacity = 1, pattern, patternScale = 1, antialias = true }: Fill,
  ): void {
    const packed = this.colors.pack(color, opacity);
    if (!pattern) return packed === 0 ? undefined : this.fillWith(path, packed, 0, antialias);
    const texelPx = (patternScale * this.pixelRatio) / (pattern.pixelRatio ?? 1);
    const grid = path.patternGrid();
    const { a, b, dx, dy } = new Transform(
      grid.a * texelPx,
      grid.b * texelPx,
      grid.dx * this.pixelRatio,
      grid.dy * this.pixelRatio,
    ).inverse();
    const { width, height } = pattern;
    const texture = this.textures.of(pattern, 1 / texelPx);
    this.loadRings(path);
    this.drawTexture(
      texture,
      [a / width, -b / width, dx / width, b / height, a / height, dy / height, 0, 0, 1],
      opacity,
      IMAGE_WAYS.repeats,
    );
  }

  stroke(path: Path, stroke: Stroke): void {
    const { kernels, vertices, pixelRatio } = this;
    const packed = this.colors.pack(stroke.color, stroke.opacity);
    const width = checkedAmount(stroke.width ?? 1, "a stroke's width");
    if ((packed === 0 && !stroke.gradient && !stroke.pattern) || width === 0) return;
    const blur = checkedAmount(stroke.blur ?? 0, "a stroke's blur");
    const gap = checkedAmount(stroke.gap ?? 0, "a stroke's gap");
    const cap = capCode(stroke);
    const join = joinCode(stroke);
    const miterLimit = checkedAmount(
      stroke.miterLimit ?? DEFAULT_MITER_LIMIT,
      "a stroke's miterLimit",
    );
    const shape = path.shape.outline;
    const parts =
      isPlain(stroke) && isQuickerWhole(path, this.box)
        ? undefined
        : strokeParts(path, stroke, this.box);
    if (parts) vertices.loadParts([...parts.lines.map((line) => line.pairs), ...parts.arrowheads]);
    else vertices.loadPath(shape, path.transform);

    const reach =
      (outerHalfWidth(stroke) * pixelRatio + 1) *
        (stroke.join === 'miter' ? Math.max(miterLimit, 1.5) : 1.5) +
      1;
    const shade = stroke.pattern ?? (stroke.gradient && this.bitmapOf(stroke.gradient));
    const texture =
      shade && this.textures.of(shade, stroke.pattern ? shade.height / width / pixelRatio : 1);
    if (!kernels.startMask(vertices.pairs, vertices.startOf(vertices.partCount), reach)) return;
    kernels.setPen(width * pixelRatio, blur * pixelRatio, gap * pixelRatio);
    for (
      let part = 0, lineCount = parts?.lines.length ?? vertices.partCount;
      part < lineCount;
      part++
    ) {
      const start = vertices.startOf(part);
      const count = vertices.startOf(part + 1) - start;
      if (count > 0)
        kernels.addLine(
          vertices.pairs + 16 * start,
          count,
          parts ? parts.lines[part].isClosed : shape.isClosed,
          cap,
          join,
          miterLimit,
        );
    }
    if (parts)
      for (const corners of parts.arrowheads)
        kernels.addTriangle(...corners.map((value) => value * pixelRatio));
    if (texture) {
      kernels.setShade(
        texture.texels,
        texture.width,
        texture.height,
        Math.min(1, stroke.opacity ?? 1),
        stroke.pattern !== undefined,
      );
      const period =
        stroke.pattern && patternLength(stroke.pattern, width) * (stroke.patternScale ?? 1);
      shadeLines(
        kernels,
        parts!.lines,
        period,
        grownBox(this.box, reach),
        pixelRatio,
        Math.max(reach, stroke.arrow ? strokeReach(stroke) * pixelRatio : 0),
      );
    }
    kernels.paintMask(texture ? 0 : packed);
  }

  dot({ x, y }: Pixel, { radius = DEFAULT_RADIUS_PX, color, opacity, stroke, blur }: Dot): void {
    const { colors, pixelRatio } = this;
    if (Number.isNaN(x + y)) throw new StyleError('a dot cannot be placed at NaN');
    const ringWidth = stroke
      ? checkedAmount(stroke.width ?? 1, "a dot's stroke width") * pixelRatio
      : 0;
    const ringColor = stroke ? colors.pack(stroke.color, stroke.opacity) : 0;
    const disc = checkedAmount(radius, "a dot's radius") * pixelRatio;
    if (blur)
      this.kernels.softDot(
        x * pixelRatio,
        y * pixelRatio,
        disc,
        colors.pack(color, opacity),
        ringWidth,
        ringColor,
        Math.max(1, blur * pixelRatio),
      );
    else
      this.kernels.dot(
        x * pixelRatio,
        y * pixelRatio,
        disc,
        colors.pack(color, opacity),
        ringWidth,
        ringColor,
      );
  }

  image(
    image: Bitmap,
    corners: Corners,
    { opacity = 1, resampling, within, field }: ImageOptions = {},
  ): void {
    const { pixelRatio } = this;
    const device = checkCorners(corners).map(({ x, y }) => ({
      x: x * pixelRatio,
      y: y * pixelRatio,
    }));
    const mapping = squareFrom(device);
    if (!mapping) return;
    const side = (from: number, to: number): number =>
      Math.hypot(device[to].x - device[from].x, device[to].y - device[from].y);
    const texelsPerPixel = Math.sqrt(
      (image.width * image.height) /
        (Math.max(side(0, 1), side(3, 2)) * Math.max(side(0, 3), side(1, 2))),
    );
    const isNearest = resampling === 'nearest';
    const texture = this.textures.of(image, isNearest || field ? 1 : texelsPerPixel);
    // Upright pieces are cut on whole pixels, so that where four meet, one of them has the pixel.
    const isSnapped = within?.[0].y === within?.[1].y && within !== undefined;
    this.vertices.loadParts([
      (within ?? corners).flatMap(({ x, y }) =>
        isSnapped
          ? [Math.ceil(x * pixelRatio - 0.5) / pixelRatio, Math.round(y * pixelRatio) / pixelRatio]
          : [x, y],
      ),
    ]);
    if (field)
      this.kernels.setField(
        this.colors.pack(field.color),
        field.edge - field.fade,
        field.edge + field.fade,
        field.hollow ?? Infinity,
      );
    this.drawTexture(
      texture,
      mapping,
      opacity,
      (isNearest ? IMAGE_WAYS.nearest : 0) |
        (within ? IMAGE_WAYS.hardEdges : 0) |
        (field ? IMAGE_WAYS.field : 0),
    );
  }

  openGroup(group: Group): void {
    this.groups.open(group);
  }

  closeGroup(): void {
    this.groups.close();
  }

  private bitmapOf(gradient: Gradient): Bitmap {
    if (this.gradients.has(gradient)) return this.gradients.get(gradient)!;
    const isSudden = gradient.some(
      ([value], i) => i > 0 && value - gradient[i - 1][0] < 1 / GRADIENT_STEPS.smooth,
    );
    return this.gradients
      .set(gradient, gradientBitmap(gradient, GRADIENT_STEPS[isSudden ? 'sudden' : 'smooth']))
      .get(gradient)!;
  }

  /** Draws inside the rings that are loaded. */
  private drawTexture(
    { texels, width, height }: Texture,
    mapping: Homography,
    opacity: number,
    ways: number,
  ): void {
    const { pairs, ends, partCount } = this.vertices;
    this.canvas.heap.doubles.set(mapping, this.mapping >> 3);
    if (partCount > 0)
      this.kernels.image(
        pairs,
        ends,
        partCount,
        this.mapping,
        texels,
        width,
        height,
        Math.min(1, checkedAmount(opacity, "an image's opacity")),
        ways,
      );
  }

  private fillWith(path: Path, color: number, above: Pointer, isSmooth: boolean): void {
    const { vertices } = this;
    this.loadRings(path);
    if (vertices.partCount > 0)
      this.kernels.fill(vertices.pairs, vertices.ends, vertices.partCount, color, above, isSmooth);
  }

  private loadRings(path: Path): void {
    if (isQuickerWhole(path, this.box)) this.vertices.loadPath(path.shape, path.transform);
    else this.vertices.loadParts(ringsIn(path, grownBox(this.box, 1)));
  }
}
