import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const REPORT = new URL('report-usage.js', import.meta.url).href;

/** Runs a script in a process of its own, and gives its CPU `seconds` and its peak `megabytes`. */
export const usageOfScript = (...words) =>
  JSON.parse(
    execFileSync(process.execPath, ['--import', REPORT, ...words], { encoding: 'utf8' })
      .trim()
      .split('\n')
      .pop(),
  );

export const usageOf = (...words) => usageOfScript(CLI, ...words);
