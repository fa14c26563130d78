// Configures the package's builds, the demo's dev server and the tests. `--mode` picks a variant.
import { fileURLToPath } from 'node:url';
import type { BuildEnvironmentOptions, Rolldown } from 'vite';
import { defineConfig, type TestUserConfig } from 'vitest/config';
import manifest from './package.json' with { type: 'json' };
import { epsgTable } from './scripts/epsg-table.js';
import { latinTable } from './scripts/latin-table.js';

/**
 * Large modules that are loaded only when used, with the name of the file that each is built into.
 * The names have no hash, so that the standalone module can load the same files.
 */
const LAZY_MODULES: Readonly<Record<string, string>> = {
  'world-atlas/countries-50m.json?raw': 'world-outlines',
  '@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf?inline': 'noto-sans',
  harfbuzzjs: 'harfbuzz-index',
  'woff2-encoder/decompress': 'woff2',
  '@maplibre/mlt': 'mlt',
  'virtual:epsg': 'epsg',
  'virtual:latin': 'noto-sans-latin',
};

function absolutePath(projectPath: string): string {
  return fileURLToPath(new URL(projectPath, import.meta.url));
}

/** The ids of all the modules that an entry point imports statically, directly or not. */
function findStaticImports(entry: string, graph: Rolldown.ChunkingContext): Set<string> {
  const ids = new Set(graph.getModuleInfo(absolutePath(entry))!.importedIds);
  // A loop over a Set also visits the members that are added on the way.
  for (const id of ids) {
    const importedIds = graph.getModuleInfo(id)?.importedIds ?? [];
    for (const importedId of importedIds) {
      ids.add(importedId);
    }
  }
  return ids;
}

/** Joins what an entry point always loads into one chunk, since each file slows start-up. */
function startupChunk(
  name: string,
  entry: string,
  accepts: (id: string) => boolean = () => true,
): Rolldown.CodeSplittingGroup {
  let staticImports: Set<string> | undefined;
  return {
    debugName: name,
    name: (id, graph) => {
      staticImports ??= findStaticImports(entry, graph);
      return staticImports.has(id) && accepts(id) ? name : null;
    },
  };
}

function isOutsideNodeFolder(id: string): boolean {
  return !/[\\/]src[\\/]node[\\/]/.test(id);
}

/** Node's modules and the package's dependencies are imported at run time, and not built in. */
function isExternal(id: string): boolean {
  if (id.startsWith('node:')) return true;
  const dependencies = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  return dependencies.some((name) => id === name || id.startsWith(`${name}/`));
}

function nameChunkFile({ facadeModuleId }: Rolldown.PreRenderedChunk): string {
  for (const [id, name] of Object.entries(LAZY_MODULES)) {
    if (facadeModuleId?.endsWith(id)) return `${name}.js`;
  }
  return '[name]-[hash].js';
}

/** The package's entry points, for Node and for bundlers. */
const LIBRARY_BUILD: BuildEnvironmentOptions = {
  minify: false,
  lib: {
    entry: {
      index: 'src/index.ts',
      node: 'src/node/index.ts',
      viewer: 'src/viewer/index.ts',
      testing: 'src/testing/index.ts',
      leaflet: 'src/hosts/leaflet.ts',
      maplibre: 'src/hosts/maplibre.ts',
      openlayers: 'src/hosts/openlayers.ts',
      cli: 'src/cli/main.ts',
      'plugin-hooks': 'src/node/plugins/plugin-hooks.ts',
      'render-thread': 'src/pool/render-thread.ts',
    },
    formats: ['es'],
  },
  rolldownOptions: {
    external: isExternal,
    output: {
      // A module goes to the first chunk that takes it. The viewer loads the first two chunks,
      // which must therefore import nothing of Node's.
      codeSplitting: {
        groups: [
          startupChunk('core', 'src/index.ts'),
          startupChunk('drawing', 'src/node/index.ts', isOutsideNodeFolder),
          startupChunk('headless', 'src/node/index.ts'),
        ],
      },
      chunkFileNames: nameChunkFile,
    },
  },
};

/**
 * A minified module for a page with no bundler, and the parts that it loads when it needs them.
 * They are added to the library's dist/.
 */
const STANDALONE_BUILD: BuildEnvironmentOptions = {
  emptyOutDir: false,
  lib: { entry: { 'burin.standalone': 'src/viewer/standalone.ts' }, formats: ['es'] },
  rolldownOptions: {
    external: Object.keys(LAZY_MODULES),
    output: {
      minify: true,
      paths: (id) => `./${LAZY_MODULES[id]}.js`,
      chunkFileNames: 'standalone-[name]-[hash].js',
    },
  },
};

function selectBuild(mode: string): BuildEnvironmentOptions {
  if (mode === 'standalone') return STANDALONE_BUILD;
  // test/support/build-page.js brings its own options.
  if (mode === 'page') return {};
  return LIBRARY_BUILD;
}

/** The folders under test/ whose tests need a browser, the built package or Redis. */
const SLOW_FOLDERS = ['cli', 'cluster', 'docs', 'package', 'seed', 'server', 'viewer'];

const SLOW_TESTS = [
  ...SLOW_FOLDERS.map((folder) => `test/${folder}/*.test.ts`),
  'test/**/*.slow.test.ts',
];

const QUICK_TESTS = {
  include: ['test/**/*.test.ts'],
  exclude: SLOW_TESTS,
  // Test files share their processes, so that Burin is not loaded again for each file.
  isolate: false,
};

/** Chooses the tests of `npm run test:quick`, `npm run test:cluster` or `npm test`. */
function selectTests(mode: string): TestUserConfig {
  if (mode === 'quick') return QUICK_TESTS;

  // The cluster's tests need Redis, so they are run apart from the rest.
  if (mode === 'cluster') return { include: ['test/cluster/*.test.ts'] };

  const slowTests = {
    include: SLOW_TESTS,
    exclude: ['test/cluster/**'],
    globalSetup: ['test/support/browser.js', 'test/support/build-page.js'],
  };
  return {
    projects: [
      { extends: true, test: { name: 'quick', ...QUICK_TESTS } },
      { extends: true, test: { name: 'slow', ...slowTests } },
    ],
  };
}

export default defineConfig(({ mode }) => ({
  plugins: [epsgTable, latinTable],
  resolve: {
    // Tests, examples and the demo import Burin by its package name, and get its source.
    alias: [
      { find: /^burin$/, replacement: absolutePath('src/index.ts') },
      { find: /^burin\/(testing|node|viewer)$/, replacement: absolutePath('src/$1/index.ts') },
      {
        find: /^burin\/(leaflet|maplibre|openlayers)$/,
        replacement: absolutePath('src/hosts/$1.ts'),
      },
    ],
  },
  optimizeDeps: { entries: ['index.html'], exclude: ['harfbuzzjs'] },
  build: { target: 'es2023', ...selectBuild(mode) },
  test: {
    ...selectTests(mode),
    setupFiles: ['test/support/snapshot-matcher.ts'],
    // The default leaves a core idle, which on a machine with two nearly doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
}));
