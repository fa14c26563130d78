import { resolve } from 'node:path';
import { UsageError } from './usage-error.js';

/** Throws a `UsageError` if writing the output would destroy one of the inputs. */
export function checkOutputIsNotInput(output: string, inputs: readonly string[]): void {
  if (inputs.some((input) => resolve(input) === resolve(output))) {
    throw new UsageError(`${output} is both an input and the output`);
  }
}
