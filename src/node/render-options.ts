import type { ViewOptions } from '../geometry/view-options.js';
import type { ImageFormat } from './image-formats.js';

/** The options that decide what an image shows. `renderImage` and `featuresAt` both take them. */
export interface Framing {
  /** The part of the map to show. Default the scene's own view, or else a fit to its data. */
  view?: ViewOptions;
  /**
   * The folders and URLs from which the images that features and styles name may be read. Default
   * none, which leaves only data URLs.
   */
  allow?: readonly string[];
  /** Whether to write the layers' attributions in the bottom right corner. Default false. */
  attribution?: boolean;
  /**
   * The time that renderers are given as `frame.timeMs`, in milliseconds from 0 up. A view that is
   * fitted to the data is the same at every time. Default 0.
   */
  timeMs?: number;
}

/** The options of `renderImage`. */
export interface RenderOptions extends Framing {
  /**
   * The format to encode. `'png8'` has at most 256 colours. `'rgba'` is bare rows of pixels with
   * straight alpha. Default `'png'`.
   */
  format?: ImageFormat;
  /** The quality of a JPEG or a WebP, from 1 to 100. Default 90. */
  quality?: number;
  /**
   * How an SVG holds text from font files. Editable text needs its font on the reader's machine.
   * Default `'outlines'`.
   */
  svgText?: 'outlines' | 'editable';
  /** Cancels the loading of tiles. Default none. */
  signal?: AbortSignal;
  /** @internal Treats every layer as if its `pure` option were set. Default false. */
  assumesPureLayers?: boolean;
  /** @internal Called for each image that failed to load, in case a warning is not enough. */
  imageFailed?: (error: Error) => void;
  /**
   * @internal Takes the reasons why the basemap has no tile in view, which are then not warnings.
   * It is for an image that is a small part of a map, where that is ordinary.
   */
  gapsFound?: (reasons: string[]) => void;
}

/** What `renderImage` returns. */
export interface RenderedImage {
  /** The contents of the image file. */
  bytes: Uint8Array<ArrayBuffer>;
  /** The width in device pixels, or for SVG and PDF, in CSS pixels. */
  width: number;
  /** The height in device pixels, or for SVG and PDF, in CSS pixels. */
  height: number;
  /** The `Content-Type` to serve the image with, such as `image/png`. */
  mediaType: string;
  /** What was skipped, ignored or approximated, and why. */
  warnings: string[];
  /**
   * Where the image lies on the Earth. It is undefined for SVG and PDF, and in the projections
   * `'plane'` and `'albers-usa'`.
   */
  georeference: Georeference | undefined;
}

/** Where an image lies on the Earth. */
export interface Georeference {
  /** The six lines of a world file, such as a .pgw. */
  readonly worldFile: string;
  /** The coordinate reference system: an EPSG code, or else the PROJ string or WKT as given. */
  readonly crs: string;
  /** The same system as well-known text, which is what a .prj file holds. */
  readonly wkt: string;
}
