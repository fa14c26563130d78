import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { causeOf } from '../node/files.js';

/** In /proc/PID/stat, the state of a process follows its name, which is in parentheses. */
const ZOMBIE_STATE = /\) Z /;

/**
 * Keeps other seeds on this machine from writing to `output`, by putting this process's id in
 * `pidFile`. A lock whose process has died is taken over. Returns the function that unlocks.
 */
export function lockOutput(output: string, pidFile: string): () => void {
  try {
    writeFileSync(pidFile, String(process.pid), { flag: 'wx' });
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'EEXIST') {
      throw new Error(`cannot write ${output}: ${causeOf(cause)}`, { cause });
    }

    const owner = Number(readFileSync(pidFile, 'utf8'));
    if (owner > 0 && owner !== process.pid && isRunning(owner)) {
      const problem = `${output} is being seeded by process ${owner}`;
      throw new Error(`${problem}; if it is not, remove ${pidFile}`, { cause });
    }
    writeFileSync(pidFile, String(process.pid));
  }
  return () => rmSync(pidFile, { force: true });
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 is never delivered. It only throws if there is no such process.
    process.kill(pid, 0);
    return !isZombie(pid);
  } catch (error) {
    // The process exists, but is another user's.
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** A process that has been killed is still listed until its parent has noticed. */
function isZombie(pid: number): boolean {
  if (process.platform !== 'linux') return false;
  return ZOMBIE_STATE.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
}
