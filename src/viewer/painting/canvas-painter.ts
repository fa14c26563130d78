import type { Pixel } from '../../geometry/pixel.js';
import { parseColor } from '../../style/color.js';
import type { Color } from '../../style/style.js';
import { RasterSurface } from '../../surfaces/raster/raster-surface.js';
import {
  isShift,
  type Painter,
  pictureTransform,
  type PlacedTile,
  TILE_PX,
  type TileContent,
  type Work,
} from './painter.js';

interface PictureTile {
  readonly picture: HTMLCanvasElement;
  readonly shift: Pixel;
}

/** Keeps each tile as the raster surface's picture of it, and shows them on a 2D canvas. It needs no WebGL. */
export class CanvasPainter implements Painter<PictureTile> {
  private surface: { raster: RasterSurface; pixelRatio: number } | undefined;

  constructor(readonly canvas: HTMLCanvasElement) {}

  *build(
    { layers, background, pixelRatio, shift }: TileContent,
    earlier: PictureTile | undefined,
  ): Work<PictureTile> {
    if (this.surface?.pixelRatio !== pixelRatio)
      this.surface = { raster: new RasterSurface(TILE_PX, TILE_PX, pixelRatio), pixelRatio };
    const { raster } = this.surface;
    raster.clear(background);
    for (const layer of layers) yield* layer.paint(raster, shift);
    const picture =
      earlier?.picture ??
      Object.assign(this.canvas.ownerDocument.createElement('canvas'), {
        width: TILE_PX,
        height: TILE_PX,
      });
    picture
      .getContext('2d')!
      .putImageData(new ImageData(new Uint8ClampedArray(raster.read().data), TILE_PX), 0, 0);
    return { picture, shift };
  }

  free({ picture }: PictureTile): void {
    picture.width = 0;
  }

  keepsUpWith(): boolean {
    return false;
  }

  drawFrame(
    tiles: readonly PlacedTile<PictureTile>[],
    background: Color = 'transparent',
    size: { width: number; height: number },
  ): void {
    const { canvas } = this;
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    const context = canvas.getContext('2d')!;
    const [red, green, blue, alpha] = parseColor(background);
    context.resetTransform();
    context.clearRect(0, 0, size.width, size.height);
    context.fillStyle = `rgb(${red} ${green} ${blue} / ${alpha})`;
    context.fillRect(0, 0, size.width, size.height);
    for (const { tile, toScreen } of tiles) {
      const { a, b, dx, dy, scale } = pictureTransform(toScreen, tile.shift);
      // Stretched tiles overlap by a pixel, or their smoothed edges would show as lines.
      const side = TILE_PX + (isShift(toScreen) ? 0 : 1 / scale);
      context.setTransform(a, b, -b, a, dx, dy);
      if (alpha < 1) context.clearRect(0, 0, TILE_PX, TILE_PX);
      context.drawImage(tile.picture, 0, 0, side, side);
    }
  }

  destroy(): void {
    this.surface = undefined;
  }
}
