import type { Scene } from '../../engine/scene.js';
import type { LoadStyleOptions } from '../../maplibre/load-style.js';
import { BROWSER_PLATFORM } from './browser-platform.js';

/** Compiles a MapLibre style, given as a URL or an object, into a scene. */
export async function loadStyle(
  style: string | URL | object,
  options: LoadStyleOptions = {},
): Promise<Scene> {
  const base = new URL(options.base ?? '', document.baseURI);
  // The style compiler is large, so only pages that use it load it.
  const { compileStyle } = await import('../../maplibre/load-style.js');
  return compileStyle(style, base, BROWSER_PLATFORM, options);
}
