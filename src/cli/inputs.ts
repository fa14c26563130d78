import { buffer } from 'node:stream/consumers';
import { parseJSON } from '../formats/json.js';
import { decodeText } from '../formats/text.js';
import { isTiles } from '../maplibre/tile-style.js';
import { readBytes } from '../node/files.js';
import { WEB_URL } from '../node/images.js';
import { loadFont, loadStyle } from '../node/load-style.js';
import type { MapInput, QuickMapMeans } from '../quick-map/quick-map.js';
import { UsageError } from './arguments.js';
import type { MapFlags } from './map-flags.js';
import { loadPlugin } from './plugin.js';

/** A larger file is not parsed a second time just to see whether it is a style. */
const MAX_STYLE_BYTES = 16 << 20;

/** Each input, as data or as a style. "-" is standard input. */
export async function readInputs(paths: readonly string[]): Promise<MapInput[]> {
  if (paths.filter((path) => path === '-').length > 1) throw new UsageError('standard input can be read only once');
  const inputs: MapInput[] = [];
  for (const path of paths) {
    const name = path === '-' ? 'standard input' : path;
    const bytes = WEB_URL.test(path) || isTiles(path) ? undefined : path === '-' ? await buffer(process.stdin) : await readBytes(path);
    const style = bytes && styleIn(bytes);
    inputs.push(bytes && !style ? { name, bytes } : { name, style: path === '-' ? style! : path });
  }
  return inputs;
}

export async function meansFor({ plugin, font = [] }: MapFlags, warn: (message: string) => void): Promise<QuickMapMeans> {
  return { registry: await loadPlugin(plugin), fonts: await Promise.all(font.map((file) => loadFont(file))), loadStyle: (style, { fonts }) => loadStyle(style, { fonts }), warn };
}

function styleIn(bytes: Uint8Array): object | undefined {
  const text = bytes.length > MAX_STYLE_BYTES ? '' : decodeText(bytes);
  try {
    const json = text.includes('"layers"') ? (parseJSON(text) as { layers?: unknown; type?: unknown }) : undefined;
    return json?.layers !== undefined && json.type === undefined ? json : undefined;
  } catch {
    return undefined;
  }
}
