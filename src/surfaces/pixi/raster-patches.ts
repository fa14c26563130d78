import type { Bitmap } from '../../../features/bitmap.js';
import { type Box, cornersOf, type Pixel } from '../../geometry/pixel.js';
import { RasterSurface } from '../raster/raster-surface.js';
import type { Surface } from '../surface.js';

/** The side of a sheet, in device pixels. It holds a tile and a margin round it. */
export const SHEET_PX = 768;

/** A box of a tile, in its device pixels, and where on the sheet the box's corner is. */
export interface Patch<T> {
  readonly box: Box;
  readonly onSheet: Pixel;
  readonly tag: T;
}

/** What meshes draw badly (text, patterns, gradients) is drawn by the raster surface, on patches of a sheet that becomes one texture. */
export class RasterPatches<T> {
  private raster: { surface: RasterSurface; pixelRatio: number } | undefined;
  private patches: Patch<T>[] = [];
  private next = { x: 0, y: 0 };
  private usedHeight = 0;

  get isEmpty(): boolean {
    return this.patches.length === 0;
  }

  get last(): Patch<T> | undefined {
    return this.patches.at(-1);
  }

  /** Takes room for a box of whole pixels, on shelves. It is false if the sheet is full. */
  add(box: Box, tag: T, pixelRatio: number): boolean {
    const [width, height] = [box.right - box.left, box.bottom - box.top];
    const onSheet = this.next.x + width <= SHEET_PX ? this.next : { x: 0, y: this.usedHeight };
    if (onSheet.y + height > SHEET_PX) return false;
    if (this.raster?.pixelRatio !== pixelRatio)
      this.raster = { surface: new RasterSurface(SHEET_PX, SHEET_PX, pixelRatio), pixelRatio };
    if (this.isEmpty) this.raster.surface.clear();
    this.patches.push({ box, onSheet, tag });
    this.next = { x: onSheet.x + width + 1, y: onSheet.y };
    this.usedHeight = Math.min(SHEET_PX, Math.max(this.usedHeight, onSheet.y + height + 1));
    return true;
  }

  /** Draws on the last patch. `draw` has to move what it draws by `shift`, in CSS pixels. */
  draw(draw: (surface: Surface, shift: Pixel) => void): void {
    const { box, onSheet } = this.last!;
    const { surface, pixelRatio } = this.raster!;
    const [x, y] = [onSheet.x - box.left, onSheet.y - box.top];
    surface.openGroup({
      tile: cornersOf(box).map((corner) => ({
        x: (corner.x + x) / pixelRatio,
        y: (corner.y + y) / pixelRatio,
      })),
    });
    try {
      draw(surface, { x: x / pixelRatio, y: y / pixelRatio });
    } finally {
      surface.closeGroup();
    }
  }

  /** Takes the sheet and its patches, and starts another. */
  take(): { sheet: Bitmap; patches: Patch<T>[] } | undefined {
    const { patches, usedHeight: height } = this;
    this.patches = [];
    this.next = { x: 0, y: 0 };
    this.usedHeight = 0;
    return patches.length === 0
      ? undefined
      : {
          patches,
          sheet: {
            width: SHEET_PX,
            height,
            data: this.raster!.surface.read().data.slice(0, 4 * SHEET_PX * height),
          },
        };
  }
}
