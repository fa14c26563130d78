// What each thread of a RenderPool runs.

import { parentPort } from 'node:worker_threads';
import { workerData } from 'piscina';
import { ForbiddenError, SourceError } from '../sources/source-errors.js';
import { type Blame, type Job, JobError, type Outcome, type ThreadSetup } from './jobs.js';
import { Studio } from './studio.js';

const setup = workerData as ThreadSetup;
const studio = new Studio(setup);
// What fails here fails again in the job that needs it, where it can be told.
await Promise.allSettled(setup.warm.map((recipe) => studio.sceneOf(recipe)));

export default async function run({ id, job }: { id: number; job: Job }): Promise<Outcome> {
  parentPort!.postMessage({ started: id });
  try {
    return { result: await studio.do(job) };
  } catch (error) {
    return {
      blame: blameFor(error),
      message: error instanceof Error ? error.message : String(error),
    };
  }
}

function blameFor(error: unknown): Blame {
  const causes: unknown[] = [];
  for (let cause = error; cause instanceof Error; cause = cause.cause) causes.push(cause);
  if (causes.some((cause) => cause instanceof ForbiddenError)) return 'forbidden';
  return causes.some((cause) => cause instanceof SourceError)
    ? 'source'
    : error instanceof JobError
      ? error.blame
      : 'renderer';
}
