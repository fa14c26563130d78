import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Scene } from '../engine/scene.js';
import { compileStyle, type LoadStyleOptions as SharedOptions } from '../maplibre/load-style.js';
import { WEB_URL } from './allowed.js';
import { confined, NODE } from './platform.js';

export interface LoadStyleOptions extends SharedOptions {
  /** For a style that is someone else's: the folders and URLs under which all that it names must lie, redirects included. Default anywhere. */
  allow?: readonly string[];
}

function urlOf(place: string | URL): URL {
  return place instanceof URL || WEB_URL.test(place) || place.startsWith('file:')
    ? new URL(place)
    : pathToFileURL(place);
}

/** Compiles a MapLibre style, given as a path, a URL or an object, into a scene. */
export async function loadStyle(
  style: string | URL | object,
  options: LoadStyleOptions = {},
): Promise<Scene> {
  return compileStyle(
    typeof style === 'string' && !style.includes('{') ? urlOf(style).href : style,
    urlOf(options.base ?? process.cwd() + sep),
    options.allow ? confined(options.allow) : NODE,
    options,
  );
}
