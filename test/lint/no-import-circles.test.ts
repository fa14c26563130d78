import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { noImportCircles } from '../../scripts/no-import-circles.js';
import { folderWith } from '../support/folder.js';

const CONFIG = {
  files: ['**/*.{js,ts}'],
  languageOptions: { parser: typescript.parser },
  plugins: { burin: { rules: { 'no-import-circles': noImportCircles } } },
  rules: { 'burin/no-import-circles': 'error' },
};

/** The messages that the rule gives for one file of a folder. */
function lint(folder, name) {
  const file = join(folder, name);
  const linter = new Linter({ cwd: folder });
  const problems = linter.verify(readFileSync(file, 'utf8'), CONFIG, file);
  return problems.map(({ message }) => message);
}

const WAYS_TO_IMPORT = [
  ['an import', (file) => `import { value } from '${file}';`],
  ['a type import', (file) => `import type { Value } from '${file}';`],
  ['an import in a type', (file) => `type Value = import('${file}').Value;`],
  ['a dynamic import', (file) => `await import('${file}');`],
  ['a re-export', (file) => `export { value } from '${file}';`],
  ['a re-export of everything', (file) => `export * from '${file}';`],
];

test.each(WAYS_TO_IMPORT)('%s each way makes a circle', (_, writeImport) => {
  const folder = folderWith({ 'a.ts': writeImport('./b.js'), 'b.ts': writeImport('./a.js') });

  expect(lint(folder, 'a.ts')).toEqual(['This import leads back: b.ts → a.ts']);
});

test('JavaScript files can make a circle too', () => {
  const folder = folderWith({ 'a.js': "import './b.js';", 'b.js': "import './a.js';" });

  expect(lint(folder, 'a.js')).toEqual(['This import leads back: b.js → a.js']);
});

test('the message names the shortest way back', () => {
  const folder = folderWith({
    'a.ts': "import './b.js';",
    'b.ts': "import './detour.js'; import './c.js';",
    'detour.ts': "import './c.js';",
    'c.ts': "import './a.js';",
  });

  expect(lint(folder, 'a.ts')).toEqual(['This import leads back: b.ts → c.ts → a.ts']);
});

test('two ways to one file are not a circle', () => {
  const folder = folderWith({
    'top.ts': "import './left.js'; import './right.js';",
    'left.ts': "import './bottom.js';",
    'right.ts': "import './bottom.js';",
    'bottom.ts': '',
  });

  expect(lint(folder, 'top.ts')).toEqual([]);
});

test('a file that imports from a circle, but is no part of it, is not reported', () => {
  const folder = folderWith({
    'outside.ts': "import './a.js';",
    'a.ts': "import './b.js';",
    'b.ts': "import './a.js';",
  });

  expect(lint(folder, 'outside.ts')).toEqual([]);
});

test('packages and missing files are passed over', () => {
  const folder = folderWith({ 'a.ts': "import 'earcut'; import './missing.js';" });

  expect(lint(folder, 'a.ts')).toEqual([]);
});

test('a circle is no longer reported once another file has broken it', () => {
  const folder = folderWith({ 'a.ts': "import './b.js';", 'b.ts': "import './a.js';" });
  // With an old date, the edit shows even where the file system's clock is coarse.
  const longAgo = new Date(2000, 0);
  utimesSync(join(folder, 'b.ts'), longAgo, longAgo);
  expect(lint(folder, 'a.ts')).toHaveLength(1);

  writeFileSync(join(folder, 'b.ts'), '');

  expect(lint(folder, 'a.ts')).toEqual([]);
});
