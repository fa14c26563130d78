import type { RendererRegistry } from '../engine/renderer-registry.js';
import { Scene } from '../engine/scene.js';
import { Warnings } from '../engine/warnings.js';
import { parseJSON } from '../formats/json.js';
import { checkSize, LIMITS } from '../formats/limits.js';
import type { DataFile } from '../formats/reading.js';
import { isSidecarOf } from '../formats/sidecars.js';
import { decodeText } from '../formats/text.js';
import { isTiles } from '../maplibre/tile-style.js';
import {
  type MapInput,
  quickMap,
  type QuickMapMeans,
  type QuickMapOptions,
} from '../quick-map/quick-map.js';
import { WEB_URL } from './allowed.js';
import { loadFont } from './load-font.js';
import { loadStyle } from './load-style.js';
import { openDataFile } from './read-features.js';

/** A larger file is not parsed a second time just to see whether it is a style. */
const MAX_STYLE_BYTES = 16 << 20;

/** The map of some data files and styles, with what was wrong with them among its warnings. "-" is standard input. */
export async function openMap(
  paths: readonly string[],
  options: QuickMapOptions & { font?: readonly string[] },
  registry: RendererRegistry,
  progress?: QuickMapMeans['progress'],
): Promise<{ scene: Scene; inputs: MapInput[]; later: Warnings }> {
  const inputs = await readInputs(paths);
  const fonts = await Promise.all((options.font ?? []).map((file) => loadFont(file)));
  // A style function warns of a feature's own colours only as it is drawn.
  const [early, later] = [new Warnings(), new Warnings()];
  let warnings = early;
  const scene = await quickMap(inputs, options, {
    registry,
    fonts,
    progress,
    loadStyle: (style) => loadStyle(style, { fonts }),
    warn: (message) => warnings.add(message),
  });
  warnings = later;
  return {
    scene: new Scene(scene.layers, { ...scene, warnings: [...early.list(), ...scene.warnings] }),
    inputs,
    later,
  };
}

async function readInputs(paths: readonly string[]): Promise<MapInput[]> {
  const inputs: MapInput[] = [];
  for (const path of paths.filter((each) => !isSidecarOf(each, paths))) {
    const file =
      WEB_URL.test(path) || isTiles(path)
        ? undefined
        : await (path === '-' ? readStdin() : openDataFile(path));
    const style = file && styleIn(file.bytes);
    inputs.push(
      file && !style ? file : { name: file?.name ?? path, style: path === '-' ? style! : path },
    );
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

function styleIn(bytes: Uint8Array): object | undefined {
  try {
    const text = bytes.length > MAX_STYLE_BYTES ? '' : decodeText(bytes);
    const json = text.includes('"layers"')
      ? (parseJSON(text) as { layers?: unknown; type?: unknown })
      : undefined;
    return json?.layers !== undefined && json.type === undefined ? json : undefined;
  } catch {
    return undefined;
  }
}
