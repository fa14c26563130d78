import type { Command } from 'commander';
import { loadPlugin } from '../node/plugins/plugin.js';
import { addTrustFlags, type MapFlags } from './map-flags.js';
import { addWorkersFlag, redisUrl, stopSignal, workersIn } from './pool-flags.js';
import { report } from './report.js';

export function addWorkerCommand(program: Command): void {
  const command = program
    .command('worker')
    .description('draw the tiles that burin seed --redis queues')
    .requiredOption('--redis <url>', 'such as redis://localhost:6379', redisUrl);
  addTrustFlags(addWorkersFlag(command)).action(work);
}

async function work(
  flags: Pick<MapFlags, 'plugin' | 'allow'> & { redis: string; workers?: number },
): Promise<void> {
  const { plugin, allow = [] } = flags;
  const [{ RenderPool }, { connect, startWorker, whenAway }] = await Promise.all([
    import('../pool/render-pool.js'),
    import('../seed/cluster.js'),
    loadPlugin(plugin),
  ]);
  const warn = (message: string): void => report('warning', message);
  const redis = await connect(flags.redis, warn);
  const workers = workersIn(flags);
  const pool = new RenderPool({ workers, plugin, allow, warm: [] });
  const worker = startWorker(redis, pool, { workers, plugin, warn });
  const stopped = stopSignal();
  process.stdout.write(
    `Drawing tiles from ${new URL(flags.redis).host} on ${workers === 1 ? '1 thread' : `${workers} threads`}\n`,
  );
  await stopped;
  await Promise.race([worker.close(), whenAway(redis)]);
  await pool.close();
  // What BullMQ has in hand would wait for Redis for ever.
  if (redis.status !== 'ready') process.exit();
  redis.disconnect();
}
