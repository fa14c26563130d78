import { parseJSON } from '../formats/json.js';
import { checkSize, LIMITS } from '../formats/limits.js';
import type { DataFile } from '../formats/reading.js';
import { isPartOf } from '../formats/sidecars.js';
import { decodeText } from '../formats/text.js';
import { isTiles } from '../maplibre/tile-style.js';
import { WEB_URL } from '../node/images.js';
import { loadFont, loadStyle } from '../node/load-style.js';
import { openDataFile } from '../node/read-features.js';
import type { MapInput, QuickMapMeans } from '../quick-map/quick-map.js';
import { UsageError } from './arguments.js';
import type { MapFlags } from './map-flags.js';
import { loadPlugin } from './plugin.js';
import { Progress } from './progress.js';

/** A larger file is not parsed a second time just to see whether it is a style. */
const MAX_STYLE_BYTES = 16 << 20;

/** Each input, as data or as a style. "-" is standard input. */
export async function readInputs(paths: readonly string[]): Promise<MapInput[]> {
  if (paths.filter((path) => path === '-').length > 1) throw new UsageError('standard input can be read only once');
  const inputs: MapInput[] = [];
  for (const path of paths.filter((each) => !isPartOf(each, paths))) {
    const file = WEB_URL.test(path) || isTiles(path) ? undefined : await (path === '-' ? readStdin() : openDataFile(path));
    const style = file && styleIn(file.bytes);
    inputs.push(file && !style ? file : { name: file?.name ?? path, style: path === '-' ? style! : path });
  }
  return inputs;
}

async function readStdin(): Promise<DataFile> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    checkSize((size += chunk.length), LIMITS.fileBytes, 'standard input is over');
    chunks.push(chunk);
  }
  return { name: 'standard input', bytes: Buffer.concat(chunks) };
}

export async function meansFor({ plugin, font = [] }: MapFlags, warn: (message: string) => void): Promise<QuickMapMeans> {
  const { show } = new Progress();
  return { progress: (name, fraction) => show(`Reading ${name}`, fraction), registry: await loadPlugin(plugin), fonts: await Promise.all(font.map((file) => loadFont(file))), loadStyle: (style, { fonts }) => loadStyle(style, { fonts }), warn };
}

function styleIn(bytes: Uint8Array): object | undefined {
  try {
    const text = bytes.length > MAX_STYLE_BYTES ? '' : decodeText(bytes);
    const json = text.includes('"layers"') ? (parseJSON(text) as { layers?: unknown; type?: unknown }) : undefined;
    return json?.layers !== undefined && json.type === undefined ? json : undefined;
  } catch {
    return undefined;
  }
}
