import type { AddressInfo } from 'node:net';
import type { Command } from 'commander';
import { isSidecarOf } from '../formats/sidecars.js';
import { numberFrom, UsageError, webUrl, wholeFrom } from './arguments.js';
import { addLookFlags, checkMapFlags, type MapFlags } from './map-flags.js';
import { addWorkersFlag, idOf, recipeOf, stopSignal, workersIn } from './pool-flags.js';
import { report, reportAll } from './report.js';

interface ServeFlags extends MapFlags {
  port: number;
  host: string;
  publicUrl?: string;
  cors: string | false;
  workers?: number;
  queue: number;
  timeout: number;
  cache: number;
  maxAge: number;
  maxPixels: number;
  maxBody: number;
  maxVertices: number;
}

const MB = 1 << 20;

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('serve tiles and static maps over HTTP')
    .argument(
      '[input...]',
      'styles or data files, each a map whose id is its name without the extension; with none, the world',
    )
    .optionsGroup('Service:')
    .option('--port <n>', '0 takes any that is free', wholeFrom(0, 65535), 8080)
    .option('--host <address>', 'to listen on; 0.0.0.0 is all', '127.0.0.1')
    .option('--public-url <url>', 'the address to put in TileJSON, behind a proxy', webUrl)
    .option('--cors <origin>', 'whose pages may read the answers', '*')
    .option('--no-cors', "let no other origin's pages read them");
  addWorkersFlag(command)
    .optionsGroup('Limits:')
    .option('--queue <n>', 'renders that may wait; more get a 503', wholeFrom(0), 256)
    .option('--timeout <seconds>', 'for one render', numberFrom(0.001, 86_400), 30)
    .option('--cache <MB>', 'of images in memory', numberFrom(0), 64)
    .option(
      '--max-age <seconds>',
      'for which images are cached, here and by clients',
      wholeFrom(0),
      3600,
    )
    .option('--max-pixels <n>', 'in one image', wholeFrom(1), 4096 * 4096)
    .option('--max-body <MB>', 'of a POST', numberFrom(0.001), 10)
    .option('--max-vertices <n>', 'in one request', wholeFrom(0), 250_000);
  addLookFlags(command)
    .addHelpText(
      'after',
      '\nExamples:\n  burin serve\n  burin serve streets.json stops.geojson --host 0.0.0.0 --allow icons',
    )
    .action(serve);
}

async function serve(given: string[], flags: ServeFlags): Promise<void> {
  await checkMapFlags(flags);
  const paths = given.filter((path) => !isSidecarOf(path, given));
  const maps =
    paths.length === 0
      ? [{ id: idOf(flags.basemap ?? 'world'), recipe: recipeOf([], flags) }]
      : paths.map((path) => ({ id: idOf(path), recipe: recipeOf([path], flags) }));
  const twice = maps.find(({ id }, i) => maps.findIndex((other) => other.id === id) < i);
  if (twice) throw new UsageError(`two inputs would have the id "${twice.id}"; rename one`);

  const [{ RenderPool }, { createServer }] = await Promise.all([
    import('../pool/render-pool.js'),
    import('../server/server.js'),
  ]);
  const { host, port, plugin, allow = [], maxPixels, maxVertices, publicUrl } = flags;
  const pool = new RenderPool({
    workers: workersIn(flags),
    plugin,
    allow,
    warm: maps.map(({ recipe }) => recipe),
    maxWaiting: flags.queue,
    timeoutMs: 1000 * flags.timeout,
  });
  try {
    const served = [];
    for (const map of maps)
      served.push({ ...map, ...(await pool.run({ kind: 'describe', map: map.recipe })) });
    reportAll(
      served.flatMap(({ warnings }) => warnings),
      flags,
    );
    const app = createServer(served, pool, {
      maxPixels,
      maxVertices,
      publicUrl,
      maxBodyBytes: Math.floor(flags.maxBody * MB),
      cacheBytes: Math.floor(flags.cache * MB),
      maxAgeSeconds: flags.maxAge,
      cors: flags.cors || undefined,
      log: report,
    });
    await app
      .listen({ host, port })
      .catch((cause: Error) =>
        Promise.reject(new Error(`cannot listen on ${host}:${port}: ${cause.message}`, { cause })),
      );
    const stopped = stopSignal();
    process.stdout.write(
      `Serving ${maps.map(({ id }) => id).join(', ')} at http://${host.includes(':') ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}/\n`,
    );
    await stopped;
    await app.close();
  } finally {
    await pool.close();
  }
}
