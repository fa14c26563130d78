import type { Pixel } from '../../geometry/pixel.js';
import { parseColor } from '../../style/color.js';
import type { Color } from '../../style/style.js';
import { RasterSurface } from '../../surfaces/raster/raster-surface.js';
import {
  type DeviceSize,
  isTranslation,
  type Painter,
  pictureTransform,
  type PlacedTile,
  TILE_PX,
  type TileContent,
  type Work,
} from './painter.js';

interface PictureTile {
  readonly picture: HTMLCanvasElement;
  /** The fraction of a device pixel by which the content was moved when the tile was built. */
  readonly shift: Pixel;
}

/** Draws each tile with the raster surface, and shows them on a 2D canvas. It needs no WebGL. */
export class CanvasPainter implements Painter<PictureTile> {
  /** All tiles are drawn on one surface, which is replaced when the pixel ratio changes. */
  private scratch: { surface: RasterSurface; pixelRatio: number } | undefined;

  constructor(readonly canvas: HTMLCanvasElement) {}

  *buildTile(content: TileContent, previous: PictureTile | undefined): Work<PictureTile> {
    const { layers, background, pixelRatio, shift } = content;
    const surface = this.surfaceFor(pixelRatio);
    surface.clear(background);
    for (const layer of layers) {
      yield* layer.paint(surface, shift);
    }

    const picture = previous?.picture ?? this.createTileCanvas();
    const rgbaBytes = new Uint8ClampedArray(surface.read().data);
    const pixels = new ImageData(rgbaBytes, TILE_PX);
    picture.getContext('2d')!.putImageData(pixels, 0, 0);
    return { picture, shift };
  }

  freeTile({ picture }: PictureTile): void {
    // This releases the canvas's memory without waiting for the garbage collector.
    picture.width = 0;
  }

  canRedrawEachFrame(): boolean {
    return false;
  }

  drawFrame(
    tiles: readonly PlacedTile<PictureTile>[],
    background: Color = 'transparent',
    { width, height }: DeviceSize,
  ): void {
    const { canvas } = this;
    if (canvas.width !== width || canvas.height !== height) {
      canvas.width = width;
      canvas.height = height;
    }

    const context = canvas.getContext('2d')!;
    const [red, green, blue, alpha] = parseColor(background);
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    context.fillStyle = `rgb(${red} ${green} ${blue} / ${alpha})`;
    context.fillRect(0, 0, width, height);

    for (const { tile, toScreen } of tiles) {
      const { a, b, dx, dy, scale } = pictureTransform(toScreen, tile.shift);
      // A canvas takes a full matrix. For a rotation and a scale, its second column is (−b, a).
      context.setTransform(a, b, -b, a, dx, dy);
      // A tile replaces what is under it, which would show through a translucent background.
      if (alpha < 1) context.clearRect(0, 0, TILE_PX, TILE_PX);

      // Stretched tiles overlap by a pixel, or their smoothed edges would show as lines.
      // One pixel of the screen is 1 / scale pixels of the tile.
      const overlap = isTranslation(toScreen) ? 0 : 1 / scale;
      context.drawImage(tile.picture, 0, 0, TILE_PX + overlap, TILE_PX + overlap);
    }
  }

  destroy(): void {
    this.scratch = undefined;
  }

  private surfaceFor(pixelRatio: number): RasterSurface {
    if (this.scratch?.pixelRatio !== pixelRatio) {
      this.scratch = { surface: new RasterSurface(TILE_PX, TILE_PX, pixelRatio), pixelRatio };
    }
    return this.scratch.surface;
  }

  private createTileCanvas(): HTMLCanvasElement {
    const canvas = this.canvas.ownerDocument.createElement('canvas');
    canvas.width = TILE_PX;
    canvas.height = TILE_PX;
    return canvas;
  }
}
