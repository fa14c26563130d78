import type { Bounds } from '../../../features/bounds.js';
import type { TileId } from './tile-id.js';

/** Describes a set of tiles, with the field names of TileJSON and of a style's sources. */
export interface TileInfo {
  /** URL templates, such as `https://example.com/{z}/{x}/{y}.pbf`. */
  tiles?: string[];
  minzoom?: number;
  maxzoom?: number;
  bounds?: Bounds;
  /** `'tms'` if rows are counted from the south. */
  scheme?: string;
  /** Whether an ancestor stands in for an absent vector tile. Default false. */
  sparse?: boolean;
  attribution?: string;
  /** The size at which a raster tile is meant to be shown, in CSS pixels. Default 512. */
  tileSize?: number;
  /** How heights are stored in an elevation tile, or features in a vector tile. */
  encoding?: string;
  /** `'pbf'` or `'mlt'` for vector tiles. */
  format?: string;
  vector_layers?: { id: string }[];
}

/** A place that tiles' bytes are read from: URL templates, a folder, PMTiles or MBTiles. */
export interface Archive {
  readonly info: TileInfo;
  /** The name by which messages refer to all the tiles. */
  readonly name: string;
  /** Gives `undefined` if the tile is absent, and no bytes if it is known to be empty. */
  read(id: TileId, signal: AbortSignal, pixelRatio: number): Promise<Uint8Array | undefined>;
  /** Whether it is one file with an index, which leaves empty vector tiles out on purpose. */
  readonly isIndexed?: boolean;
  /** Gives the name by which messages refer to a tile. */
  nameOf(id: TileId): string;
  /** The folder that holds all the tiles. Only a URL template in a local style has one. */
  readonly folder?: URL;
}
