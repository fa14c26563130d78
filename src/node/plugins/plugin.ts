import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { standardRenderers } from '../../../renderers/standard.js';
import { RendererRegistry } from '../../engine/renderer-registry.js';
import { readBytes } from '../files.js';

const EXAMPLE_EXPORT = 'export default standardRenderers.with(MyFeature, MyRenderer)';

/** Loads the registry that a plugin file exports. With no file, it gives the standard registry. */
export async function loadPlugin(path: string | undefined): Promise<RendererRegistry> {
  if (path === undefined) return standardRenderers;

  // If the file is missing or unreadable, this gives a plainer error than importing it would.
  await readBytes(path);
  const plugin = await importPlugin(path);
  if (!(plugin.default instanceof RendererRegistry)) {
    throw new TypeError(`the plugin ${path} must export a registry, as in: ${EXAMPLE_EXPORT}`);
  }
  return plugin.default as RendererRegistry;
}

async function importPlugin(path: string): Promise<{ default?: unknown }> {
  register('./plugin-hooks.js', import.meta.url);
  // The query tells the hooks which module is the plugin's main file.
  const url = `${pathToFileURL(path).href}?burin-plugin`;
  try {
    return (await import(/* @vite-ignore */ url)) as { default?: unknown };
  } catch (cause) {
    throw new Error(`cannot load the plugin ${path}: ${(cause as Error).message}`, { cause });
  }
}
