// Types for imports that have none of their own: those that the bundler makes up, and one library.

/** For a path that ends in `?raw`, the bundler gives the file's text. */
declare module '*?raw' {
  const text: string;
  export default text;
}

/** For a path that ends in `?inline`, the bundler gives the file as a data URL. */
declare module '*?inline' {
  const url: string;
  export default url;
}

/** The table of EPSG coordinate systems, which scripts/epsg-table.js makes during the build. */
declare module 'virtual:epsg' {
  /** One line for each system: its code, PROJ string and area of use, with tabs between. */
  const table: string;
  export default table;
  /** For each geographic system: its name, its datum's name, and the datum's shift to WGS 84. */
  export const datums: string[][];
}

/** The Latin part of the bundled font. scripts/latin-table.js makes it. */
declare module 'virtual:latin' {
  const table: unknown;
  export default table;
}

/** The one function of shpjs that Burin uses. */
declare module 'shpjs' {
  import type { Geometry } from 'geojson';

  /** Reads the records of a .shp file. A record that has no shape is null. */
  export function parseShp(bytes: Uint8Array): (Geometry | null)[];
}
