import type { StyleSpecification } from '@maplibre/maplibre-gl-style-spec';
import { RendererRegistry } from '../engine/renderer-registry.js';
import { Scene } from '../engine/scene.js';
import { fetchJSONDocument } from '../sources/fetch-json.js';
import { Fetcher } from '../sources/fetcher.js';
import type { FetchOptions } from '../sources/http-client.js';
import type { Platform } from '../sources/platform.js';
import { redactUrl } from '../sources/redact-url.js';
import type { Font } from '../style/font.js';
import { compileScene } from './compile-scene.js';
import { createStyleForTiles, isTiles } from './tile-style.js';

/** The options of `loadStyle`, which compiles a MapLibre style into a scene. */
export interface LoadStyleOptions extends FetchOptions {
  /**
   * What relative URLs are resolved against, in a style that is given as an object. Default the
   * working folder in Node, and the page's address in a browser.
   */
  base?: string | URL;
  /** Values for `["global-state", name]` expressions. Default those that the style declares. */
  state?: Readonly<Record<string, unknown>>;
  /**
   * Extra fonts. One is used where `text-font` gives its full name, and for characters that the
   * style's glyphs lack. Default none.
   */
  fonts?: readonly Font[];
  /**
   * A registry whose `withTileClass` calls say which features of vector tiles to read as your own
   * classes. Draw the scene with it too. Default none.
   */
  renderers?: RendererRegistry;
  /**
   * A scene of an earlier version of the style. Its tiles, sprites and fonts are used again, and
   * each layer whose JSON has not changed is the same object in the new scene. Default none.
   */
  reuse?: Scene;
}

/** A style's JSON, with where it came from. */
interface StyleDocument {
  readonly json: StyleSpecification;
  /** The name by which messages refer to the style. */
  readonly name: string;
  /** The URL that the style's references are relative to. */
  readonly base: URL;
}

/**
 * Compiles a MapLibre style into a scene. The style is given as an object or by its URL. Given the
 * URL of tiles, this makes up a plain style for them. Tiles and glyphs load as views need them.
 */
export async function compileStyle(
  style: string | URL | object,
  base: URL,
  platform: Platform,
  options: LoadStyleOptions,
): Promise<Scene> {
  if (options.renderers !== undefined && !(options.renderers instanceof RendererRegistry)) {
    throw new TypeError('"renderers" must be a RendererRegistry, such as standardRenderers');
  }

  if (options.reuse !== undefined && !(options.reuse instanceof Scene)) {
    throw new TypeError('"reuse" must be a Scene, such as the "scene" of a viewer');
  }

  const fetcher = new Fetcher(platform, options);
  const { json, name, base: styleBase } = await loadDocument(style, base, fetcher);

  const { allow, headers } = options as FetchOptions & { allow?: unknown };
  const fetchSettings = JSON.stringify([allow, headers]);
  const warnings: string[] = [];
  const warn = (message: string): void => {
    warnings.push(`${name}: ${message}`);
  };
  try {
    const scene = await compileScene(
      json,
      { ...options, fetchSettings },
      { base: styleBase, fetcher, warn },
    );
    return new Scene(scene.layers, { ...scene, warnings });
  } catch (cause) {
    throw new Error(`${name}: ${(cause as Error).message}`, { cause });
  }
}

async function loadDocument(
  style: string | URL | object,
  base: URL,
  fetcher: Fetcher,
): Promise<StyleDocument> {
  if (style instanceof URL) return fetchDocument(style, fetcher);
  if (typeof style !== 'string') return wrapObject(style, base);
  if (!isTiles(style)) return fetchDocument(fetcher.resolve(style, base), fetcher);

  const styleForTiles = await createStyleForTiles(style, base, fetcher);
  return wrapObject(styleForTiles, base);
}

async function fetchDocument(url: URL, fetcher: Fetcher): Promise<StyleDocument> {
  const { json, base } = await fetchJSONDocument<StyleSpecification>(url, fetcher);
  return { json, name: redactUrl(url), base };
}

function wrapObject(style: object, base: URL): StyleDocument {
  return { json: style as StyleSpecification, name: 'the style', base };
}
