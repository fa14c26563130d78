import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

/** Starts the command line. `ended` gives its exit status, or the signal that killed it. */
export function startBurin(words, cwd) {
  const child = spawn(process.execPath, [resolve('dist/cli.js'), ...words], { cwd });
  const run = {
    child,
    stdout: '',
    stderr: '',
    ended: once(child, 'close').then(([status, signal]) => status ?? signal),
  };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (run[name] += text));
  return Object.assign(run, {
    ready: () =>
      Promise.race([
        once(child.stdout, 'data'),
        run.ended.then(() => Promise.reject(new Error(run.stderr))),
      ]),
    stop: (signal = 'SIGKILL') => (child.kill(signal), run.ended),
  });
}

export async function startService(words, cwd) {
  const run = startBurin(['serve', '--port', '0', ...words], cwd);
  await run.ready();
  return Object.assign(run, { url: /(http:\S+)\//.exec(run.stdout)[1] });
}
