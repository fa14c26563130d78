// The script that each thread of a RenderPool runs. Piscina calls its default export for each job.

import { parentPort } from 'node:worker_threads';
import { workerData } from 'piscina';
import { ForbiddenError, SourceError } from '../sources/source-errors.js';
import { type FailureReason, JobError } from './job-error.js';
import { JobRunner } from './job-runner.js';
import type { JobMessage, JobOutcome, StartedMessage, ThreadSetup } from './jobs.js';

const setup = workerData as ThreadSetup;
const runner = new JobRunner(setup);

// A map that fails to open here fails again in the first job that needs it, which reports why.
await Promise.allSettled(setup.preload.map((map) => runner.getScene(map)));

export default async function runJob({ id, job }: JobMessage): Promise<JobOutcome> {
  parentPort!.postMessage({ startedId: id } satisfies StartedMessage);
  try {
    return { result: await runner.run(job) };
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    return { reason: classifyFailure(error), message };
  }
}

/** A forbidden or failed source anywhere in the chain of causes outranks the error's own reason. */
function classifyFailure(error: unknown): FailureReason {
  const causes: Error[] = [];
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    causes.push(cause);
  }

  if (causes.some((cause) => cause instanceof ForbiddenError)) return 'forbidden';
  if (causes.some((cause) => cause instanceof SourceError)) return 'source';
  return error instanceof JobError ? error.reason : 'renderer';
}
