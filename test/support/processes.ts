// Runs the built command line in a process of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

/** Starts `burin` with some arguments, and gives a handle on the running process. */
export function startBurin(args, cwd) {
  const child = spawn(process.execPath, [resolve('dist/cli.js'), ...args], { cwd });
  const ended = once(child, 'close').then(([status, signal]) => status ?? signal);

  const run = {
    child,
    /** All that the process has written so far. */
    stdout: '',
    stderr: '',
    /** Resolves to the exit status, or to the name of the signal that killed the process. */
    ended,

    /** Waits for the next output on stdout, and rejects if the process ends first. */
    ready() {
      const printed = once(child.stdout, 'data');
      const failed = ended.then(() => {
        throw new Error(run.stderr);
      });
      return Promise.race([printed, failed]);
    },

    /** Sends a signal, and waits for the process to end. */
    stop(signal = 'SIGKILL') {
      child.kill(signal);
      return ended;
    },
  };

  child.stdout.on('data', (text) => {
    run.stdout += text;
  });
  child.stderr.on('data', (text) => {
    run.stderr += text;
  });
  return run;
}

/** Starts `burin serve` on a free port. The handle also has a `url`, with no slash at its end. */
export async function startService(args, cwd) {
  const run = startBurin(['serve', '--port', '0', ...args], cwd);
  await run.ready();

  const [, url] = /(http:\S+)\//.exec(run.stdout);
  run.url = url;
  return run;
}
