import type { Path } from '../../geometry/path.js';
import { checkAmount } from '../../style/amount.js';
import { strokeReach } from '../../style/reach.js';
import { DEFAULT_MITER_LIMIT, type Gradient, type Ribbon, type Stroke } from '../../style/style.js';
import { measureRibbon, ribbonShape } from '../ribbon.js';
import { capCode, isDashed, joinCode, patternPeriodPx } from '../stroke-parts.js';
import type { RasterContext } from './context.js';
import { createDashField } from './dash-field.js';
import { doubleIndex, HeapBuffer, integerIndex } from './heap.js';
import { type Pointer, TRANSPARENT } from './kernels.js';

const MAX_DASH_FIELDS = 256;
/** The ends of a dash fade over this many device pixels, at a whole zoom. */
const DASH_FADE_PX = 2;
/** Half a pixel of smooth edge, on a miter of up to 4 half widths. */
const EDGE_REACH_PX = 2;

// A gradient's stop, as kernels/ribbon-ink.ts reads it.
const STOP_BYTES = 16;
const STOP_COLOR_OFFSET = 8;

/** Draws the strokes that are ribbons. kernels/ribbon-strip.ts says what a ribbon is. */
export class RibbonPainter {
  private readonly dashFields = new Map<string, Uint8Array>();
  private readonly dashBuffer: HeapBuffer;
  private readonly stopBuffer: HeapBuffer;
  // Features in a row mostly share a style, so what was loaded last is used again.
  private loadedDashes: { stroke: Stroke; pointer: Pointer } | undefined;
  private loadedStops: { gradient: Gradient; pointer: Pointer } | undefined;

  constructor(private readonly context: RasterContext) {
    this.dashBuffer = new HeapBuffer(context.heap);
    this.stopBuffer = new HeapBuffer(context.heap);
  }

  /** Draws along a path. */
  paint(path: Path, stroke: Stroke, ribbon: Ribbon): void {
    const { kernels, vertices, colors, pixelRatio } = this.context;
    const color = colors.pack(stroke.color, stroke.opacity);
    const width = checkAmount(stroke.width ?? 1, "a stroke's width");
    const isInvisible = color === TRANSPARENT && !stroke.gradient && !stroke.pattern;
    if (isInvisible || width === 0) return;

    const shape = ribbonShape(path);
    vertices.loadShape(shape, path.transform);
    const reachDevicePx = strokeReach(stroke) * pixelRatio + EDGE_REACH_PX;
    if (!kernels.startRibbons(vertices.pairs, vertices.count, reachDevicePx)) return;

    this.setShape(path, stroke, ribbon, width);
    kernels.setRibbonColor(color);
    this.setDetails(stroke, ribbon, width);

    for (let line = 0; line < vertices.partCount; line++) {
      const start = vertices.partStart(line);
      const vertexCount = vertices.partStart(line + 1) - start;
      kernels.drawRibbon(vertices.pointerTo(start), vertexCount, shape.isClosed);
    }
  }

  private setShape(path: Path, stroke: Stroke, ribbon: Ribbon, widthPx: number): void {
    const { kernels, pixelRatio } = this.context;
    const { blur = 0, gap = 0, offset = 0, miterLimit = DEFAULT_MITER_LIMIT } = stroke;
    const { unitPx, span, measuredLengthPx = 0, cornerZonePx } = measureRibbon(path);

    kernels.setPen(widthPx * pixelRatio, blur * pixelRatio, gap * pixelRatio);
    kernels.setRibbonOffset(offset * pixelRatio, stroke.dash !== undefined);
    kernels.setRibbonMeasure(unitPx * pixelRatio, span[0], span[1], measuredLengthPx * pixelRatio);
    kernels.setRibbonCorners(
      capCode(ribbon),
      joinCode(stroke),
      miterLimit,
      ribbon.roundLimit,
      cornerZonePx * pixelRatio,
    );
  }

  /** Gives the kernels a stroke's pattern, gradient and dashes, where it has them. */
  private setDetails(stroke: Stroke, ribbon: Ribbon, widthPx: number): void {
    const { kernels, textures, pixelRatio } = this.context;
    const { pattern, gradient, dash } = stroke;
    const opacity = Math.min(1, stroke.opacity ?? 1);

    if (pattern) {
      // MapLibre samples a line's pattern at its full size, however thin the line is.
      const { texels, width, height } = textures.get(pattern, 1);
      const periodDevicePx = patternPeriodPx(pattern, widthPx, stroke.patternScale) * pixelRatio;
      kernels.setRibbonPattern(texels, width, height, periodDevicePx, opacity);
    } else if (gradient) {
      kernels.setRibbonGradient(this.loadStops(gradient), gradient.length, opacity);
    }

    if (dash && isDashed(stroke)) {
      const periodPx = dash.reduce((sum, length) => sum + length);
      // With a gradient, MapLibre fades dashes over CSS pixels instead.
      const fadeDevicePx = DASH_FADE_PX * ribbon.dashFadeScale * (gradient ? pixelRatio : 1);
      const field = this.loadDashes(stroke, dash, widthPx * ribbon.dashWidthScale);
      kernels.setRibbonDashes(field, periodPx * pixelRatio, fadeDevicePx);
    }
  }

  private loadStops(gradient: Gradient): Pointer {
    if (this.loadedStops?.gradient === gradient) return this.loadedStops.pointer;

    const { heap, colors } = this.context;
    const pointer = this.stopBuffer.reserve(STOP_BYTES * gradient.length);
    gradient.forEach(([progress, color], index) => {
      const stop = pointer + STOP_BYTES * index;
      heap.doubles[doubleIndex(stop)] = progress;
      heap.integers[integerIndex(stop + STOP_COLOR_OFFSET)] = colors.pack(color);
    });
    this.loadedStops = { gradient, pointer };
    return pointer;
  }

  private loadDashes(stroke: Stroke, dash: readonly number[], dashWidthPx: number): Pointer {
    if (this.loadedDashes?.stroke === stroke) return this.loadedDashes.pointer;

    const capRadiusPx = stroke.cap === 'round' ? dashWidthPx / 2 : 0;
    const field = this.getDashField(dash, capRadiusPx);
    const pointer = this.dashBuffer.reserve(field.length);
    this.context.heap.bytes.set(field, pointer);
    this.loadedDashes = { stroke, pointer };
    return pointer;
  }

  private getDashField(dash: readonly number[], capRadiusPx: number): Uint8Array {
    const key = `${capRadiusPx} ${dash.join()}`;
    const cached = this.dashFields.get(key);
    if (cached) return cached;

    if (this.dashFields.size >= MAX_DASH_FIELDS) this.dashFields.clear();
    const field = createDashField(dash, capRadiusPx);
    this.dashFields.set(key, field);
    return field;
  }
}
