import {
  type Color as SpecColor,
  derefLayers,
  type StyleSpecification,
  validateStyleMin,
} from '@maplibre/maplibre-gl-style-spec';
import { Scene } from '../engine/scene.js';
import type { FetchOptions } from '../sources/http-client.js';
import { Fetcher, type Platform, shown } from '../sources/fetcher.js';
import { fetchJSON } from '../sources/fetch-json.js';
import type { Font } from '../style/font.js';
import type { Sprite } from '../style/style.js';
import { loadFonts, loadSprites } from './assets.js';
import { compileLayer, isVisible } from './compile-layer.js';
import { colorOf, type LayerJSON, LayerProperties } from './properties.js';
import { openSource, type SourceJSON } from './sources.js';
import { unsupportedIn } from './support.js';
import { isTiles, styleOfTiles } from './tile-style.js';

export interface LoadStyleOptions extends FetchOptions {
  /** For a style that is given as an object, what its URLs are relative to. Default the working folder, or the page. */
  base?: string | URL;
  /** Values for `["global-state", name]`, in place of the style's defaults. */
  state?: Readonly<Record<string, unknown>>;
  /** Used where `text-font` gives their full name, and for characters that the style's glyphs lack. */
  fonts?: readonly Font[];
}

/** Compiles a MapLibre style, or a plain one for some tiles, into a scene. Its tiles and glyphs are loaded as views need them. */
export async function compileStyle(
  given: string | URL | object,
  base: URL,
  platform: Platform,
  options: LoadStyleOptions,
): Promise<Scene> {
  const fetcher = new Fetcher(platform, options);
  const style =
    typeof given !== 'string'
      ? given
      : isTiles(given)
        ? await styleOfTiles(given, base, fetcher)
        : fetcher.resolve(given, base);
  const json =
    style instanceof URL
      ? await fetchJSON<StyleSpecification>(style, fetcher)
      : (style as StyleSpecification);
  const name = style instanceof URL ? shown(style) : 'the style';
  const warnings: string[] = [];
  try {
    const scene = await compile(
      json,
      style instanceof URL ? style : base,
      fetcher,
      options,
      (message) => warnings.push(`${name}: ${message}`),
    );
    return new Scene(scene.layers, { ...scene, warnings });
  } catch (cause) {
    throw new Error(`${name}: ${(cause as Error).message}`, { cause });
  }
}

async function compile(
  json: StyleSpecification,
  base: URL,
  fetcher: Fetcher,
  options: LoadStyleOptions,
  warn: (message: string) => void,
): Promise<Scene> {
  validate(json, warn);
  const state = {
    ...Object.fromEntries(
      Object.entries(json.state ?? {}).map(([name, declared]) => [name, declared.default]),
    ),
    ...options.state,
  };
  const layers = (derefLayers(json.layers) as LayerJSON[]).filter((layer) =>
    isVisible(layer, state),
  );
  unsupportedIn(json, layers).forEach(warn);

  const opening = [...new Set(layers.flatMap(({ source }) => source ?? []))].map(async (id) => {
    const source = await openSource(json.sources[id] as SourceJSON, {
      base,
      fetcher,
      warn: (message) => warn(`source "${id}": ${message}`),
    }).catch((cause: Error) => {
      throw new Error(`source "${id}": ${cause.message}`, { cause });
    });
    return [id, source] as const;
  });
  const usesSprites = /-pattern"|"icon-image"|\["image"/.test(JSON.stringify(layers));
  const sheets = [false, true].map((isDense) =>
    usesSprites
      ? loadSprites(json.sprite, isDense, base, fetcher)
      : Promise.resolve(new Map<string, Sprite>()),
  );
  const [sources, [plain, dense], fontsOf] = await Promise.all([
    Promise.all(opening),
    Promise.allSettled(sheets),
    loadFonts(json, options.fonts ?? [], base, fetcher),
  ]);
  const loaded = [plain, dense].flatMap((sheet) =>
    sheet.status === 'fulfilled' ? [sheet.value] : [],
  );
  if (plain.status === 'rejected' && loaded.length === 0) throw plain.reason;
  const sprites = {
    names: [...new Set(loaded.flatMap((sheet) => [...sheet.keys()]))],
    at: (pixelRatio: number) => loaded.at(pixelRatio > 1 ? -1 : 0)!,
  };

  // A plain colour at the bottom is the scene's background, which is there before anything has loaded.
  const [bottom] = layers;
  const isPlain =
    bottom?.type === 'background' &&
    bottom.minzoom === undefined &&
    bottom.maxzoom === undefined &&
    Object.entries(bottom.paint ?? {}).every(
      ([name, value]) => name === 'background-color' && typeof value === 'string',
    );
  const { center, zoom, bearing } = json;
  return new Scene(
    layers
      .slice(Number(isPlain))
      .map((layer) => compileLayer(layer, { state, sources: new Map(sources), sprites, fontsOf })),
    {
      background: isPlain
        ? colorOf(
            new LayerProperties(bottom, state, []).readerFor(
              undefined,
              0,
            )<SpecColor>('background-color'),
          )
        : undefined,
      view:
        center || zoom !== undefined
          ? { center: center ?? [0, 0], zoom: zoom ?? 0, bearing }
          : { bearing },
    },
  );
}

/** Throws the first fault, with its layer's id. A property that the specification does not know is only a warning. */
function validate(json: StyleSpecification, warn: (message: string) => void): void {
  if (typeof json !== 'object' || json === null || !Array.isArray(json.layers))
    throw new TypeError('it is not a MapLibre style: it has no "layers"');
  const faults = validateStyleMin(json).map(({ message }) =>
    message
      .replace(
        /^layers\[(\d+)\]\.?/,
        (whole, index: string) =>
          `layer ${JSON.stringify(json.layers[Number(index)]?.id ?? whole)} `,
      )
      .replace(/ :/, ':'),
  );
  const isHarmless = (fault: string): boolean =>
    /unknown property|^(sky|terrain|light)\b|requires a style "(glyphs|sprite)"/.test(fault);
  const fatal = faults.filter((fault) => !isHarmless(fault));
  if (fatal.length > 0)
    throw new TypeError(
      `${fatal[0]}${fatal.length > 1 ? ` (and ${fatal.length - 1} more faults)` : ''}`,
    );
  for (const fault of faults) warn(`ignored ${fault}`);
}
