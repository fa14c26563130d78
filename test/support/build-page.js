import { build } from 'vite';

/** Where the bundle of page.ts is written. */
export const PAGE_FOLDER = 'node_modules/.cache/test-page';

/**
 * Bundles the script of the tests' blank page. Vitest calls this before any test. As one bundle
 * the page opens at once, whereas its hundreds of modules would take seconds in each test.
 */
export async function setup() {
  const rolldownOptions = { input: 'test/support/page.ts', output: { entryFileNames: 'page.js' } };
  await build({
    mode: 'page',
    base: '/page/',
    logLevel: 'error',
    build: { outDir: PAGE_FOLDER, emptyOutDir: true, minify: false, rolldownOptions },
  });
}
