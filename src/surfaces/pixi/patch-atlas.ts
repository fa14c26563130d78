import type { Bitmap } from '../../../features/bitmap.js';
import type { Homography } from '../../geometry/homography.js';
import { type Box, cornersOf } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import { RasterSurface } from '../raster/raster-surface.js';
import type { Surface } from '../surface.js';
import type { Anchor } from './records.js';

/** The width and height of an atlas, in device pixels. It holds a tile with a margin around it. */
export const ATLAS_PX = 768;
/** The space between patches, which keeps one from bleeding into the next when it is sampled. */
const PADDING_PX = 1;

/** A rectangle of a tile that is drawn in an atlas. Lengths are device pixels. */
export interface Patch {
  /** Where the patch goes in the tile. */
  readonly box: Box;
  /** What to add to a point in the tile to find it in the atlas. */
  readonly offset: Pixel;
  readonly anchor: Anchor | undefined;
}

/** An atlas that has been drawn, and the patches in it. */
export interface FinishedAtlas {
  readonly bitmap: Bitmap;
  readonly patches: readonly Patch[];
}

/** Draws on a patch. It has to move all that it draws by `shift`, which is in CSS pixels. */
export type PaintPatch = (surface: Surface, shift: Pixel) => void;

interface AtlasCanvas {
  readonly surface: RasterSurface;
  readonly pixelRatio: number;
}

/**
 * Meshes draw text, patterns and lines' gradients badly, so the raster surface draws those, each on
 * a patch of an atlas that becomes one texture. Patches are packed in rows, from left to right.
 */
export class PatchAtlas {
  /** It is made when it is first needed, and again if the pixel ratio changes. */
  private canvas: AtlasCanvas | undefined;
  private patches: Patch[] = [];
  /** Where the next patch goes, if it fits in the current row. */
  private nextCorner: Pixel = { x: 0, y: 0 };
  private usedHeight = 0;

  /** The patch that `paintLastPatch` draws on. */
  get lastPatch(): Patch | undefined {
    return this.patches.at(-1);
  }

  /** Adds a patch for a box of whole pixels. Returns false, and adds none, if there is no room. */
  tryAddPatch(box: Box, anchor: Anchor | undefined, pixelRatio: number): boolean {
    const width = box.right - box.left;
    const height = box.bottom - box.top;
    const fitsInRow = this.nextCorner.x + width <= ATLAS_PX;
    const corner = fitsInRow ? this.nextCorner : { x: 0, y: this.usedHeight };
    if (corner.y + height > ATLAS_PX) return false;

    if (this.canvas?.pixelRatio !== pixelRatio) {
      this.canvas = { surface: new RasterSurface(ATLAS_PX, ATLAS_PX, pixelRatio), pixelRatio };
    }
    if (this.patches.length === 0) this.canvas.surface.clear();

    const offset = { x: corner.x - box.left, y: corner.y - box.top };
    this.patches.push({ box, offset, anchor });

    const paddedBottom = corner.y + height + PADDING_PX;
    this.nextCorner = { x: corner.x + width + PADDING_PX, y: corner.y };
    this.usedHeight = Math.min(ATLAS_PX, Math.max(this.usedHeight, paddedBottom));
    return true;
  }

  /** Draws on the patch that was added last, clipped to that patch. There has to be one. */
  paintLastPatch(paint: PaintPatch): void {
    const { box, offset } = this.lastPatch!;
    const { surface, pixelRatio } = this.canvas!;
    const cornersInAtlas = cornersOf(box).map(({ x, y }) => ({
      x: (x + offset.x) / pixelRatio,
      y: (y + offset.y) / pixelRatio,
    }));

    // A tile's clip has hard edges on whole pixels, which is what a patch needs.
    surface.openGroup({ tile: cornersInAtlas });
    try {
      paint(surface, { x: offset.x / pixelRatio, y: offset.y / pixelRatio });
    } finally {
      surface.closeGroup();
    }
  }

  /** Returns the used rows of the atlas, or undefined if it is empty, and starts another. */
  take(): FinishedAtlas | undefined {
    const { canvas, patches, usedHeight: height } = this;
    if (!canvas || patches.length === 0) return undefined;

    this.clear();
    const data = canvas.surface.read().data.slice(0, 4 * ATLAS_PX * height);
    return { bitmap: { width: ATLAS_PX, height, data }, patches };
  }

  /** Discards all the patches. */
  clear(): void {
    this.patches = [];
    this.nextCorner = { x: 0, y: 0 };
    this.usedHeight = 0;
  }
}

/** The map from a patch's pixels in the tile to its atlas's bitmap, taken as the unit square. */
export function tileToAtlas({ offset }: Patch, { width, height }: Bitmap): Homography {
  return [1 / width, 0, offset.x / width, 0, 1 / height, offset.y / height, 0, 0, 1];
}
