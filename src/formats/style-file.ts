import { parseJSON } from './json.js';
import { decodeText } from './text.js';

/** A larger file is taken to be data, and is not parsed a second time just to make sure. */
export const MAX_STYLE_BYTES = 16 * 1024 * 1024;

/** Gives the MapLibre style in a file, or undefined if the file holds anything else. */
export function tryParseStyle(bytes: Uint8Array): object | undefined {
  if (bytes.length > MAX_STYLE_BYTES) return undefined;
  try {
    const text = decodeText(bytes);
    if (!text.includes('"layers"')) return undefined;

    // GeoJSON and TopoJSON may have a "layers" member too, but they always have a "type".
    const json = parseJSON(text) as { layers?: unknown; type?: unknown };
    const isStyle = json.layers !== undefined && json.type === undefined;
    return isStyle ? json : undefined;
  } catch {
    return undefined;
  }
}
