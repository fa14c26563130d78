import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const REPORT = 'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))';

/** Runs the command line, and gives its CPU time and its peak memory. */
export function usageOf(...words) {
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(execFileSync(process.execPath, ['--import', REPORT, CLI, ...words], { encoding: 'utf8' }).trim().split('\n').pop());
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}
