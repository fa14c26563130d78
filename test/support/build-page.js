import { build } from 'vite';

export const PAGE_FOLDER = 'node_modules/.cache/test-page';

/** Vitest calls this before any test. As one bundle the page opens at once, where its hundreds of modules would take seconds for each test. */
export async function setup() {
  const rolldownOptions = { input: 'test/support/page.ts', output: { entryFileNames: 'page.js' } };
  await build({
    mode: 'page',
    base: '/page/',
    logLevel: 'error',
    build: { outDir: PAGE_FOLDER, emptyOutDir: true, minify: false, rolldownOptions },
  });
}
