/** The command was called wrongly. The exit status is 2. */
export class UsageError extends Error {}

/** Runs code that checks the flags, and turns any error that it throws into a `UsageError`. */
export function rethrowAsUsageError<T>(check: () => T): T {
  try {
    return check();
  } catch (cause) {
    throw new UsageError((cause as Error).message, { cause });
  }
}
