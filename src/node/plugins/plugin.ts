import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { standardRenderers } from '../../../renderers/standard.js';
import { RendererRegistry } from '../../engine/renderer-registry.js';
import { readBytes } from '../files.js';

/** The registry that a plugin file exports, or with no file, the standard one. */
export async function loadPlugin(path: string | undefined): Promise<RendererRegistry> {
  if (path === undefined) return standardRenderers;
  await readBytes(path);
  register('./plugin-hooks.js', import.meta.url);
  const plugin = (await import(/* @vite-ignore */ `${pathToFileURL(path).href}?burin-plugin`).catch(
    (cause: Error) => {
      throw new Error(`cannot load the plugin ${path}: ${cause.message}`, { cause });
    },
  )) as { default?: unknown };
  if (!(plugin.default instanceof RendererRegistry)) {
    throw new TypeError(
      `the plugin ${path} must export a registry, as in: export default standardRenderers.with(MyFeature, MyRenderer)`,
    );
  }
  return plugin.default as RendererRegistry;
}
