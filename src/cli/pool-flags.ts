import { availableParallelism } from 'node:os';
import { basename, extname, resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { WEB_URL } from '../node/allowed.js';
import type { Recipe } from '../pool/jobs.js';
import { UsageError, wholeFrom } from './arguments.js';
import { lookIn, type MapFlags } from './map-flags.js';

export function addWorkersFlag(command: Command): Command {
  return command.option(
    '--workers <n>',
    'threads that draw (default: one for each core)',
    wholeFrom(1, 1024),
  );
}

export function workersIn({ workers = availableParallelism() }: { workers?: number }): number {
  return workers;
}

/** The recipe for a map of some files, or with none, of the basemap or else the bundled world. Its paths hold in any folder. */
export function recipeOf(paths: readonly string[], flags: MapFlags): Recipe {
  if (paths.includes('-'))
    throw new UsageError(
      'each thread reads the map for itself, so it cannot come from standard input',
    );
  const absolute = (path: string): string => (WEB_URL.test(path) ? path : resolve(path));
  const { basemap = paths.length === 0 ? 'world' : undefined, font } = flags;
  return {
    paths: paths.map(absolute),
    options: {
      ...lookIn(flags),
      basemap: basemap === undefined || basemap === 'world' ? basemap : absolute(basemap),
      font: font?.map(absolute),
    },
  };
}

/** A map's id is its file's name without the extension. */
export function idOf(path: string): string {
  const name = WEB_URL.test(path) ? new URL(path).pathname : path;
  return basename(name, extname(name));
}

export function redisUrl(text: string): string {
  if (!/^rediss?:\/\//.test(text) || !URL.canParse(text))
    throw new InvalidArgumentError('It must be a URL such as redis://localhost:6379.');
  return text;
}

/** Ends at the first SIGTERM or SIGINT. A second ends the process, as usual. */
export function stopSignal(): Promise<void> {
  return new Promise((stopped) => {
    const stop = (): void => {
      process.off('SIGTERM', stop).off('SIGINT', stop);
      stopped();
    };
    process.on('SIGTERM', stop).on('SIGINT', stop);
  });
}
