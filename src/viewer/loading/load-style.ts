import { Scene } from '../../engine/scene.js';
import type { LoadStyleOptions } from '../../maplibre/load-style.js';
import type { Platform } from '../../sources/platform.js';
import { BROWSER_PLATFORM } from './browser-platform.js';

/**
 * Compiles a MapLibre style into a scene. It is given as a URL or an object, or as files that the
 * user has dropped or chosen: a style with any files that it names, or a PMTiles archive alone.
 */
export async function loadStyle(
  style: string | URL | File | Iterable<File> | object,
  options: LoadStyleOptions = {},
): Promise<Scene> {
  const isList = typeof style === 'object' && style !== null && Symbol.iterator in style;
  if (!isList && !(style instanceof File)) return loadStyleOn(BROWSER_PLATFORM, style, options);

  const { openChosenFiles } = await import('./chosen-files.js');
  const files = style instanceof File ? [style] : Array.from(style);
  const { platform, style: chosen, base, warnings } = await openChosenFiles(files);
  // Files of the same names may be other files, so nothing is taken from an earlier scene.
  const scene = await loadStyleOn(platform, chosen, { ...options, base, reuse: undefined });
  return new Scene(scene.layers, { ...scene, warnings: [...warnings, ...scene.warnings] });
}

/** @internal */
export async function loadStyleOn(
  platform: Platform,
  style: string | URL | object,
  options: LoadStyleOptions,
): Promise<Scene> {
  const base = new URL(options.base ?? '', document.baseURI);
  // The style compiler is large, so only pages that use it load it.
  const { compileStyle } = await import('../../maplibre/load-style.js');
  return compileStyle(style, base, platform, options);
}
