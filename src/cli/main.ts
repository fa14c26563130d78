#!/usr/bin/env node
// The `burin` command. Each subcommand imports its large dependencies only when it runs, so that
// `burin render` starts quickly.

import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { addRenderCommand } from './commands/render.js';
import { addSeedCommand } from './commands/seed.js';
import { addServeCommand } from './commands/serve.js';
import { addViewCommand } from './commands/view.js';
import { addWorkerCommand } from './commands/worker.js';
import { report } from './report.js';
import { UsageError } from './usage-error.js';

const EXIT_SUCCESS = 0;
const EXIT_FAILURE = 1;
const EXIT_WRONG_USAGE = 2;

const EXAMPLES = `
Examples:
  burin render counties.geojson -o map.png
  burin render --basemap world -o world.png
  burin view counties.geojson
  burin serve style.json
  burin seed style.json --zooms 0-10 -o tiles.mbtiles
  burin render --help`;

function createProgram(): Command {
  const program = new Command('burin')
    .description('Draws maps, with no browser or GPU.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (message) => report('error', message.replace(/^error: /, '')) })
    .addHelpText('after', EXAMPLES);

  addRenderCommand(program);
  addViewCommand(program);
  addServeCommand(program);
  addSeedCommand(program);
  addWorkerCommand(program);
  return program;
}

function reportFailure(error: unknown): void {
  // Commander has written its own message already.
  if (!(error instanceof CommanderError)) {
    report('error', error instanceof Error ? error.message : String(error));
  }
  if (process.env.BURIN_DEBUG) console.error(error);
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) {
    // Commander also throws after --help and --version.
    return error.exitCode === 0 ? EXIT_SUCCESS : EXIT_WRONG_USAGE;
  }
  return error instanceof UsageError ? EXIT_WRONG_USAGE : EXIT_FAILURE;
}

try {
  await createProgram().parseAsync();
} catch (error) {
  reportFailure(error);
  process.exitCode = exitCodeOf(error);
}
