// What is sent to a render thread, and what comes back. It is all plain data.

import type { Bounds, Position } from '../../features/position.js';
import type { SizingOptions } from '../engine/sizing.js';
import type { ViewOptions } from '../geometry/camera.js';
import type { ImageFormat } from '../node/image-formats.js';
import type { RenderOptions } from '../node/render-options.js';
import type { QuickMapOptions } from '../quick-map/quick-map.js';
import type { TileId } from '../sources/tiles/tile-id.js';
import type { Stroke } from '../style/style.js';

/** How a thread makes one of the operator's maps. What it names is trusted. */
export interface Recipe {
  readonly paths: readonly string[];
  readonly options: QuickMapOptions & { readonly font?: readonly string[] };
  /** Tells apart two versions of the same files. */
  readonly revision?: string;
}

export interface ThreadSetup {
  readonly plugin: string | undefined;
  readonly allow: readonly string[];
  /** The maps to open before the first job. */
  readonly warm: readonly Recipe[];
}

export interface Tiling {
  readonly format: ImageFormat;
  readonly tileSize: number;
  readonly pixelRatio: number;
  readonly quality?: number;
}

export interface OverlayPath {
  readonly positions: readonly Position[];
  readonly fill: string | undefined;
  /** From the bottom up. */
  readonly strokes: readonly Stroke[];
}

export interface OverlayMarker {
  readonly position: Position;
  /** With none, it is a pin. */
  readonly icon: string | undefined;
  readonly scale: number;
  readonly offset: readonly [number, number];
}

/** All but `map` comes from a request, and is not trusted. */
export interface ImageJob {
  readonly kind: 'image';
  readonly map?: Recipe;
  readonly style?: object;
  readonly geojson?: unknown;
  readonly paths?: readonly OverlayPath[];
  readonly markers?: readonly OverlayMarker[];
  readonly view?: ViewOptions;
  readonly sizing: SizingOptions;
  readonly format: ImageFormat;
  readonly quality?: number;
  readonly svgText?: RenderOptions['svgText'];
  readonly attribution?: boolean;
}

export type Job =
  | ImageJob
  | {
      readonly kind: 'tiles';
      readonly map: Recipe;
      readonly tiling: Tiling;
      readonly tiles: readonly TileId[];
    }
  | { readonly kind: 'describe'; readonly map: Recipe };

export interface Drawn {
  readonly images: Uint8Array[];
  readonly warnings: string[];
}

export interface Description {
  readonly bounds: Bounds | undefined;
  readonly view: ViewOptions | undefined;
  readonly attribution: string;
  readonly warnings: string[];
}

/** Whose fault a failure is. */
export type Blame = 'request' | 'forbidden' | 'source' | 'renderer' | 'timeout' | 'busy';

export type Outcome =
  { readonly result: Drawn | Description } | { readonly blame: Blame; readonly message: string };

export class JobError extends Error {
  constructor(
    readonly blame: Blame,
    message: string,
  ) {
    super(message);
  }
}
