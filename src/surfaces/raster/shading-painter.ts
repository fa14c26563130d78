import type { Path } from '../../geometry/path.js';
import { Transform } from '../../geometry/transform.js';
import { type GradientShading, isHatching, type Shading } from '../shading.js';
import type { Canvas } from './canvas.js';
import type { RasterContext } from './context.js';
import { doubleIndex, HeapBuffer, integerIndex } from './heap.js';
import { type Pointer, TRANSPARENT } from './kernels.js';

// How kernels/shading.ts takes a gradient's stop.
const STOP_COLOR_OFFSET = 8;
const STOP_BYTES = 16;

/** Fills paths with a gradient or hatching, by way of a plane that it is painted on. */
export class ShadingPainter {
  private readonly stopBuffer: HeapBuffer;
  /** It is never given back, so it never has to be erased. */
  private plane: Pointer | undefined;

  constructor(
    private readonly canvas: Canvas,
    private readonly context: RasterContext,
  ) {
    this.stopBuffer = new HeapBuffer(context.heap);
  }

  /** Fills a path that has been flattened. */
  paint(path: Path, shading: Shading, { antialias = true }: { antialias?: boolean }): void {
    const { kernels, vertices, colors, box, pixelRatio } = this.context;
    this.plane ??= this.canvas.borrowPlane();

    vertices.loadRings(path, box);
    const { left, top, right, bottom } = vertices.boundingBox();
    const isInWindow = kernels.startShading(this.plane, left, top, right, bottom);
    if (!isInWindow) return;

    const toDevice = new Transform(pixelRatio, 0, 0, 0);
    const { a, b, dx, dy } = toDevice.after(shading.toPixels).inverse();
    kernels.placeShading(a, b, dx, dy);
    if (isHatching(shading)) {
      const color = colors.pack(shading.color, shading.opacity);
      kernels.paintHatching(color, shading.lineShare, shading.kind === 'crossHatch');
    } else {
      const stops = this.loadStops(shading);
      kernels.paintGradient(stops, shading.stops.length, shading.kind === 'radial');
    }

    const { pairs, partEnds, partCount } = vertices;
    kernels.fill(pairs, partEnds, partCount, TRANSPARENT, this.plane, antialias);
  }

  private loadStops({ stops, opacity }: GradientShading): Pointer {
    const { heap, colors } = this.context;
    const start = this.stopBuffer.reserve(STOP_BYTES * stops.length);
    for (const [i, [value, color]] of stops.entries()) {
      const stop = start + STOP_BYTES * i;
      heap.doubles[doubleIndex(stop)] = value;
      heap.integers[integerIndex(stop + STOP_COLOR_OFFSET)] = colors.pack(color, opacity);
    }
    return start;
  }
}
