import type { Color } from '../../style/style.js';
import type { Picture } from './canvas.js';
import { RasterSurface } from './raster-surface.js';

interface Size {
  readonly deviceWidth: number;
  readonly deviceHeight: number;
  readonly pixelRatio: number;
}

/** One raster surface that is used for picture after picture, which saves the system from mapping fresh memory for each. */
export class RasterOutput {
  private surface: RasterSurface | undefined;

  constructor(private readonly size: Size) {}

  /** A surface with only the background on it. */
  begin(background: Color | undefined): RasterSurface {
    const { deviceWidth, deviceHeight, pixelRatio } = this.size;
    this.surface ??= new RasterSurface(deviceWidth, deviceHeight, pixelRatio);
    this.surface.clear(background);
    return this.surface;
  }

  /** The picture, whose bytes last until the next `begin`. */
  end(): Picture {
    return this.surface!.read();
  }
}
