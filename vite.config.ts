import { fileURLToPath } from 'node:url';
import type { BuildEnvironmentOptions, Rolldown } from 'vite';
import { defineConfig, type TestUserConfig } from 'vitest/config';
import manifest from './package.json' with { type: 'json' };
import { epsgTable } from './scripts/epsg-table.js';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Large things that are loaded only when used. Each is built into a file of this name, which the standalone module loads too. */
const LAZY: Readonly<Record<string, string>> = {
  'world-atlas/countries-50m.json?raw': 'world-outlines',
  '@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf?inline': 'noto-sans',
  harfbuzzjs: 'harfbuzz-index',
  'virtual:epsg': 'epsg',
};

/** Joins what an entry point always loads into one file, since each further file adds to start-up. */
function oneFile(
  name: string,
  entry: string,
  takes: (id: string) => boolean = () => true,
): Rolldown.CodeSplittingGroup {
  let ids: Set<string> | undefined;
  return {
    debugName: name,
    name: (id, graph) => {
      if (!ids) {
        ids = new Set(graph.getModuleInfo(here(entry))!.importedIds);
        for (const each of ids)
          for (const next of graph.getModuleInfo(each)?.importedIds ?? []) ids.add(next);
      }
      return ids.has(id) && takes(id) ? name : null;
    },
  };
}

const library: BuildEnvironmentOptions = {
  minify: false,
  lib: {
    entry: {
      index: 'src/index.ts',
      node: 'src/node/index.ts',
      viewer: 'src/viewer/index.ts',
      cli: 'src/cli/main.ts',
      'plugin-hooks': 'src/node/plugins/plugin-hooks.ts',
      'render-thread': 'src/pool/render-thread.ts',
    },
    formats: ['es'],
  },
  rolldownOptions: {
    external: (id) =>
      id.startsWith('node:') ||
      Object.keys(manifest.dependencies).some((name) => id === name || id.startsWith(`${name}/`)),
    output: {
      // The viewer loads the first two, which must therefore import nothing of Node's.
      codeSplitting: {
        groups: [
          oneFile('core', 'src/index.ts'),
          oneFile('drawing', 'src/node/index.ts', (id) => !/[\\/]src[\\/]node[\\/]/.test(id)),
          oneFile('headless', 'src/node/index.ts'),
        ],
      },
      chunkFileNames: ({ facadeModuleId }) =>
        `${Object.entries(LAZY).find(([id]) => facadeModuleId?.endsWith(id))?.[1] ?? '[name]-[hash]'}.js`,
    },
  },
};

const standalone: BuildEnvironmentOptions = {
  emptyOutDir: false,
  lib: { entry: { 'burin.standalone': 'src/viewer/standalone.ts' }, formats: ['es'] },
  rolldownOptions: {
    external: Object.keys(LAZY),
    output: { codeSplitting: false, minify: true, paths: (id) => `./${LAZY[id]}.js` },
  },
};

/** The folders under test/ whose tests need a browser, the built package or Redis. */
const SLOW_FOLDERS = ['cli', 'cluster', 'docs', 'package', 'seed', 'server', 'viewer'];

/** Chooses the tests of `npm run test:quick`, `npm run test:cluster` or `npm test`. */
function selectTests(mode: string): TestUserConfig {
  if (mode === 'quick') {
    return {
      include: ['test/**/*.test.ts'],
      exclude: [...SLOW_FOLDERS.map((folder) => `test/${folder}/**`), '**/*.slow.test.ts'],
      // Test files share their processes, so that Burin is not loaded again for each file.
      isolate: false,
    };
  }

  // The cluster's tests need Redis, so they are run apart from the rest.
  if (mode === 'cluster') return { include: ['test/cluster/*.test.ts'] };

  return {
    include: ['test/**/*.test.ts'],
    exclude: ['test/cluster/**'],
    globalSetup: ['test/support/browser.js', 'test/support/build-page.js'],
  };
}

export default defineConfig(({ mode }) => ({
  plugins: [epsgTable],
  resolve: {
    alias: [
      { find: /^burin$/, replacement: here('src/index.ts') },
      { find: /^burin\/(node|viewer)$/, replacement: here('src/$1/index.ts') },
    ],
  },
  optimizeDeps: { entries: ['index.html'], exclude: ['harfbuzzjs'] },
  build: {
    target: 'es2023',
    ...(mode === 'standalone' ? standalone : mode === 'page' ? {} : library),
  },
  test: {
    ...selectTests(mode),
    setupFiles: ['test/support/snapshot-matcher.ts'],
    // The default leaves a core idle, which on a machine with two nearly doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
}));
