// A0 sheets at 300 DPI.
import { mkdirSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { usageOf } from './command.js';
import { check, printTable } from './measure.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const MAPS = {
  streets: [here('../demo/streets.json'), '--map-scale', '1:7000'],
  world: ['--basemap', 'world', '--projection', 'equal-earth', '--graticule', '--landscape'],
};

export function run() {
  mkdirSync(here('out'), { recursive: true });
  printTable(
    Object.entries(MAPS).flatMap(([name, words]) =>
      ['png', 'pdf', 'svg'].map((format) => {
        const output = here(`out/a0-${name}.${format}`);
        const { seconds, megabytes } = usageOf('render', ...words, '--paper', 'A0', '-o', output);
        check(megabytes < 1000, `${name}.${format} takes ${megabytes} MB`);
        return {
          'A0 at 300 DPI': `${name}.${format}`,
          'CPU s': seconds.toFixed(1),
          'Peak MB': megabytes.toFixed(0),
          'File MB': (statSync(output).size / 1e6).toFixed(1),
        };
      }),
    ),
  );
}
