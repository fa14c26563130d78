/** The bundler gives a file's text for this suffix. */
declare module '*?raw' {
  const text: string;
  export default text;
}

/** The bundler gives a data URL for this suffix. */
declare module '*?inline' {
  const url: string;
  export default url;
}

declare module 'virtual:epsg' {
  const table: string;
  export default table;
  export const datums: string[][];
}

declare module 'shpjs' {
  export function parseShp(bytes: Uint8Array): (import('geojson').Geometry | null)[];
}
