// Measures the CPU time and the memory of a whole process, from its start to its end.
import { execFileSync } from 'node:child_process';
import { CLI } from './paths.js';

const USAGE_REPORTER = new URL('report-usage.js', import.meta.url).href;

/** Runs a script in a process of its own, and gives its `cpuSeconds` and its `peakMegabytes`. */
export function measureScript(script, args = []) {
  const nodeArgs = ['--import', USAGE_REPORTER, script, ...args];
  const output = execFileSync(process.execPath, nodeArgs, { encoding: 'utf8' });
  const lastLine = output.trim().split('\n').at(-1);
  return JSON.parse(lastLine);
}

/** As `measureScript`, for the `burin` command. */
export function measureCli(args) {
  return measureScript(CLI, args);
}
