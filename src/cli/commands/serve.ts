import type { AddressInfo } from 'node:net';
import type { Command } from 'commander';
import type { FastifyInstance } from 'fastify';
import { isSidecarOf } from '../../formats/sidecars.js';
import type { RenderPool } from '../../pool/render-pool.js';
import type { ServedMap } from '../../server/served-maps.js';
import type { ServerOptions } from '../../server/server.js';
import { integerInRange, numberInRange, parseWebUrl } from '../flag-values.js';
import { defineMap, mapIdOf } from '../map-definition.js';
import { addTileMapFlags, checkMapFlags, type MapFlags } from '../map-flags.js';
import { addPoolFlags, getThreadCount, type PoolFlags } from '../pool-flags.js';
import { report, reportMapWarnings } from '../report.js';
import { waitForStopSignal } from '../stop-signal.js';
import { UsageError } from '../usage-error.js';

interface ServeFlags extends MapFlags, PoolFlags {
  port: number;
  host: string;
  publicUrl?: string;
  cors: string | false;
  queue: number;
  /** In seconds. */
  timeout: number;
  /** In megabytes. */
  cache: number;
  /** In seconds. */
  maxAge: number;
  maxPixels: number;
  /** In megabytes. */
  maxBody: number;
  maxVertices: number;
}

/** A map to serve, before it has been opened. */
type NamedMap = Pick<ServedMap, 'id' | 'definition'>;

const BYTES_PER_MB = 1024 * 1024;
const SECONDS_PER_DAY = 24 * 60 * 60;
const MIN_TIMEOUT_SECONDS = 0.001;
const MIN_BODY_LIMIT_MB = 0.001;

const EXAMPLES = `
Examples:
  burin serve
  burin serve streets.json stops.geojson --host 0.0.0.0 --allow icons`;

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('serve tiles and static maps over HTTP')
    .argument(
      '[input...]',
      'styles or data files, each a map whose id is its name without the extension; ' +
        'with none, the world',
    );
  addServiceFlags(command);
  addPoolFlags(command);
  addLimitFlags(command);
  addTileMapFlags(command);
  command.addHelpText('after', EXAMPLES).action(runServe);
}

function addServiceFlags(command: Command): void {
  command
    .optionsGroup('Service:')
    .option('--port <n>', '0 takes any that is free', integerInRange(0, 65535), 8080)
    .option('--host <address>', 'to listen on; 0.0.0.0 is all', '127.0.0.1')
    .option('--public-url <url>', 'the address to put in TileJSON, behind a proxy', parseWebUrl)
    .option('--cors <origin>', 'whose pages may read the answers', '*')
    .option('--no-cors', "let no other origin's pages read them");
}

function addLimitFlags(command: Command): void {
  command
    .optionsGroup('Limits:')
    .option('--queue <n>', 'renders that may wait; more get a 503', integerInRange(0), 256)
    .option(
      '--timeout <seconds>',
      'for one render',
      numberInRange(MIN_TIMEOUT_SECONDS, SECONDS_PER_DAY),
      30,
    )
    .option('--cache <MB>', 'of images in memory', numberInRange(0), 64)
    .option(
      '--max-age <seconds>',
      'for which images are cached, here and by clients',
      integerInRange(0),
      3600,
    )
    .option('--max-pixels <n>', 'in one image', integerInRange(1), 4096 * 4096)
    .option('--max-body <MB>', 'of a POST', numberInRange(MIN_BODY_LIMIT_MB), 10)
    .option('--max-vertices <n>', 'in one request', integerInRange(0), 250_000);
}

async function runServe(paths: string[], flags: ServeFlags): Promise<void> {
  await checkMapFlags(flags);
  const maps = defineMaps(paths, flags);
  checkIdsAreUnique(maps);

  const [{ RenderPool }, { createServer }] = await Promise.all([
    import('../../pool/render-pool.js'),
    import('../../server/server.js'),
  ]);
  const pool = new RenderPool({
    workers: getThreadCount(flags),
    plugin: flags.plugin,
    allow: flags.allow ?? [],
    preload: maps.map(({ definition }) => definition),
    maxWaiting: flags.queue,
    timeoutMs: 1000 * flags.timeout,
  });

  try {
    const servedMaps = await describeMaps(maps, pool);
    const warnings = servedMaps.flatMap((map) => map.warnings);
    reportMapWarnings(warnings, flags);

    const app = createServer(servedMaps, pool, serverOptionsFromFlags(flags));
    const url = await listen(app, flags);

    // Listen for signals before saying that the service is up, since one may follow at once.
    const stopSignal = waitForStopSignal();
    const ids = maps.map(({ id }) => id);
    process.stdout.write(`Serving ${ids.join(', ')} at ${url}\n`);
    await stopSignal;
    await app.close();
  } finally {
    await pool.close();
  }
}

/** Each input is a map of its own. With no inputs, the one map is the basemap. */
function defineMaps(paths: readonly string[], flags: ServeFlags): NamedMap[] {
  // The .dbf and other parts of a Shapefile are read with its .shp.
  const mainPaths = paths.filter((path) => !isSidecarOf(path, paths));
  if (mainPaths.length === 0) {
    return [{ id: mapIdOf(flags.basemap ?? 'world'), definition: defineMap([], flags) }];
  }
  return mainPaths.map((path) => ({ id: mapIdOf(path), definition: defineMap([path], flags) }));
}

function checkIdsAreUnique(maps: readonly NamedMap[]): void {
  const seenIds = new Set<string>();
  for (const { id } of maps) {
    if (seenIds.has(id)) throw new UsageError(`two inputs would have the id "${id}"; rename one`);
    seenIds.add(id);
  }
}

/** Describes one map at a time, since the pool's queue may be too short for them all. */
async function describeMaps(maps: readonly NamedMap[], pool: RenderPool): Promise<ServedMap[]> {
  const servedMaps: ServedMap[] = [];
  for (const map of maps) {
    const description = await pool.run({ kind: 'describe', map: map.definition });
    servedMaps.push({ ...map, ...description });
  }
  return servedMaps;
}

function serverOptionsFromFlags(flags: ServeFlags): ServerOptions {
  return {
    maxPixels: flags.maxPixels,
    maxVertices: flags.maxVertices,
    maxBodyBytes: Math.floor(flags.maxBody * BYTES_PER_MB),
    cacheBytes: Math.floor(flags.cache * BYTES_PER_MB),
    maxAgeSeconds: flags.maxAge,
    corsOrigin: flags.cors || undefined,
    publicUrl: flags.publicUrl,
    log: report,
  };
}

/** Starts listening, and returns the service's URL. */
async function listen(app: FastifyInstance, { host, port }: ServeFlags): Promise<string> {
  try {
    await app.listen({ host, port });
  } catch (cause) {
    throw new Error(`cannot listen on ${host}:${port}: ${(cause as Error).message}`, { cause });
  }

  const isIPv6 = host.includes(':');
  const urlHost = isIPv6 ? `[${host}]` : host;
  const address = app.server.address() as AddressInfo;
  return `http://${urlHost}:${address.port}/`;
}
