// Module hooks for plugins. Node runs them in a thread of their own.

import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { moduleSource, TYPESCRIPT } from './module-source.js';

/** The entry points are built into the same folder as this file. */
const HERE = import.meta.url;
const PLUGIN_MARK = '?burin-plugin';

/** "burin" is the running copy, wherever the plugin lies, so that its classes are the ones that the registry knows. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  const entry = specifier === 'burin' ? 'index' : specifier === 'burin/node' ? 'node' : undefined;
  if (entry)
    return { url: new URL(`./${entry}.js`, HERE).href, format: 'module', shortCircuit: true };
  try {
    return await next(specifier, context);
  } catch (error) {
    // TypeScript names its own modules with ".js", or with no extension.
    if (
      !specifier.startsWith('.') ||
      !TYPESCRIPT.test(new URL(context.parentURL ?? 'file:').pathname)
    )
      throw error;
    return next(`${specifier.replace(/\.js$/, '')}.ts`, context);
  }
};

export const load: LoadHook = async (url, context, next) => {
  const { pathname, search } = new URL(url);
  if (TYPESCRIPT.test(pathname)) {
    return { format: 'module', source: await moduleSource(fileURLToPath(url)), shortCircuit: true };
  }
  // A plugin has a default export, so it is an ES module whatever the nearest package.json says.
  return next(
    url,
    search === PLUGIN_MARK && pathname.endsWith('.js') ? { ...context, format: 'module' } : context,
  );
};
