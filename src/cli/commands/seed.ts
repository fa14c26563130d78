import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import type { Bounds } from '../../../features/bounds.js';
import { Warnings } from '../../engine/warnings.js';
import { checkViewOptions } from '../../geometry/view-options.js';
import { formatNamed } from '../../node/image-formats.js';
import type { Tiling } from '../../pool/jobs.js';
import type { RenderPool } from '../../pool/render-pool.js';
import type { Tileset } from '../../seed/metadata.js';
import type { ZoomRange } from '../../seed/pyramid.js';
import type { SeedProgress } from '../../seed/seed.js';
import type { JobTemplate, TileDrawer } from '../../seed/tile-drawer.js';
import { numberInRange, parseBounds, parseRedisUrl, parseZoomRange } from '../flag-values.js';
import { defineMap, mapIdOf } from '../map-definition.js';
import { addTileMapFlags, checkMapFlags, type MapFlags } from '../map-flags.js';
import { checkOutputIsNotInput } from '../output-path.js';
import { addPoolFlags, getThreadCount, type PoolFlags } from '../pool-flags.js';
import { ProgressBar } from '../progress-bar.js';
import { formatCount, reportMapWarnings, reportWarning } from '../report.js';
import { waitForStopSignal } from '../stop-signal.js';
import { rethrowAsUsageError, UsageError } from '../usage-error.js';

interface SeedFlags extends MapFlags, PoolFlags {
  output: string;
  zooms: ZoomRange;
  format: string;
  tileSize: string;
  pixelRatio: number;
  quality?: number;
  redis?: string;
}

const WHOLE_WORLD: Bounds = [-180, -90, 180, 90];

/** Each thread has a second block waiting, so that it is not idle while the first is stored. */
const BLOCKS_PER_THREAD = 2;

/** A user who gives one of these expects a file of that type, and would get a folder. */
const UNSUPPORTED_OUTPUT = /\.(pmtiles|zip|png|jpe?g|webp)$/i;

const EXAMPLES = `
Examples:
  burin seed streets.json --zooms 0-14 --bbox -87.9,41.6,-87.5,42.1 -o chicago.mbtiles`;

export function addSeedCommand(program: Command): void {
  const command = program
    .command('seed')
    .description('draw a pyramid of tiles into MBTiles or a folder')
    .argument('[input...]', 'styles or data files, from the bottom layer up; with none, the world');
  addTileFlags(command);
  addPoolFlags(command);
  addTileMapFlags(command);
  command.addHelpText('after', EXAMPLES).action(runSeed);
}

function addTileFlags(command: Command): void {
  command
    .optionsGroup('Tiles:')
    .requiredOption(
      '-o, --output <file or folder>',
      'a name that ends in .mbtiles, or else a folder; tiles that it has are kept',
    )
    .requiredOption('--zooms <from-to>', 'such as 0-14', parseZoomRange)
    .option('--bbox <w,s,e,n>', "(default: the data's bounds, or else the world)", parseBounds)
    .addOption(
      new Option('--format <name>', 'png8 has a palette')
        .choices(['png', 'png8', 'jpg', 'jpeg', 'webp'])
        .default('png'),
    )
    .addOption(
      new Option('--tile-size <px>', 'in CSS pixels').choices(['256', '512']).default('256'),
    )
    .option('--pixel-ratio <n>', 'device pixels to a CSS pixel', numberInRange(1, 4), 1)
    .option('--quality <1-100>', 'of JPEG and WebP (default: 90)', numberInRange(1, 100))
    .option('--redis <url>', 'have burin worker processes draw the tiles', parseRedisUrl);
}

async function runSeed(paths: string[], flags: SeedFlags): Promise<void> {
  const { output, plugin, allow = [], redis } = flags;
  await checkSeedFlags(paths, flags);

  const [{ RenderPool }, { Pyramid }, { computeRevision }] = await Promise.all([
    import('../../pool/render-pool.js'),
    import('../../seed/pyramid.js'),
    import('../../seed/revision.js'),
  ]);
  const definition = defineMap(paths, flags);
  const revision = await computeRevision(definition, plugin);
  const map = { ...definition, revision };
  const tiling = tilingFromFlags(flags);
  const template: JobTemplate = { kind: 'tiles', map, tiling };

  // With Redis, the pool here only describes the map.
  const workers = redis ? 1 : getThreadCount(flags);
  const pool = new RenderPool({ workers, plugin, allow, preload: [map] });
  const progressBar = new ProgressBar();
  let drawer: TileDrawer | undefined;
  try {
    const { bounds, attribution, warnings } = await pool.run({ kind: 'describe', map });
    reportMapWarnings(warnings, flags);

    drawer = redis
      ? await createQueueDrawer(redis, template, output)
      : createPoolDrawer(pool, template, workers);
    const pyramid = new Pyramid(flags.bbox ?? bounds ?? WHOLE_WORLD, flags.zooms);
    const name = mapIdOf(paths.at(-1) ?? flags.basemap ?? 'world');
    const tileset = { output, pyramid, tiling, revision, name, attribution };
    await seedWithProgress(tileset, drawer, progressBar, flags);
  } finally {
    progressBar.clear();
    await Promise.all([pool.close(), drawer?.close?.()]);
  }
}

async function checkSeedFlags(paths: readonly string[], flags: SeedFlags): Promise<void> {
  const { output, bbox } = flags;
  await checkMapFlags(flags);
  rethrowAsUsageError(() => checkViewOptions({ bounds: bbox }, 'lonlat'));
  checkOutputIsNotInput(output, paths);
  if (UNSUPPORTED_OUTPUT.test(output)) {
    throw new UsageError(`cannot seed into ${output}: end it in .mbtiles, or name a folder`);
  }
}

function tilingFromFlags({ format, tileSize, pixelRatio, quality }: SeedFlags): Tiling {
  return { format: formatNamed(format)!, tileSize: Number(tileSize), pixelRatio, quality };
}

function createPoolDrawer(pool: RenderPool, template: JobTemplate, workers: number): TileDrawer {
  return {
    concurrency: BLOCKS_PER_THREAD * workers,
    draw: (tiles) => pool.run({ ...template, tiles }),
  };
}

async function createQueueDrawer(
  redisUrl: string,
  template: JobTemplate,
  output: string,
): Promise<TileDrawer> {
  const { connectToRedis, QueueTileDrawer } = await import('../../seed/cluster/index.js');
  const redis = await connectToRedis(redisUrl, reportWarning);
  const drawer = new QueueTileDrawer(redis, template, resolve(output));

  // Some Redis hosts refuse to list their clients, and then the count is unknown.
  const workerCount = await drawer.countWorkers().catch(() => undefined);
  if (workerCount === 0) {
    reportWarning('no worker is running yet; start some with burin worker --redis');
  }
  return drawer;
}

/** Seeds until it is done or stopped by a signal, and keeps the user informed. */
async function seedWithProgress(
  tileset: Tileset,
  drawer: TileDrawer,
  progressBar: ProgressBar,
  flags: SeedFlags,
): Promise<void> {
  const { seed } = await import('../../seed/seed.js');
  const { tileCount } = tileset.pyramid;
  const reportedWarnings = new Warnings();
  const startTimeMs = performance.now();

  function onProgress(progress: SeedProgress): void {
    const elapsedSeconds = (performance.now() - startTimeMs) / 1000;
    const label = describeProgress(progress, tileCount, elapsedSeconds);
    progressBar.update(label, progress.doneCount / tileCount);
  }

  function onWarning(message: string): void {
    const isNew = reportedWarnings.once(message);
    if (isNew) reportMapWarnings([message], flags);
  }

  const interruption = waitForStopSignal().then(() => {
    throw new Error('it was stopped');
  });
  const drawnCount = await seed({ ...tileset, onProgress, onWarning, interruption }, drawer);

  const total = formatCount(tileCount, 'tile');
  const drawn = drawnCount === 1 ? '1 was' : `${drawnCount} were`;
  process.stdout.write(
    `Seeded ${resolve(tileset.output)}: ${total}, of which ${drawn} drawn now\n`,
  );
}

function describeProgress(
  { doneCount, drawnCount }: SeedProgress,
  tileCount: number,
  elapsedSeconds: number,
): string {
  const done = `${doneCount} of ${tileCount} tiles`;
  if (drawnCount === 0) return done;

  // Tiles that the output already had take no time, so they do not count towards the rate.
  const tilesPerSecond = drawnCount / elapsedSeconds;
  const minutesLeft = Math.ceil((tileCount - doneCount) / tilesPerSecond / 60);
  return `${done}, ${tilesPerSecond.toFixed(0)} a second, ${minutesLeft} min left`;
}
