import type { Output } from '../engine/draw-scene.js';
import type { AnyEngine } from '../engine/render-engine.js';
import type { Sizing } from '../engine/sizing.js';
import type { Box } from '../geometry/box.js';
import { parseColor } from '../style/color.js';
import type { Color } from '../style/style.js';
import type { Picture } from '../surfaces/raster/canvas.js';
import type { RasterSurface } from '../surfaces/raster/raster-surface.js';
import type { ImageFormat } from './image-formats.js';
import { encodeJpeg, encodeWebp } from './lossy-encoders.js';
import { PngEncoder } from './png/png-encoder.js';
import { rasterMemoryOf } from './raster-memory.js';

/** The bytes of an image file, or undefined while there are bands left to draw. */
export type EncodedImage = Uint8Array | Promise<Uint8Array> | undefined;

interface RasterOutputOptions {
  readonly format: ImageFormat;
  /** A whole number from 1 to 100, for JPEG and WebP. */
  readonly quality: number;
  readonly background: Color | undefined;
}

const BYTES_PER_PIXEL = 4;
/** A picture with more pixels than this is drawn in horizontal bands, to save memory. */
const MAX_UNBANDED_PIXELS = 4096 * 4096;
/** Roughly how many pixels a band has. */
const BAND_PIXELS = 2048 * 2048;
/**
 * A band's height is a multiple of this, so that the grids on which heatmaps and warped images are
 * sampled line up from one band to the next.
 */
const BAND_ROW_MULTIPLE = 16;

/**
 * Draws a picture, whole or in bands, and encodes it. A PNG is encoded band by band, so it is never
 * in memory whole. For the other formats, the bands are first joined.
 */
export class RasterOutput implements Output<EncodedImage> {
  /** The bands from the top down, in CSS pixels. */
  readonly windows: readonly Box[];
  private readonly rowsPerBand: number;
  private readonly pngEncoder: PngEncoder;
  private bandIndex = 0;
  private surface: RasterSurface | undefined;
  private joinedBands: Picture | undefined;

  constructor(
    private readonly engine: AnyEngine,
    private readonly options: RasterOutputOptions,
  ) {
    this.rowsPerBand = chooseRowsPerBand(engine.sizing);
    this.windows = splitIntoBands(engine.sizing, this.rowsPerBand);
    // Other images may be drawn between two bands, so a banded one cannot share its encoder.
    this.pngEncoder = this.isBanded ? new PngEncoder() : rasterMemoryOf(engine).pngEncoder;
  }

  begin(bandIndex: number): RasterSurface {
    const { deviceWidth, pixelRatio } = this.engine.sizing;
    const { surfaces } = rasterMemoryOf(this.engine);
    this.bandIndex = bandIndex;
    this.surface = surfaces.surfaceFor(deviceWidth, this.rowsPerBand, pixelRatio);
    this.surface.clear(this.options.background);
    return this.surface;
  }

  end(): EncodedImage {
    const drawn = this.surface!.read();
    if (!this.isBanded) return this.encode(drawn);

    const isLastBand = this.bandIndex === this.windows.length - 1;
    if (this.options.format === 'png') {
      this.addBandToPng(drawn);
      return isLastBand ? this.pngEncoder.finish() : undefined;
    }
    const picture = this.joinBand(drawn);
    return isLastBand ? this.encode(picture) : undefined;
  }

  private get isBanded(): boolean {
    return this.windows.length > 1;
  }

  private addBandToPng(band: Picture): void {
    if (this.bandIndex === 0) {
      const { deviceHeight, dpi } = this.engine.sizing;
      this.pngEncoder.start({ ...band, isOpaque: this.hasOpaqueBackground() }, deviceHeight, dpi);
    }
    this.pngEncoder.add(this.cropBand(band));
  }

  /** Copies a band into the whole picture, which it returns. */
  private joinBand(band: Picture): Picture {
    const { deviceWidth: width, deviceHeight: height } = this.engine.sizing;
    const bytesPerRow = BYTES_PER_PIXEL * width;
    this.joinedBands ??= {
      width,
      height,
      isOpaque: this.hasOpaqueBackground(),
      data: new Uint8Array(bytesPerRow * height),
    };

    const firstRow = this.bandIndex * this.rowsPerBand;
    this.joinedBands.data.set(this.cropBand(band), bytesPerRow * firstRow);
    return this.joinedBands;
  }

  /** Leaves out the rows by which the last band overhangs the picture. */
  private cropBand(band: Picture): Uint8Array {
    const { deviceWidth, deviceHeight } = this.engine.sizing;
    const rowsLeft = deviceHeight - this.bandIndex * this.rowsPerBand;
    const rowCount = Math.min(this.rowsPerBand, rowsLeft);
    return band.data.subarray(0, BYTES_PER_PIXEL * deviceWidth * rowCount);
  }

  /** One band cannot tell whether the others are opaque, but an opaque background settles it. */
  private hasOpaqueBackground(): boolean {
    return isOpaqueBackground(this.options.background);
  }

  private encode(picture: Picture): EncodedImage {
    const { format, quality } = this.options;
    const { dpi } = this.engine.sizing;
    if (format === 'png') return this.pngEncoder.encode(picture, dpi);
    if (format === 'png8') return this.pngEncoder.encodeWithPalette(picture, dpi);

    // The surface's bytes last only until it is next used, so they are copied.
    const data = this.isBanded ? picture.data : picture.data.slice();
    if (format === 'rgba') return data;
    if (format === 'webp') return encodeWebp({ ...picture, data }, quality);
    return encodeJpeg({ ...picture, data }, quality, dpi);
  }
}

/** Whether a background makes every picture that is drawn on it opaque. */
export function isOpaqueBackground(background: Color = 'transparent'): boolean {
  const [, , , alpha] = parseColor(background);
  return alpha === 1;
}

function chooseRowsPerBand({ deviceWidth, deviceHeight }: Sizing): number {
  if (deviceWidth * deviceHeight <= MAX_UNBANDED_PIXELS) return deviceHeight;
  const rowCount = BAND_PIXELS / deviceWidth;
  return BAND_ROW_MULTIPLE * Math.ceil(rowCount / BAND_ROW_MULTIPLE);
}

function splitIntoBands(sizing: Sizing, rowsPerBand: number): Box[] {
  const { width, height, deviceHeight, pixelRatio } = sizing;
  if (rowsPerBand === deviceHeight) return [{ left: 0, top: 0, right: width, bottom: height }];

  const bands: Box[] = [];
  for (let firstRow = 0; firstRow < deviceHeight; firstRow += rowsPerBand) {
    const top = firstRow / pixelRatio;
    const bottom = (firstRow + rowsPerBand) / pixelRatio;
    bands.push({ left: 0, top, right: width, bottom });
  }
  return bands;
}
