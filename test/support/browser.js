import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

async function findBrowser() {
  const onPath = process.env.PATH.split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);
  if (process.env.CHROME_BIN || onPath) return { executablePath: process.env.CHROME_BIN || onPath };
  if (process.platform !== 'linux')
    throw new Error(
      'The viewer is tested in Chrome or Chromium. Put one on PATH, or name it in CHROME_BIN.',
    );
  const executablePath = await (await import('@sparticuz/chromium')).default.executablePath();
  // The package unpacks the system libraries that it needs only where it sees AWS Lambda.
  const folder = join(import.meta.dirname, '../../node_modules/@sparticuz/chromium');
  await (
    await import(join(folder, 'build/esm/lambdafs.js'))
  ).inflate(join(folder, 'bin/al2023.tar.br'));
  return {
    executablePath,
    env: {
      ...process.env,
      LD_LIBRARY_PATH: join(tmpdir(), 'al2023/lib'),
      FONTCONFIG_PATH: join(tmpdir(), 'fonts'),
    },
  };
}

/** A headless Chromium with WebGL in software, so that every machine draws alike. */
export async function launchBrowser(args = []) {
  return chromium.launch({
    ...(await findBrowser()),
    args: [
      '--use-angle=swiftshader',
      '--enable-unsafe-swiftshader',
      '--disable-background-networking',
      ...args,
    ],
  });
}

/** Vitest calls this before any test, so that two files never unpack the browser at once. A failure shows in the tests that need one. */
export async function setup() {
  await findBrowser().catch(() => {});
}
