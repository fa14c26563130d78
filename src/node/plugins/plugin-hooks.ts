// The module hooks that let a plugin be written in TypeScript, and import Burin from anywhere.
// Node runs them in a thread of their own.

import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { moduleSource, TYPESCRIPT_PATH } from './module-source.js';

/** The package's entry points, which are built into the same folder as this file. */
const ENTRY_FILES: ReadonlyMap<string, string> = new Map([
  ['burin', './index.js'],
  ['burin/node', './node.js'],
]);

/** Kept in a constant, because Vite takes `new URL(…, import.meta.url)` for an asset to bundle. */
const HOOKS_URL = import.meta.url;

/** What `loadPlugin` adds to the URL of a plugin's main file. */
const PLUGIN_QUERY = '?burin-plugin';

/**
 * Resolves "burin" to the copy that is running, wherever the plugin lies, so that the plugin gets
 * the same classes as the registry has.
 */
export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  const entryFile = ENTRY_FILES.get(specifier);
  if (entryFile) {
    return { url: new URL(entryFile, HOOKS_URL).href, format: 'module', shortCircuit: true };
  }

  try {
    return await nextResolve(specifier, context);
  } catch (error) {
    if (!isRelativeImportInTypeScript(specifier, context.parentURL)) throw error;
    // TypeScript code imports a .ts file by a name that ends in ".js", or that has no extension.
    const withoutExtension = specifier.replace(/\.js$/, '');
    return nextResolve(`${withoutExtension}.ts`, context);
  }
};

/** Loads TypeScript files, and a plugin's main file, as ES modules. */
export const load: LoadHook = async (url, context, nextLoad) => {
  const { pathname, search } = new URL(url);
  if (TYPESCRIPT_PATH.test(pathname)) {
    const source = await moduleSource(fileURLToPath(url));
    return { format: 'module', source, shortCircuit: true };
  }

  // A plugin has a default export, so it is an ES module whatever the nearest package.json says.
  if (search === PLUGIN_QUERY && pathname.endsWith('.js')) {
    return nextLoad(url, { ...context, format: 'module' });
  }
  return nextLoad(url, context);
};

function isRelativeImportInTypeScript(specifier: string, importerUrl = 'file:'): boolean {
  return specifier.startsWith('.') && TYPESCRIPT_PATH.test(new URL(importerUrl).pathname);
}
