// process-usage.js preloads this with --import. As the process ends, it prints its CPU time and
// its peak memory as a line of JSON.
import { existsSync, readFileSync } from 'node:fs';

const LINUX_STATUS_FILE = '/proc/self/status';

function readPeakKilobytes(usage) {
  if (!existsSync(LINUX_STATUS_FILE)) return usage.maxRSS;

  // On Linux, maxRSS starts at the size of the process that forked this one. The "high water mark"
  // counts this process alone.
  const status = readFileSync(LINUX_STATUS_FILE, 'utf8');
  const [, kilobytes] = /^VmHWM:\s+(\d+)/m.exec(status);
  return Number(kilobytes);
}

process.on('exit', () => {
  const usage = process.resourceUsage();
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  const peakMegabytes = readPeakKilobytes(usage) / 1024;
  console.log(JSON.stringify({ cpuSeconds, peakMegabytes }));
});
