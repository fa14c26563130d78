#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { UsageError } from './arguments.js';
import { addRenderCommand } from './render.js';
import { report } from './report.js';
import { addSeedCommand } from './seed.js';
import { addServeCommand } from './serve.js';
import { addViewCommand } from './view.js';
import { addWorkerCommand } from './worker.js';

const program = new Command('burin')
  .description('Draws maps, with no browser or GPU.')
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (message) => report('error', message.replace(/^error: /, '')) })
  .addHelpText(
    'after',
    '\nExamples:\n  burin render counties.geojson -o map.png\n  burin render --basemap world -o world.png\n  burin view counties.geojson\n  burin serve style.json\n  burin seed style.json --zooms 0-10 -o tiles.mbtiles\n  burin render --help',
  );
for (const add of [
  addRenderCommand,
  addViewCommand,
  addServeCommand,
  addSeedCommand,
  addWorkerCommand,
])
  add(program);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError))
    report('error', error instanceof Error ? error.message : String(error));
  if (process.env.BURIN_DEBUG) console.error(error);
  process.exitCode =
    error instanceof CommanderError
      ? error.exitCode === 0
        ? 0
        : 2
      : error instanceof UsageError
        ? 2
        : 1;
}
