import type { Command } from 'commander';
import { numberFrom } from './arguments.js';
import { addMapFlags, type MapFlags, mapFrom } from './map-flags.js';
import { reportAll } from './report.js';

interface ViewFlags extends MapFlags {
  port: number;
  open: boolean;
}

export function addViewCommand(program: Command): void {
  const command = program
    .command('view')
    .description('open the same map in the browser')
    .argument('[input...]', 'data files, from the bottom layer up; with none, the world')
    .optionsGroup('Page:')
    .option('--port <n>', 'on 127.0.0.1; 0 takes any that is free', numberFrom(0, 65535), 0)
    .option('--no-open', 'only print the address');
  addMapFlags(command)
    .addHelpText(
      'after',
      '\nExamples:\n  burin view counties.geojson --basemap world\n  burin view wind.geojson --plugin wind.ts',
    )
    .action(view);
}

async function view(paths: string[], flags: ViewFlags): Promise<void> {
  const options = {
    ...flags,
    basemap: flags.basemap ?? (paths.length === 0 ? 'world' : undefined),
  };
  // The page reads the files again, but what is wrong with them is better said here.
  const { scene, inputs, view } = await mapFrom(paths, options);
  reportAll(scene.warnings, flags);

  const [{ spawn }, { serveView }] = await Promise.all([
    import('node:child_process'),
    import('./view-server.js'),
  ]);
  const url = await serveView({
    inputs,
    options,
    view,
    plugin: flags.plugin,
    fonts: flags.font ?? [],
    allow: flags.allow ?? [],
    port: flags.port,
  });
  process.stdout.write(`The map is at ${url} (Ctrl+C stops it)\n`);
  const opener =
    process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer' : 'xdg-open';
  if (flags.open)
    spawn(opener, [url], { stdio: 'ignore', detached: true })
      .on('error', () => {})
      .unref();
}
