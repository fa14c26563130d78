import type { Bitmap } from '../../../features/bitmap.js';
import { StyleError } from '../../errors/style-error.js';
import type { Path } from '../../geometry/path.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Transform } from '../../geometry/transform.js';
import { checkAmount } from '../../style/amount.js';
import { Colors } from '../../style/color.js';
import {
  type Color,
  DEFAULT_RADIUS_PX,
  type Dot,
  type Fill,
  type Stroke,
} from '../../style/style.js';
import { flattenForFill, flattenForStroke } from '../flatten-path.js';
import { coatsOf, hasShading, isShading } from '../shading.js';
import {
  type Corners,
  type DistanceFieldPaint,
  type Group,
  type ImageOptions,
  type Stamp,
  Surface,
} from '../surface.js';
import { Canvas, type Picture } from './canvas.js';
import type { RasterContext } from './context.js';
import { FillPainter } from './fill-painter.js';
import { Groups } from './groups.js';
import { Heap } from './heap.js';
import { ImagePainter } from './image-painter.js';
import { TRANSPARENT } from './kernels.js';
import { RibbonPainter } from './ribbon-painter.js';
import { ShadingPainter } from './shading-painter.js';
import { paintStamp } from './stamp-painter.js';
import { StrokePainter } from './stroke-painter.js';
import { Textures } from './textures.js';
import { Vertices } from './vertices.js';

/**
 * A surface that draws on pixels in memory. It checks each style, converts CSS pixels to device
 * pixels, and leaves the work on pixels to the WebAssembly in kernels/. It can be cleared and used
 * again.
 */
export class RasterSurface extends Surface {
  private readonly canvas: Canvas;
  private readonly context: RasterContext;
  private readonly fills: FillPainter;
  private readonly shadings: ShadingPainter;
  private readonly strokes: StrokePainter;
  private readonly ribbons: RibbonPainter;
  private readonly images: ImagePainter;
  private readonly groups: Groups;

  /** The size is in device pixels. No other surface may use the heap while this one does. */
  constructor(width: number, height: number, pixelRatio: number, heap: Heap = new Heap()) {
    super();
    this.canvas = new Canvas(width, height, heap);
    this.context = {
      heap,
      kernels: heap.kernels,
      vertices: new Vertices(heap, pixelRatio),
      textures: new Textures(heap),
      colors: new Colors(),
      pixelRatio,
      box: { left: 0, top: 0, right: width / pixelRatio, bottom: height / pixelRatio },
    };
    this.strokes = new StrokePainter(this.context);
    this.ribbons = new RibbonPainter(this.context);
    this.images = new ImagePainter(this.context);
    this.fills = new FillPainter(this.context, this.images);
    this.shadings = new ShadingPainter(this.canvas, this.context);
    this.groups = new Groups(this.canvas, this.context);
  }

  /** Starts a new picture, in which every pixel is `background`. */
  clear(background: Color = 'transparent'): void {
    const { kernels, textures, colors } = this.context;
    this.fills.finish();
    this.groups.closeAll();
    textures.clear();
    kernels.clear(colors.pack(background));
  }

  /** The picture so far. Its bytes last only until the surface is next used. */
  read(): Picture {
    this.fills.finish();
    return this.canvas.read();
  }

  fill(path: Path, fill: Fill): void {
    const { box, pixelRatio } = this.context;
    const flatPath = flattenForFill(path, box, pixelRatio);
    if (!hasShading(fill)) {
      this.fills.paint(flatPath, fill);
      return;
    }

    for (const coat of coatsOf(path, fill)) {
      if (isShading(coat)) this.shadings.paint(flatPath, coat, fill);
      else this.fills.paint(flatPath, coat);
    }
  }

  stroke(givenPath: Path, stroke: Stroke): void {
    const { box, pixelRatio } = this.context;
    const path = flattenForStroke(givenPath, stroke, box, pixelRatio);
    if (stroke.ribbon) this.ribbons.paint(path, stroke, stroke.ribbon);
    else this.strokes.paint(path, stroke);
  }

  dot(center: Pixel, dot: Dot): void {
    const { radius: radiusPx = DEFAULT_RADIUS_PX, stroke: ring, blur: blurPx } = dot;
    const { kernels, colors, pixelRatio } = this.context;
    if (Number.isNaN(center.x + center.y)) throw new StyleError('a dot cannot be placed at NaN');

    const ringWidthPx = ring ? checkAmount(ring.width ?? 1, "a dot's stroke width") : 0;
    const ringColor = ring ? colors.pack(ring.color, ring.opacity) : TRANSPARENT;

    // From here on, lengths are in device pixels.
    const x = center.x * pixelRatio;
    const y = center.y * pixelRatio;
    const radius = checkAmount(radiusPx, "a dot's radius") * pixelRatio;
    const ringWidth = ringWidthPx * pixelRatio;
    const color = colors.pack(dot.color, dot.opacity);

    if (blurPx) {
      const blur = Math.max(1, blurPx * pixelRatio);
      kernels.drawBlurredDot(x, y, radius, color, ringWidth, ringColor, blur);
    } else {
      kernels.drawDot(x, y, radius, color, ringWidth, ringColor);
    }
  }

  image(image: Bitmap, corners: Corners, options: ImageOptions = {}): void {
    this.images.paintImage(image, corners, options);
  }

  override stamp(stamp: Stamp, toPixels: Transform, opacity = 1, field?: DistanceFieldPaint): void {
    paintStamp(this.context, stamp, toPixels, opacity, field);
  }

  openGroup(group: Group): void {
    this.fills.finish();
    const { box, pixelRatio } = this.context;
    const clip = group.clip && flattenForFill(group.clip, box, pixelRatio);
    this.groups.open(clip === group.clip ? group : { ...group, clip });
  }

  closeGroup(): void {
    this.fills.finish();
    this.groups.close();
  }
}
