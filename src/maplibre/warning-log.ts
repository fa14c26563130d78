// A result that is kept from one picture to the next has to give its warnings to each picture that
// uses it. Otherwise a picture's warnings would depend on what was drawn before.

import type { Warn } from '../errors/warn.js';

const NO_WARNINGS: readonly string[] = Object.freeze([]);

/** A result, and the warnings that came up while it was worked out. */
export interface Recorded<T> {
  readonly value: T;
  readonly warnings: readonly string[];
}

/** Collects the warnings of pieces of work, which may be nested. */
export class WarningLog {
  private readonly messages: string[] = [];

  readonly warn: Warn = (message) => {
    this.messages.push(message);
  };

  /** Does some work, and takes out of the log whatever that adds to it. */
  record<T>(work: () => T): Recorded<T> {
    const start = this.messages.length;
    try {
      const value = work();
      const hasWarnings = this.messages.length > start;
      return { value, warnings: hasWarnings ? this.messages.slice(start) : NO_WARNINGS };
    } finally {
      this.messages.length = start;
    }
  }
}

/** Reports a result's warnings, and gives its value. */
export function replay<T>({ value, warnings }: Recorded<T>, warn: Warn): T {
  for (const warning of warnings) {
    warn(warning);
  }
  return value;
}
