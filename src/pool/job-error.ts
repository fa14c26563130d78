/** Why a job failed. The service answers each reason with its own HTTP status. */
export type FailureReason =
  /** The job's input is wrong. */
  | 'request'
  /** The job names a file or URL that is not allowed. */
  | 'forbidden'
  /** A tile server or another source of the map failed. */
  | 'source'
  /** A renderer threw an error, or its thread died. */
  | 'renderer'
  /** The job ran past its time limit. */
  | 'timeout'
  /** The job never started: the queue was full, or it was cancelled while it waited. */
  | 'busy';

export class JobError extends Error {
  constructor(
    readonly reason: FailureReason,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
