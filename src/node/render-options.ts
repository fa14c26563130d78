import type { LabelCache } from '../engine/label-cache.js';
import type { ViewOptions } from '../geometry/camera.js';
import type { ImageFormat } from './image-formats.js';

export interface Framing {
  /** Default the scene's own view, or else a fit to its data. */
  view?: ViewOptions;
  /** The folders and URLs under which the images that features and styles name may be read. Default none: only data URLs are. */
  allow?: readonly string[];
  /** Whether to write the layers' attributions in the bottom right corner. Default false. */
  attribution?: boolean;
}

export interface RenderOptions extends Framing {
  /** Default `'png'`. `'png8'` has at most 256 colours. `'rgba'` is bare rows of pixels with straight alpha. */
  format?: ImageFormat;
  /** From 1 to 100, for JPEG and WebP. Default 90. */
  quality?: number;
  /** How an SVG holds text from font files. Editable text needs its font on the reader's machine. Default `'outlines'`. */
  svgText?: 'outlines' | 'editable';
  /** Cancels the loading of tiles. */
  signal?: AbortSignal;
  /** @internal */
  labels?: LabelCache;
  /** @internal Told of each image that was left out, for a caller to whom that is more than a warning. */
  imageFailed?: (error: Error) => void;
}

export interface RenderedImage {
  bytes: Uint8Array<ArrayBuffer>;
  /** Device pixels, or for SVG and PDF, CSS pixels. */
  width: number;
  height: number;
  mediaType: string;
  /** What was skipped, ignored or approximated, and why. */
  warnings: string[];
  /** For an image of pixels, in any projection but `'plane'` and `'albers-usa'`. */
  georeference: Georeference | undefined;
}

/** Where an image lies on the Earth. */
export interface Georeference {
  /** The six lines of a world file, such as a .pgw. */
  readonly worldFile: string;
  /** An EPSG code, or else the PROJ string or WKT that was given. */
  readonly crs: string;
  /** The system as a .prj file has it. */
  readonly wkt: string;
}
