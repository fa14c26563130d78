// Finds and launches the Chromium in which tests and benchmarks run the viewer.
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const EXECUTABLE_NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];

const BROWSER_FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
];

function findOnPath() {
  const folders = process.env.PATH.split(delimiter);
  const candidates = folders.flatMap((folder) =>
    EXECUTABLE_NAMES.map((name) => join(folder, name)),
  );
  return candidates.find(existsSync);
}

/** Unpacks the Chromium for Linux that comes in @sparticuz/chromium, and gives launch options. */
async function unpackBundledBrowser() {
  const { default: bundled } = await import('@sparticuz/chromium');
  const executablePath = await bundled.executablePath();

  // Left to itself, the package unpacks the system libraries that it needs only on AWS Lambda.
  const packageFolder = join(import.meta.dirname, '../../node_modules/@sparticuz/chromium');
  const { inflate } = await import(join(packageFolder, 'build/esm/lambdafs.js'));
  await inflate(join(packageFolder, 'bin/al2023.tar.br'));

  const env = {
    ...process.env,
    LD_LIBRARY_PATH: join(tmpdir(), 'al2023/lib'),
    FONTCONFIG_PATH: join(tmpdir(), 'fonts'),
  };
  return { executablePath, env };
}

/** Playwright's launch options for an installed browser, or else for the bundled one. */
async function findBrowser() {
  const executablePath = process.env.CHROME_BIN || findOnPath();
  if (executablePath) return { executablePath };

  if (process.platform !== 'linux') {
    throw new Error(
      'The viewer is tested in Chrome or Chromium. Put one on PATH, or name it in CHROME_BIN.',
    );
  }
  return unpackBundledBrowser();
}

/** Launches a headless Chromium with WebGL in software, so that every machine draws alike. */
export async function launchBrowser(extraFlags = []) {
  const launchOptions = await findBrowser();
  return chromium.launch({ ...launchOptions, args: [...BROWSER_FLAGS, ...extraFlags] });
}

/** Vitest calls this before any test, so that two test files never unpack the browser at once. */
export async function setup() {
  try {
    await findBrowser();
  } catch {
    // The tests that need a browser will fail with the same error, and the others can still run.
  }
}
