// What the command line tells its user.

import { isNotice } from '../errors/notice.js';

/** Moves a terminal's cursor to the start of its line, and erases the line. */
export const CLEAR_LINE = '\r\x1b[K';
export const CONTROL_CHARACTERS = /\p{Cc}/gu;

/**
 * Writes a message to stderr, as one line. It may quote a data file, so control characters are
 * escaped, which keeps them from acting on the terminal.
 */
export function report(level: 'error' | 'warning', message: string): void {
  const oneLine = message.trim().replace(/\s*\n\s*/g, ' ');
  const safeLine = oneLine.replace(CONTROL_CHARACTERS, escapeCharacter);

  // On a terminal, the message takes the place of any progress bar.
  const prefix = process.stderr.isTTY ? CLEAR_LINE : '';
  process.stderr.write(`${prefix}burin: ${level}: ${safeLine}\n`);
}

export function reportWarning(message: string): void {
  report('warning', message);
}

/** Reports a map's warnings. With --strict, it then throws if any is more than a notice. */
export function reportMapWarnings(warnings: readonly string[], flags: { strict?: boolean }): void {
  for (const warning of warnings) reportWarning(warning);

  const faults = warnings.filter((warning) => !isNotice(warning));
  if (flags.strict && faults.length > 0) {
    throw new Error(`stopped by --strict after ${formatCount(faults.length, 'warning')}`);
  }
}

/** Gives "1 tile" or "2 tiles". */
export function formatCount(count: number, noun: string): string {
  return count === 1 ? `1 ${noun}` : `${count} ${noun}s`;
}

function escapeCharacter(character: string): string {
  const hex = character.charCodeAt(0).toString(16).padStart(2, '0');
  return `\\x${hex}`;
}
