// What is sent to a render thread, and what comes back. It is all plain data.
//
// A TilesJob also travels through Redis as JSON. The names of its fields, and of those of its
// MapDefinition and Tiling, are therefore a stored format.

import type { Bounds } from '../../features/bounds.js';
import type { Position } from '../../features/position.js';
import type { SizingOptions } from '../engine/sizing.js';
import type { ViewOptions } from '../geometry/view-options.js';
import type { ImageFormat } from '../node/image-formats.js';
import type { RenderOptions } from '../node/render-options.js';
import type { QuickMapOptions } from '../quick-map/quick-map.js';
import type { TileId } from '../sources/tiles/tile-id.js';
import type { Stroke } from '../style/style.js';
import type { FailureReason } from './job-error.js';

/**
 * The files and options from which each thread opens a map for itself. They come from the command
 * line, so the files and URLs that they name are trusted.
 */
export interface MapDefinition {
  /** Data files and styles, from the bottom layer up. Each is an absolute path or a URL. */
  readonly paths: readonly string[];
  readonly options: QuickMapOptions & { readonly font?: readonly string[] };
  /** A hash that tells apart two versions of the same files. */
  readonly revision?: string;
}

/** What a thread is told when it starts. */
export interface ThreadSetup {
  /** The path of the module that exports the renderer registry. */
  readonly plugin: string | undefined;
  /** The folders and URLs that data and requests may name. */
  readonly allow: readonly string[];
  /** The maps to open before the first job. */
  readonly preload: readonly MapDefinition[];
}

/** How tiles are drawn and encoded. */
export interface Tiling {
  readonly format: ImageFormat;
  /** The side of a tile, in CSS pixels. */
  readonly tileSize: number;
  readonly pixelRatio: number;
  /** For JPEG and WebP, from 1 to 100. */
  readonly quality?: number;
}

/** A line or polygon that a request puts on top of a map. */
export interface OverlayPath {
  readonly positions: readonly Position[];
  readonly fill: string | undefined;
  /** From the bottom up. */
  readonly strokes: readonly Stroke[];
}

/** A marker that a request puts on top of a map. */
export interface OverlayMarker {
  readonly position: Position;
  /** The path or URL of an image. Without one, the marker is a pin. */
  readonly icon: string | undefined;
  readonly scale: number;
  /** In CSS pixels. */
  readonly offset: readonly [x: number, y: number];
}

/** Draws one image. Everything but `map` comes from a request, and is not trusted. */
export interface ImageJob {
  readonly kind: 'image';
  readonly map?: MapDefinition;
  /** A MapLibre style to draw, if there is no `map`. */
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

/** Draws some tiles of a map. */
export interface TilesJob {
  readonly kind: 'tiles';
  readonly map: MapDefinition;
  readonly tiling: Tiling;
  readonly tiles: readonly TileId[];
}

/** Opens a map and reports on it, without drawing. */
export interface DescribeJob {
  readonly kind: 'describe';
  readonly map: MapDefinition;
}

export type RenderJob = ImageJob | TilesJob;
export type Job = RenderJob | DescribeJob;

export interface RenderResult {
  /** The encoded image of an ImageJob, or one for each tile of a TilesJob, in the same order. */
  readonly images: Uint8Array[];
  readonly warnings: string[];
  /** If the basemap has no tile for any image of a TilesJob, these are the reasons. */
  readonly gaps?: string[];
}

/** The result of a DescribeJob. */
export interface MapDescription {
  /** The box around the map's data, if it is known. */
  readonly bounds: Bounds | undefined;
  /** The view that the map's style asks for, if any. */
  readonly view: ViewOptions | undefined;
  readonly attribution: string;
  readonly warnings: string[];
}

export type JobResult = RenderResult | MapDescription;

/** What a pool sends to a thread. */
export interface JobMessage {
  readonly id: number;
  readonly job: Job;
}

/** What a thread posts as it takes up a job, so that the pool can start the job's time limit. */
export interface StartedMessage {
  readonly startedId: number;
}

/** A thread's answer. A failure is sent as data, since an error loses its class between threads. */
export type JobOutcome =
  { readonly result: JobResult } | { readonly reason: FailureReason; readonly message: string };
