import type { Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import type { Color } from '../../style/style.js';
import type { Surface } from '../../surfaces/surface.js';

/** A tile's side, in device pixels. */
export const TILE_PX = 512;

/** Work that can be put down after any step. */
export type Work<Result = void> = Generator<void, Result>;

export interface TileLayer {
  /** While this stays the same object, the layer draws the same. */
  readonly key: object;
  /** Draws the layer, moved by `shift` device pixels. */
  paint(surface: Surface, shift: Pixel): Work;
}

export interface TileContent {
  readonly layers: readonly TileLayer[];
  readonly background: Color | undefined;
  readonly pixelRatio: number;
  /** The fraction of a device pixel by which to move the drawing, so that the tile can lie on whole pixels of the screen. */
  readonly shift: Pixel;
}

export interface PlacedTile<Tile> {
  readonly tile: Tile;
  /** From the tile's device pixels, without its shift, to the screen's. */
  readonly toScreen: Transform;
}

/** Makes tiles and puts them on a canvas. A tile has the background in it, and replaces whatever it is drawn over. */
export interface Painter<Tile = unknown> {
  readonly canvas: HTMLCanvasElement;
  /** Makes a tile, from as much of its earlier self as still holds. The earlier tile is used up when the work ends. */
  build(content: TileContent, earlier: Tile | undefined): Work<Tile>;
  free(tile: Tile): void;
  /** Whether it can redraw these tiles for each frame of a zoom. If not, it stretches their pictures. */
  keepsUpWith(tiles: readonly Tile[]): boolean;
  /** `sinceLastMs` is the time since the frame before, if the two are part of one movement. */
  drawFrame(
    tiles: readonly PlacedTile<Tile>[],
    background: Color | undefined,
    size: { width: number; height: number },
    sinceLastMs?: number,
  ): void;
  destroy(): void;
}

/** Whether a transform only shifts. */
export function isShift({ a, b }: Transform): boolean {
  return Math.abs(a - 1) + Math.abs(b) < 1e-7;
}

/** Where a tile's picture goes. If it is only shifted, that is onto whole pixels, so that it stays sharp. */
export function pictureTransform(toScreen: Transform, shift: Pixel): Transform {
  const { x, y } = toScreen.apply(-shift.x, -shift.y);
  return isShift(toScreen)
    ? new Transform(1, 0, Math.round(x + 1e-3), Math.round(y + 1e-3))
    : new Transform(toScreen.a, toScreen.b, x, y);
}
