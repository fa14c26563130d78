import { startBurin } from '../support/processes.js';

/** The files of a map of one point. */
export const DOT_FILES = { 'dot.geojson': { type: 'Point', coordinates: [45, 40] } };

/** Starts `burin seed` with the rest of its command line. */
export function startSeed(line, folder) {
  return startBurin(['seed', ...line.split(' ')], folder);
}

/** Runs `burin seed` to its end. */
export async function runSeed(line, folder) {
  const run = startSeed(line, folder);
  const status = await run.ended;
  return { status, stdout: run.stdout, stderr: run.stderr };
}
