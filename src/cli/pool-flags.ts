// The flag of the commands that draw on a pool of threads.

import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { integerInRange } from './flag-values.js';

export interface PoolFlags {
  workers?: number;
}

const MAX_THREADS = 1024;

export function addPoolFlags(command: Command): void {
  command.option(
    '--workers <n>',
    'threads that draw (default: one for each core)',
    integerInRange(1, MAX_THREADS),
  );
}

export function getThreadCount({ workers }: PoolFlags): number {
  return workers ?? availableParallelism();
}
