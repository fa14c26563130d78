import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Scene } from '../engine/scene.js';
import { compileStyle, type LoadStyleOptions as SharedOptions } from '../maplibre/load-style.js';
import { WEB_URL } from './allowed.js';
import { createConfinedPlatform, NODE } from './platform.js';

/** The options of `loadStyle` in Node. */
export interface LoadStyleOptions extends SharedOptions {
  /**
   * For a style that you do not trust: the folders and URLs under which everything that it names
   * must lie, redirects included. Default anywhere.
   */
  allow?: readonly string[];
}

/** Compiles a MapLibre style, given as a path, a URL or an object, into a scene. */
export async function loadStyle(
  style: string | URL | object,
  options: LoadStyleOptions = {},
): Promise<Scene> {
  // A tile template is passed on as it is, since a URL would have its braces percent-encoded.
  const isPathOrUrl = typeof style === 'string' && !style.includes('{');
  const source = isPathOrUrl ? toUrl(style).href : style;
  const baseUrl = toUrl(options.base ?? process.cwd() + sep);
  const platform = options.allow ? createConfinedPlatform(options.allow) : NODE;
  return compileStyle(source, baseUrl, platform, options);
}

function toUrl(pathOrUrl: string | URL): URL {
  if (pathOrUrl instanceof URL || WEB_URL.test(pathOrUrl) || pathOrUrl.startsWith('file:')) {
    return new URL(pathOrUrl);
  }
  return pathToFileURL(pathOrUrl);
}
