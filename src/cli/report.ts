/** Writes one line to stderr. What a message quotes from a file can neither break the line nor command the terminal. */
export function report(level: 'error' | 'warning', message: string): void {
  const line = message
    .trim()
    .replace(/\s*\n\s*/g, ' ')
    .replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
  // On a terminal, it takes the place of any progress bar.
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}burin: ${level}: ${line}\n`);
}

/** Reports warnings. With --strict, any is a failure. */
export function reportAll(warnings: readonly string[], { strict }: { strict?: boolean }): void {
  for (const warning of warnings) report('warning', warning);
  if (strict && warnings.length > 0)
    throw new Error(
      `stopped by --strict after ${warnings.length === 1 ? '1 warning' : `${warnings.length} warnings`}`,
    );
}
