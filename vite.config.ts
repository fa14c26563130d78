import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import manifest from './package.json' with { type: 'json' };

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^burin$/, replacement: here('src/index.ts') },
      { find: /^burin\/(node)$/, replacement: here('src/$1/index.ts') },
    ],
  },
  build: {
    target: 'es2023',
    minify: false,
    lib: {
      entry: { index: 'src/index.ts', node: 'src/node/index.ts', cli: 'src/cli/main.ts', 'plugin-hooks': 'src/cli/plugin-hooks.ts' },
      formats: ['es'],
    },
    rolldownOptions: {
      external: (id) => id.startsWith('node:') || Object.keys(manifest.dependencies).some((name) => id === name || id.startsWith(`${name}/`)),
    },
  },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/snapshot-matcher.ts'],
    testTimeout: 60_000,
    hookTimeout: 180_000,
  },
});
