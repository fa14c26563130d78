import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** The project's folder. */
export const ROOT = resolve(import.meta.dirname, '..');

/** The built command line. */
export const CLI = join(ROOT, 'dist/cli.js');

/** The demo's MapLibre style: labelled streets in Chicago. */
export const STREET_STYLE_FILE = join(ROOT, 'demo/streets.json');

/** Where the suites leave their pictures, to be looked at. */
export const OUTPUT_FOLDER = join(ROOT, 'bench/out');

/** Makes a folder for a suite's scratch files, which the caller has to remove. */
export function makeTempFolder() {
  return mkdtempSync(join(tmpdir(), 'burin-bench-'));
}
