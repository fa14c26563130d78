import { buffer } from 'node:stream/consumers';
import { readBytes } from '../node/files.js';
import type { MapInput } from '../quick-map/quick-map.js';
import { UsageError } from './arguments.js';

/** The bytes of each input file. "-" is standard input. */
export async function readInputs(paths: readonly string[]): Promise<MapInput[]> {
  if (paths.filter((path) => path === '-').length > 1) throw new UsageError('standard input can be read only once');
  const inputs: MapInput[] = [];
  for (const path of paths) inputs.push(path === '-' ? { name: 'standard input', bytes: await buffer(process.stdin) } : { name: path, bytes: await readBytes(path) });
  return inputs;
}
