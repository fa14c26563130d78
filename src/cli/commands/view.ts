import type { Command } from 'commander';
import { numberInRange } from '../flag-values.js';
import { loadMap } from '../load-map.js';
import { addMapFlags, type MapFlags } from '../map-flags.js';
import { reportMapWarnings } from '../report.js';

interface ViewFlags extends MapFlags {
  port: number;
  open: boolean;
}

const EXAMPLES = `
Examples:
  burin view counties.geojson --basemap world
  burin view wind.geojson --plugin wind.ts`;

export function addViewCommand(program: Command): void {
  const command = program
    .command('view')
    .description('open the same map in the browser')
    .argument('[input...]', 'data files, from the bottom layer up; with none, the world')
    .optionsGroup('Page:')
    .option('--port <n>', 'on 127.0.0.1; 0 takes any that is free', numberInRange(0, 65535), 0)
    .option('--no-open', 'only print the address');
  addMapFlags(command);
  command.addHelpText('after', EXAMPLES).action(runView);
}

async function runView(paths: string[], flags: ViewFlags): Promise<void> {
  const { plugin, font: fonts = [], allow = [], port } = flags;
  const defaultBasemap = paths.length === 0 ? 'world' : undefined;
  const options = { ...flags, basemap: flags.basemap ?? defaultBasemap };

  // The page parses the files again. They are read here so that errors show in the terminal.
  const { scene, inputs, view } = await loadMap(paths, options);
  reportMapWarnings(scene.warnings, flags);

  const { startViewServer } = await import('../view-server/view-server.js');
  const url = await startViewServer({ inputs, options, view, plugin, fonts, allow }, port);
  process.stdout.write(`The map is at ${url} (Ctrl+C stops it)\n`);
  if (flags.open) await openInBrowser(url);
}

async function openInBrowser(url: string): Promise<void> {
  const { spawn } = await import('node:child_process');
  const opener = spawn(getOpenCommand(), [url], { stdio: 'ignore', detached: true });
  // On a machine with no browser, the user still has the printed address.
  opener.on('error', () => {});
  opener.unref();
}

function getOpenCommand(): string {
  if (process.platform === 'darwin') return 'open';
  if (process.platform === 'win32') return 'explorer';
  return 'xdg-open';
}
