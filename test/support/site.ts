// Opens pages in a real browser for tests, and compares what they show.
import { PNG } from 'pngjs';
import pixelmatch from 'pixelmatch';
import { createServer } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from './browser.js';
import { PAGE_FOLDER } from './build-page.js';
import { measurable } from './draw.js';
import { fromFolder } from './serve.js';

const BLANK_PAGE =
  '<!doctype html><link rel="icon" href="data:,"><body style="margin:0">' +
  '<script type="module" src="/page/page.js"></script>';

/** Each test opens a window. These spare it the pages of its address bar, and an emulated GPU. */
const QUICK_START_FLAGS = [
  '--disable-gpu-compositing',
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess',
];

/** What the browser itself logs when a test reads pixels, loses a context or fails a request. */
const HARMLESS_MESSAGES = /GPU stall|CONTEXT_LOST|status of [45]/;

/** A Vite plugin that serves an empty page at /blank, with page.ts as its script. */
const blankPagePlugin = {
  name: 'blank',
  configureServer({ middlewares }) {
    middlewares.use('/blank', (_request, response) => {
      response.setHeader('content-type', 'text/html');
      response.end(BLANK_PAGE);
    });
    middlewares.use('/page', fromFolder(PAGE_FOLDER));
    // The dev server would rewrite these files.
    middlewares.use('/libraries', fromFolder('node_modules'));
  },
};

async function startDevServer(servesDemo) {
  const server = await createServer({
    logLevel: 'error',
    // Test files run side by side, so each worker needs a cache of its own.
    cacheDir: `node_modules/.vite/test-${process.env.VITEST_POOL_ID}`,
    plugins: [blankPagePlugin],
    // The blank page's script is bundled already, and only the demo needs its libraries prepared.
    optimizeDeps: { noDiscovery: !servesDemo },
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  });
  return server.listen();
}

/** Gives a list that grows as a page throws errors, or logs errors and warnings. */
function collectProblems(page) {
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.stack));
  page.on('console', (message) => {
    const isProblem = /error|warn/.test(message.type()) && !HARMLESS_MESSAGES.test(message.text());
    if (isProblem) problems.push(message.text());
  });
  return problems;
}

/**
 * Starts a browser and the dev server for a file of tests, and gives a function that opens a page.
 * The page is closed when the test ends, and the test fails if the page had an error or a warning.
 *
 * That function takes a path, and Playwright's options for a page. One more option, `before`, is a
 * script to run ahead of the page's own.
 */
export function useSite({ servesDemo = false } = {}) {
  let browser;
  let server;
  beforeAll(async () => {
    server = await startDevServer(servesDemo);
    browser = await launchBrowser(QUICK_START_FLAGS);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  return async function open(path = '/blank', { before, ...pageOptions } = {}) {
    const page = await browser.newPage({ viewport: { width: 800, height: 600 }, ...pageOptions });
    const problems = collectProblems(page);
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });

    if (before) await page.addInitScript(before);
    const url = new URL(path, server.resolvedUrls.local[0]);
    await page.goto(url.href);

    if (path.startsWith('/blank')) {
      // page.ts has run once its globals are there.
      await page.waitForFunction(() => window.show, null, { polling: 20 });
    }
    return page;
  };
}

/** A measurable picture of the top left of a page, which is where `show` puts a viewer. */
export async function screenshot(page, { width = 600, height = 400 } = {}) {
  const png = await page.screenshot({ clip: { x: 0, y: 0, width, height }, omitBackground: true });
  return measurable(PNG.sync.read(png));
}

/** The percentage of pixels that visibly differ between two pictures of the same size. */
export function percentDifferent(first, second) {
  const { width, height } = first;
  expect(width).toBe(second.width);
  expect(height).toBe(second.height);

  const count = pixelmatch(first.data, second.data, null, width, height, { threshold: 0.1 });
  return (100 * count) / (width * height);
}
