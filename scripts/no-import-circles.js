// The ESLint rule that forbids import circles. It is ours because the usual one, no-cycle in
// eslint-plugin-import-x, passes over type imports.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** The project's file that an import names, if it names one. */
function resolveImport(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(importer), specifier);
  const typeScriptPath = path.replace(/\.js$/, '.ts');
  return [typeScriptPath, path].find((file) => /\.[jt]s$/.test(file) && existsSync(file));
}

/** Which files each file imports. A file is read again only when it has changed. */
class ImportGraph {
  #files = new Map();

  importsOf(file) {
    const { mtimeMs } = statSync(file);
    const known = this.#files.get(file);
    if (known?.mtimeMs === mtimeMs) return known.imports;

    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    const imports = importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []);
    this.#files.set(file, { mtimeMs, imports });
    return imports;
  }

  /** The shortest chain of imports from one file to another, by a breadth-first search. */
  chainBetween(start, goal) {
    const chains = new Map([[start, [start]]]);
    // A loop over a Map also visits the entries that are added on the way.
    for (const [file, chain] of chains) {
      if (file === goal) return chain;
      for (const next of this.importsOf(file)) {
        if (!chains.has(next)) chains.set(next, [...chain, next]);
      }
    }
    return undefined;
  }
}

const graph = new ImportGraph();

export const noImportCircles = {
  meta: { type: 'problem' },
  create(context) {
    function checkImport({ source }) {
      if (typeof source?.value !== 'string') return;
      const imported = resolveImport(context.filename, source.value);
      const chain = imported && graph.chainBetween(imported, context.filename);
      if (!chain) return;
      const names = chain.map((file) => relative(context.cwd, file));
      context.report({ node: source, message: `This import leads back: ${names.join(' → ')}` });
    }

    return {
      ImportDeclaration: checkImport,
      ImportExpression: checkImport,
      TSImportType: checkImport,
      ExportNamedDeclaration: checkImport,
      ExportAllDeclaration: checkImport,
    };
  },
};
