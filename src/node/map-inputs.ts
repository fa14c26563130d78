import { checkSize, LIMITS } from '../formats/limits.js';
import type { DataFile } from '../formats/reading.js';
import { isSidecarOf } from '../formats/sidecars.js';
import { tryParseStyle } from '../formats/style-file.js';
import { isTiles } from '../maplibre/tile-style.js';
import type { MapInput } from '../quick-map/quick-map.js';
import { WEB_URL } from './allowed.js';
import { openDataFile } from './read-features.js';

const STDIN_PATH = '-';

/** Reads the paths of a command line, and tells data files from styles and tiles. */
export async function readMapInputs(paths: readonly string[]): Promise<MapInput[]> {
  // A shapefile's sidecars are read with its .shp, and are not inputs of their own.
  const mainPaths = paths.filter((path) => !isSidecarOf(path, paths));
  const inputs: MapInput[] = [];
  for (const path of mainPaths) {
    inputs.push(await readInput(path));
  }
  return inputs;
}

async function readInput(path: string): Promise<MapInput> {
  if (WEB_URL.test(path) || isTiles(path)) return { name: path, style: path };

  const isStdin = path === STDIN_PATH;
  const file = isStdin ? await readStdin() : await openDataFile(path);
  const style = tryParseStyle(file.bytes);
  if (!style) return file;

  // A style in a file is loaded by its path, so that its relative URLs start from there.
  return { name: file.name, style: isStdin ? style : path };
}

async function readStdin(): Promise<DataFile> {
  const chunks: Buffer[] = [];
  let byteCount = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    byteCount += chunk.length;
    checkSize(byteCount, LIMITS.fileBytes, 'standard input is over');
    chunks.push(chunk);
  }
  return { name: 'standard input', bytes: Buffer.concat(chunks) };
}
