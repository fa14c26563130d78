import { PNG } from 'pngjs';
import pixelmatch from 'pixelmatch';
import { createServer } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from './browser.js';
import { PAGE_FOLDER } from './build-page.js';
import { measurable } from './draw.js';
import { fromFolder } from './serve.js';

const BLANK =
  '<!doctype html><link rel="icon" href="data:,"><body style="margin:0"><script type="module" src="/page/page.js"></script>';

/** A browser and the dev server for a file of tests. `open` gives a page, and the test fails if that page logs a fault. */
export function useSite() {
  let browser;
  let server;
  beforeAll(async () => {
    const blank = {
      name: 'blank',
      configureServer: ({ middlewares }) =>
        void middlewares
          .use('/blank', (_, response) =>
            response.setHeader('content-type', 'text/html').end(BLANK),
          )
          .use('/page', fromFolder(PAGE_FOLDER)),
    };
    const cacheDir = `node_modules/.vite/test-${process.env.VITEST_POOL_ID}`;
    server = await (
      await createServer({
        logLevel: 'error',
        cacheDir,
        plugins: [blank],
        server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
      })
    ).listen();
    browser = await launchBrowser();
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  return async function open(path = '/blank', { before, ...options } = {}) {
    const page = await browser.newPage({ viewport: { width: 800, height: 600 }, ...options });
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on(
      'console',
      (message) =>
        /error|warn/.test(message.type()) &&
        !/GPU stall|CONTEXT_LOST|status of [45]/.test(message.text()) &&
        faults.push(message.text()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    if (before) await page.addInitScript(before);
    await page.goto(new URL(path, server.resolvedUrls.local[0]).href);
    if (path.startsWith('/blank'))
      await page.waitForFunction(() => window.show, null, { polling: 20 });
    return page;
  };
}

export async function screenshot(page, { width = 600, height = 400 } = {}) {
  return measurable(
    PNG.sync.read(
      await page.screenshot({ clip: { x: 0, y: 0, width, height }, omitBackground: true }),
    ),
  );
}

export function percentDifferent(one, other) {
  expect([one.width, one.height]).toEqual([other.width, other.height]);
  return (
    (100 * pixelmatch(one.data, other.data, null, one.width, one.height, { threshold: 0.1 })) /
    (one.width * one.height)
  );
}
