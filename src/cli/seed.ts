import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Bounds } from '../../features/position.js';
import { Warnings } from '../engine/warnings.js';
import { checkViewOptions } from '../geometry/camera.js';
import { formatNamed, type ImageFormat } from '../node/image-formats.js';
import type { Crew } from '../seed/seed.js';
import { asUsage, numberFrom, numbers, UsageError } from './arguments.js';
import { addLookFlags, checkMapFlags, type MapFlags } from './map-flags.js';
import { addWorkersFlag, idOf, recipeOf, redisUrl, stopSignal, workersIn } from './pool-flags.js';
import { Progress } from './progress.js';
import { report, reportAll } from './report.js';

interface SeedFlags extends MapFlags {
  output: string;
  zooms: [number, number];
  bbox?: Bounds;
  format: string;
  tileSize: string;
  pixelRatio: number;
  quality?: number;
  workers?: number;
  redis?: string;
}

const MAX_ZOOM = 24;

export function addSeedCommand(program: Command): void {
  const command = program
    .command('seed')
    .description('draw a pyramid of tiles into MBTiles or a folder')
    .argument('[input...]', 'styles or data files, from the bottom layer up; with none, the world')
    .optionsGroup('Tiles:')
    .requiredOption(
      '-o, --output <file or folder>',
      'a name that ends in .mbtiles, or else a folder; tiles that it has are kept',
    )
    .requiredOption('--zooms <from-to>', 'such as 0-14', zooms)
    .option(
      '--bbox <w,s,e,n>',
      "(default: the data's bounds, or else the world)",
      numbers('west', 'south', 'east', 'north'),
    )
    .addOption(
      new Option('--format <name>', 'png8 has a palette')
        .choices(['png', 'png8', 'jpg', 'jpeg', 'webp'])
        .default('png'),
    )
    .addOption(
      new Option('--tile-size <px>', 'in CSS pixels').choices(['256', '512']).default('256'),
    )
    .option('--pixel-ratio <n>', 'device pixels to a CSS pixel', numberFrom(1, 4), 1)
    .option('--quality <1-100>', 'of JPEG and WebP (default: 90)', numberFrom(1, 100))
    .option('--redis <url>', 'have burin worker processes draw the tiles', redisUrl);
  addLookFlags(addWorkersFlag(command))
    .addHelpText(
      'after',
      '\nExamples:\n  burin seed streets.json --zooms 0-14 --bbox -87.9,41.6,-87.5,42.1 -o chicago.mbtiles',
    )
    .action(run);
}

async function run(paths: string[], flags: SeedFlags): Promise<void> {
  const { output, bbox, plugin, allow = [], pixelRatio, quality } = flags;
  await checkMapFlags(flags);
  asUsage(() => checkViewOptions({ bounds: bbox }, 'lonlat'));
  if (paths.some((path) => resolve(path) === resolve(output)))
    throw new UsageError(`${output} is both an input and the output`);
  if (/\.(pmtiles|zip|png|jpe?g|webp)$/i.test(output))
    throw new UsageError(`cannot seed into ${output}: end it in .mbtiles, or name a folder`);
  const [{ RenderPool }, { Pyramid }, { seed }, { revisionOf }] = await Promise.all([
    import('../pool/render-pool.js'),
    import('../seed/pyramid.js'),
    import('../seed/seed.js'),
    import('../seed/revision.js'),
  ]);
  const revision = await revisionOf(recipeOf(paths, flags), plugin);
  const map = { ...recipeOf(paths, flags), revision };
  const job = {
    kind: 'tiles' as const,
    map,
    tiling: {
      format: formatNamed(flags.format) as ImageFormat,
      tileSize: Number(flags.tileSize),
      pixelRatio,
      quality,
    },
  };
  const workers = flags.redis ? 1 : workersIn(flags);
  const pool = new RenderPool({ workers, plugin, allow, warm: [map] });
  let crew: Crew & { close?(): Promise<void> } = {
    capacity: 2 * workers,
    draw: (tiles) => pool.run({ ...job, tiles }),
  };
  const warn = (message: string): void => report('warning', message);
  const bar = new Progress();
  try {
    const {
      bounds = [-180, -90, 180, 90],
      attribution,
      warnings: own,
    } = await pool.run({ kind: 'describe', map });
    reportAll(own, flags);
    if (flags.redis) {
      const { connect, RemoteCrew } = await import('../seed/cluster.js');
      const remote = (crew = new RemoteCrew(await connect(flags.redis, warn), {
        job,
        output: resolve(output),
      }));
      if ((await remote.workerCount().catch(() => 1)) === 0)
        warn('no worker is running yet; start some with burin worker --redis');
    }
    const pyramid = new Pyramid(bbox ?? bounds, flags.zooms);
    const { count } = pyramid;
    const [warnings, began] = [new Warnings(), performance.now()];
    const progress = (done: number, drawn: number): void => {
      const rate = drawn / ((performance.now() - began) / 1000);
      bar.show(
        `${done} of ${count} tiles${rate > 0 ? `, ${rate.toFixed(0)} a second, ${Math.ceil((count - done) / rate / 60)} min left` : ''}`,
        done / count,
      );
    };
    const name = idOf(paths.at(-1) ?? flags.basemap ?? 'world');
    const interruption = stopSignal().then(() => Promise.reject(new Error('it was stopped')));
    const drawn = await seed(
      {
        interruption,
        output,
        pyramid,
        tiling: job.tiling,
        revision,
        name,
        attribution,
        progress,
        warn: (message) => warnings.once(message) && reportAll([message], flags),
      },
      crew,
    );
    process.stdout.write(
      `Seeded ${resolve(output)}: ${count === 1 ? '1 tile' : `${count} tiles`}, of which ${drawn} ${drawn === 1 ? 'was' : 'were'} drawn now\n`,
    );
  } finally {
    bar.clear();
    await Promise.all([pool.close(), crew.close?.()]);
  }
}

function zooms(text: string): [number, number] {
  const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  if (!(Number(from) <= Number(to) && Number(to) <= MAX_ZOOM))
    throw new InvalidArgumentError(
      `It must be a zoom or a rising range from 0 to ${MAX_ZOOM}, such as 0-14.`,
    );
  return [Number(from), Number(to)];
}
