import type { Output } from '../engine/draw-scene.js';
import type { AnyEngine } from '../engine/render-engine.js';
import type { Box } from '../geometry/pixel.js';
import { parseColor } from '../style/color.js';
import type { Color } from '../style/style.js';
import type { Picture } from '../surfaces/raster/canvas.js';
import type { RasterSurface } from '../surfaces/raster/raster-surface.js';
import type { ImageFormat } from './image-formats.js';
import { PngEncoder } from './png/png-encoder.js';
import { rasterMemoryOf } from './raster-memory.js';

type Encoded = Uint8Array | Promise<Uint8Array> | undefined;

/** A picture with more pixels than the first is drawn in bands of about the second. */
const PIXELS = { whole: 1 << 24, band: 1 << 22 };
/** A band's height is a multiple of this, so that the grids of kernels and warps fall alike in each. */
const ROW_STEP = 16;

/** Draws a picture, whole or in bands, and encodes it. A PNG is encoded band by band, and so is never in memory whole. */
export class RasterOutput implements Output<Encoded> {
  readonly windows: readonly Box[];
  private readonly rows: number;
  private surface: RasterSurface | undefined;
  private readonly png: PngEncoder;
  private whole: Picture | undefined;
  private band = 0;

  constructor(
    private readonly engine: AnyEngine,
    private readonly options: {
      format: ImageFormat;
      quality: number;
      background: Color | undefined;
    },
  ) {
    const { deviceWidth, deviceHeight, pixelRatio, width, height } = engine.sizing;
    const rows = (this.rows =
      deviceWidth * deviceHeight <= PIXELS.whole
        ? deviceHeight
        : ROW_STEP * Math.ceil(PIXELS.band / deviceWidth / ROW_STEP));
    this.windows = Array.from({ length: Math.ceil(deviceHeight / rows) }, (_, i) => ({
      left: 0,
      top: (i * rows) / pixelRatio,
      right: width,
      bottom: rows === deviceHeight ? height : ((i + 1) * rows) / pixelRatio,
    }));
    this.png = this.windows.length > 1 ? new PngEncoder() : rasterMemoryOf(engine).pngEncoder;
  }

  begin(band: number): RasterSurface {
    const { deviceWidth, pixelRatio } = this.engine.sizing;
    this.band = band;
    this.surface = rasterMemoryOf(this.engine).surfaces.surfaceFor(
      deviceWidth,
      this.rows,
      pixelRatio,
    );
    this.surface.clear(this.options.background);
    return this.surface;
  }

  end(): Encoded {
    const {
      band,
      rows,
      png,
      options: { format, background = 'transparent' },
    } = this;
    const { deviceWidth: width, deviceHeight: height, dpi } = this.engine.sizing;
    const drawn = this.surface!.read();
    if (this.windows.length === 1) return this.encode(drawn);

    const isLast = band === this.windows.length - 1;
    const data = drawn.data.subarray(0, 4 * width * Math.min(rows, height - band * rows));
    const isOpaque = parseColor(background)[3] === 1;
    if (format === 'png') {
      if (band === 0) png.start({ ...drawn, isOpaque }, height, dpi);
      png.add(data);
      return isLast ? png.finish() : undefined;
    }
    this.whole ??= { width, height, isOpaque, data: new Uint8Array(4 * width * height) };
    this.whole.data.set(data, 4 * width * band * rows);
    return isLast ? this.encode(this.whole) : undefined;
  }

  private encode(picture: Picture): Encoded {
    const { format, quality } = this.options;
    const { dpi } = this.engine.sizing;
    if (format === 'png') return this.png.encode(picture, dpi);
    if (format === 'png8') return this.png.encodeWithPalette(picture, dpi);
    // The surface's bytes last only until it is next used.
    const data = picture === this.whole ? picture.data : picture.data.slice();
    return format === 'rgba' ? data : encodeLossy({ ...picture, data }, format, quality, dpi);
  }
}

async function encodeLossy(
  { data, width, height }: Picture,
  format: ImageFormat,
  quality: number,
  dpi: number,
): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp');
  const image = sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  if (format === 'webp') return image.webp({ quality, smartSubsample: true }).toBuffer();
  return withDensity(
    await image
      .flatten({ background: '#fff' })
      .jpeg({ quality, chromaSubsampling: '4:4:4' })
      .toBuffer(),
    dpi,
  );
}

/** A JPEG with a JFIF segment that gives its dots per inch, in place of any that it had. */
function withDensity(jpeg: Buffer, dpi: number): Uint8Array {
  const dots = Math.max(1, Math.min(65_535, Math.round(dpi)));
  const segment = Uint8Array.of(
    0xff,
    0xe0,
    0,
    16,
    ...Buffer.from('JFIF\0'),
    1,
    1,
    1,
    dots >> 8,
    dots,
    dots >> 8,
    dots,
    0,
    0,
  );
  return Buffer.concat([
    jpeg.subarray(0, 2),
    segment,
    jpeg.subarray(jpeg[3] === 0xe0 ? 4 + jpeg.readUInt16BE(4) : 2),
  ]);
}
