// What goes into the readers of data files, and what comes out.

import type { Space } from '../../features/position.js';

/** What reading a data file or parsing GeoJSON gives. */
export interface ReadResult<F> {
  /** One feature for each record that could be read, in the order in which to draw them. */
  features: F[];
  /** What was skipped or ignored, and why. It is empty if everything was read. */
  warnings: string[];
}

/** The options of `parseGeoJSON`, which `readFeatures` takes too. */
export interface ParseOptions {
  /**
   * Whether coordinates are longitude and latitude, or x and y on a flat plane. A feature's own
   * `space` member overrides it. Default `'lonlat'`.
   */
  space?: Space;
}

/** The options of `readFeatures`. Most of them settle what a file leaves ambiguous. */
export interface ReadOptions extends ParseOptions {
  /** The name of the one object of a TopoJSON file, or one file of a zip, to read. Default all. */
  layer?: string;
  /**
   * The data's coordinate system, as an EPSG code, a PROJ string or WKT. It overrides the one that
   * the file names. Default the file's, or else WGS 84.
   */
  sourceCrs?: string;
  /** Whether the file has latitude where longitude should be. Default false. */
  swapAxes?: boolean;
  /**
   * The encoding of text that has no byte-order mark, such as `'windows-1251'`. Default UTF-8 if
   * the text is valid as that, or else the encoding that the file declares, or else Windows-1252.
   */
  encoding?: string;
  /**
   * A table's column of longitudes or eastings, by its name or by its number from 1.
   * By default it is found from the columns' names and contents.
   */
  lonColumn?: string;
  /**
   * A table's column of latitudes or northings, by its name or by its number from 1.
   * By default it is found from the columns' names and contents.
   */
  latColumn?: string;
  /**
   * A table's column of shapes (WKT, hex WKB or GeoJSON), or of both coordinates, by its name or by
   * its number from 1. It overrides `lonColumn` and `latColumn`. By default it is found from the
   * columns' names and contents.
   */
  geometryColumn?: string;
  /** Called now and then with the fraction of the file that has been read, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** A data file in memory. */
export interface DataFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /**
   * The files that belong with this one. A Shapefile's are keyed by their extensions: dbf, prj and
   * cpg. For the KML in a KMZ, the archive's images and other data files are keyed by their paths.
   */
  readonly sidecars?: ReadonlyMap<string, Uint8Array>;
}
