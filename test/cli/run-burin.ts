import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PNG } from 'pngjs';
import { box, measurable } from '../support/draw.js';
import { folderWith } from '../support/folder.js';

export function feature(type, coordinates, properties = {}) {
  return { type: 'Feature', properties, geometry: { type, coordinates } };
}

export function collection(...features) {
  return { type: 'FeatureCollection', features };
}

/** A rectangle to the west of the prime meridian, and a point to the east of it. */
export const DATA = collection(
  feature('Polygon', [box(-20, -20, 0, 20)]),
  feature('Point', [20, 0]),
);

export function decodePng(bytes) {
  return measurable(PNG.sync.read(bytes));
}

/** Runs a command line to its end, in a new folder that has `files` and DATA as data.geojson. */
export function runBurin(line, { files = {}, stdin } = {}) {
  const folder = folderWith({ 'data.geojson': DATA, ...files });
  const args = [resolve('dist/cli.js'), ...line.split(' ')];
  const result = spawnSync(process.execPath, args, { cwd: folder, input: stdin });

  return {
    folder,
    status: result.status,
    stdout: result.stdout.toString(),
    stdoutBytes: result.stdout,
    stderr: result.stderr.toString(),
    readText: (name) => readFileSync(join(folder, name), 'utf8'),
    readImage: (name) => decodePng(readFileSync(join(folder, name))),
  };
}
