// The time and memory that it takes to draw an A0 page at 300 DPI.
import { mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { OUTPUT_FOLDER, STREET_STYLE_FILE } from './paths.js';
import { measureCli } from './process-usage.js';
import { check, printTable } from './report.js';

const FORMATS = ['png', 'pdf', 'svg'];
const MAX_MEGABYTES = 1000;

/** The arguments of `burin render` for each map. */
const MAPS = {
  streets: [STREET_STYLE_FILE, '--map-scale', '1:7000'],
  world: ['--basemap', 'world', '--projection', 'equal-earth', '--graticule', '--landscape'],
};

/** Draws one page, and gives a row of the table. */
function measurePage(fileName, mapArgs) {
  const output = join(OUTPUT_FOLDER, `a0-${fileName}`);
  const args = ['render', ...mapArgs, '--paper', 'A0', '-o', output];
  const { cpuSeconds, peakMegabytes } = measureCli(args);
  check(peakMegabytes < MAX_MEGABYTES, `${fileName} takes ${peakMegabytes} MB`);

  const fileMegabytes = statSync(output).size / 1e6;
  return {
    'A0 at 300 DPI': fileName,
    'CPU s': cpuSeconds.toFixed(1),
    'Peak MB': peakMegabytes.toFixed(0),
    'File MB': fileMegabytes.toFixed(1),
  };
}

/** Prints a row for each map in each format. */
export function run() {
  mkdirSync(OUTPUT_FOLDER, { recursive: true });
  const rows = [];
  for (const [name, mapArgs] of Object.entries(MAPS)) {
    for (const format of FORMATS) {
      rows.push(measurePage(`${name}.${format}`, mapArgs));
    }
  }
  printTable(rows);
}
