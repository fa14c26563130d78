// The viewer cuts the map into tiles. A painter builds each tile once, as a picture or as
// meshes, and then only has to put the built tiles on its canvas for each frame.

import type { Bitmap } from '../../../features/bitmap.js';
import type { Layer } from '../../engine/layer.js';
import type { Box } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import type { Color } from '../../style/style.js';
import type { Surface } from '../../surfaces/surface.js';

/** A scale or a rotation that is smaller than this is only a rounding error. */
const TRANSLATION_TOLERANCE = 1e-7;
/** Makes all tiles round the same way when their corners lie halfway between two pixels. */
const ROUNDING_BIAS_PX = 1e-3;

/** Work that can be paused or given up after any step. */
export type Work<Result = void> = Generator<void, Result>;

/** Work that may also yield a promise, which its next step has to wait for. */
export type WaitingWork<Result = void> = Generator<void | Promise<void>, Result>;

/** A size in device pixels. */
export interface DeviceSize {
  readonly width: number;
  readonly height: number;
}

/** Something that is drawn in a tile. */
export interface Drawing {
  /** While this stays the same object, it draws the same. */
  readonly key: object;
  /** Draws it, moved by `shift` device pixels. */
  paint(surface: Surface, shift: Pixel): Work;
}

/** One layer's features in a tile, or its labels. */
export interface TileLayer extends Drawing {
  readonly layer: Layer;
  /** The same features in pieces, for a painter that can keep some pieces and replace others. */
  readonly pieces?: readonly Drawing[];
}

/** Everything that one band of a tile is built from. */
export interface TileContent {
  readonly size: DeviceSize;
  readonly layers: readonly TileLayer[];
  /**
   * How many layers lie under the first live one, or `undefined` if none is live. A painter keeps
   * a picture of those, the tile's "base", and draws each new version of the tile on top of it.
   */
  readonly baseCount: number | undefined;
  /** Whether a layer is expected to change soon. */
  readonly isLive: (layer: Layer) => boolean;
  readonly background: Color | undefined;
  readonly pixelRatio: number;
  /**
   * The fraction of a device pixel by which to move the content, so that the tile can lie on whole
   * pixels of the screen.
   */
  readonly shift: Pixel;
}

/** A built tile, and where it goes in a frame. */
export interface PlacedTile<BuiltTile> {
  readonly tile: BuiltTile;
  /** From the tile's device pixels, without its shift, to the screen's. */
  readonly toScreen: Transform;
  /** Whether to draw the tile's base in place of the whole tile. */
  readonly showsOnlyBase: boolean;
}

/** A part of a label, and where it goes in a frame. */
export interface PlacedSprite {
  readonly bitmap: Bitmap;
  /** From the bitmap's pixels to the screen's. */
  readonly toScreen: Transform;
  readonly opacity: number;
}

/** What a frame shows of one band: its tiles, and over them its floating labels. */
export interface FrameBand<BuiltTile> {
  readonly tiles: readonly PlacedTile<BuiltTile>[];
  readonly sprites: readonly PlacedSprite[];
}

/** All that a frame shows. */
export interface FrameContent<BuiltTile> {
  /** From the bottom up. */
  readonly bands: readonly FrameBand<BuiltTile>[];
  readonly background: Color | undefined;
  readonly size: DeviceSize;
  /** It is given only if this frame and the last are part of one movement. */
  readonly sinceLastFrameMs?: number;
}

/**
 * Builds tiles and puts them on a canvas. A tile of the lowest band has the background in it, and
 * replaces whatever it is drawn over. The others are blended.
 */
export interface Painter<BuiltTile = unknown> {
  readonly canvas: HTMLCanvasElement;

  /**
   * Builds a tile, reusing what it can of the previous version. That version is left as it is.
   * Both can be drawn, and each has to be freed.
   */
  buildTile(content: TileContent, previous: BuiltTile | undefined): WaitingWork<BuiltTile>;

  freeTile(tile: BuiltTile): void;

  /** Gets ready to draw a MapLibre style, while its first tiles are still loading. */
  warmUp?(size: DeviceSize): Work;

  /**
   * Whether it is fast enough to redraw these tiles for each frame of a zoom. If not, it stretches
   * their pictures.
   */
  canRedrawEachFrame(tiles: readonly BuiltTile[]): boolean;

  drawFrame(frame: FrameContent<BuiltTile>): void;

  destroy(): void;
}

/** Whether two versions of a tile have the same picture under their live layers. */
export function haveSameBase(a: TileContent, b: TileContent): boolean {
  return (
    a.baseCount === b.baseCount &&
    haveSameBackdrop(a, b) &&
    haveSameKeys(a.layers.slice(0, a.baseCount), b.layers.slice(0, b.baseCount))
  );
}

/** Whether two versions of a tile are built from the same. */
export function haveSameContent(a: TileContent, b: TileContent): boolean {
  return haveSameBackdrop(a, b) && haveSameKeys(a.layers, b.layers);
}

function haveSameBackdrop(a: TileContent, b: TileContent): boolean {
  return a.shift === b.shift && a.background === b.background;
}

function haveSameKeys(a: readonly TileLayer[], b: readonly TileLayer[]): boolean {
  return a.length === b.length && a.every(({ key }, index) => key === b[index].key);
}

/** Whether a transform neither scales nor rotates. */
export function isTranslation({ a, b }: Transform): boolean {
  return Math.abs(a - 1) + Math.abs(b) < TRANSLATION_TOLERANCE;
}

/**
 * Where the picture of a tile that was built with `shift` goes. If it is only moved, it is put on
 * whole pixels, so that it stays sharp.
 */
export function pictureTransform(toScreen: Transform, shift: Pixel): Transform {
  const { x, y } = toScreen.apply(-shift.x, -shift.y);
  if (!isTranslation(toScreen)) return new Transform(toScreen.a, toScreen.b, x, y);
  return Transform.translation(Math.round(x + ROUNDING_BIAS_PX), Math.round(y + ROUNDING_BIAS_PX));
}

/** A tile of some size, in its own device pixels. */
export function boxOfTile({ width, height }: DeviceSize): Box {
  return { left: 0, top: 0, right: width, bottom: height };
}

export function haveSameSize(a: DeviceSize, b: DeviceSize): boolean {
  return a.width === b.width && a.height === b.height;
}
