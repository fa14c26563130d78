import type { Bitmap } from '../../features/bitmap.js';
import type { Archive } from './tiles/archive.js';

/** A part of a file, in bytes. */
export interface Range {
  readonly offset: number;
  readonly length: number;
}

export interface DecodeImageOptions {
  /**
   * Whether the pixels hold numbers, such as heights. They are then given as they are stored,
   * whatever colour profile the file has. Default false: colours are converted to sRGB.
   */
  readonly isData?: boolean;
}

/** The ways of reading and decoding that differ between Node and a browser. */
export interface Platform {
  /** Reads a local file, or gives `undefined` if there is no such file. A browser lacks this. */
  readFile?(url: URL, range?: Range): Promise<Uint8Array | undefined>;
  /** Whether a local file or folder is missing. It serves only to give a warning. */
  lacksFile?(url: URL): boolean;
  /** Used in place of the global `fetch`. */
  readonly fetch?: (url: URL, request: RequestInit) => Promise<Response>;
  openMBTiles?(url: URL): Promise<Archive>;
  gunzip(bytes: Uint8Array): Promise<Uint8Array> | Uint8Array;
  decodeImage(bytes: Uint8Array, options?: DecodeImageOptions): Promise<Bitmap>;
}
