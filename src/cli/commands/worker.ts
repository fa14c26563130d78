import type { Command } from 'commander';
import { loadPlugin } from '../../node/plugins/plugin.js';
import { parseRedisUrl } from '../flag-values.js';
import { addTrustFlags, type TrustFlags } from '../map-flags.js';
import { addPoolFlags, getThreadCount, type PoolFlags } from '../pool-flags.js';
import { formatCount, reportWarning } from '../report.js';
import { waitForStopSignal } from '../stop-signal.js';

interface WorkerFlags extends PoolFlags, TrustFlags {
  redis: string;
}

export function addWorkerCommand(program: Command): void {
  const command = program
    .command('worker')
    .description('draw the tiles that burin seed --redis queues')
    .requiredOption('--redis <url>', 'such as redis://localhost:6379', parseRedisUrl);
  addPoolFlags(command);
  addTrustFlags(command);
  command.action(runWorker);
}

async function runWorker(flags: WorkerFlags): Promise<void> {
  const { plugin, allow = [] } = flags;
  const [{ RenderPool }, { connectToRedis, startWorker, waitForDisconnection }] = await Promise.all(
    [import('../../pool/render-pool.js'), import('../../seed/cluster/index.js')],
  );
  // Each thread loads the plugin for itself. Loading it here makes a broken one fail at the start.
  await loadPlugin(plugin);

  const redis = await connectToRedis(flags.redis, reportWarning);
  const workers = getThreadCount(flags);
  const pool = new RenderPool({ workers, plugin, allow, preload: [] });
  const worker = startWorker(redis, pool, { concurrency: workers, plugin, warn: reportWarning });

  // Listen for signals before saying that the worker is up, since one may follow at once.
  const stopSignal = waitForStopSignal();
  const { host } = new URL(flags.redis);
  process.stdout.write(`Drawing tiles from ${host} on ${formatCount(workers, 'thread')}\n`);
  await stopSignal;

  // Closing finishes the blocks that are being drawn, which it can do only while Redis is there.
  await Promise.race([worker.close(), waitForDisconnection(redis)]);
  await pool.close();
  // BullMQ's unsent commands would wait for Redis for ever, and keep the process alive.
  if (redis.status !== 'ready') process.exit();
  redis.disconnect();
}
