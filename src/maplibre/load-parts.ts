// Loads what a style's layers draw with: its sources, sprites and fonts.

import type { StyleSpecification } from '@maplibre/maplibre-gl-style-spec';
import type { Warn } from '../errors/warn.js';
import type { TileClass } from '../sources/tiles/tile-class.js';
import type { Font } from '../style/font.js';
import { type FontLookup, loadFonts } from './fonts.js';
import type { LayerJSON } from './layer-json.js';
import type { LoadContext } from './load-context.js';
import { openSource } from './sources/open-source.js';
import type { SourceJSON, StyleSource } from './sources/style-source.js';
import { findTakersBySource, warnOfUnfoundClasses } from './sources/tile-takers.js';
import { warnOfUnlistedLayers } from './sources/tile-warnings.js';
import { combineDensities, loadBothDensities, type Sprites, USES_SPRITES } from './sprites.js';
import type { StyleRecycler } from './style-origin.js';

export interface PartsContext extends LoadContext {
  readonly recycler: StyleRecycler;
  /** The settings with which files are fetched, as text. */
  readonly fetchSettings: string;
  readonly fonts: readonly Font[];
  readonly tileClasses: readonly TileClass[];
}

export interface StyleParts {
  readonly sources: ReadonlyMap<string, StyleSource>;
  readonly sprites: Sprites;
  readonly findFonts: FontLookup;
}

/** Matches a URL that starts with its scheme. */
const ABSOLUTE_URL = /^[a-z][a-z\d+.-]*:/i;

/** Loads the parts that some layers of a style use. */
export async function loadParts(
  style: StyleSpecification,
  layers: readonly LayerJSON[],
  context: PartsContext,
): Promise<StyleParts> {
  const [sources, sprites, findFonts] = await Promise.all([
    openUsedSources(style, layers, context),
    loadUsedSprites(style, layers, context),
    loadStyleFonts(style, context),
  ]);
  return { sources, sprites, findFonts };
}

/** Opens the sources that a layer or a class reads. Their warnings and errors get their ids. */
async function openUsedSources(
  style: StyleSpecification,
  layers: readonly LayerJSON[],
  context: PartsContext,
): Promise<Map<string, StyleSource>> {
  const takersBySource = findTakersBySource(style, layers, context.tileClasses);

  async function open(id: string): Promise<[string, StyleSource]> {
    const name = `source "${id}"`;
    const json = style.sources[id] as SourceJSON;
    const tileClasses = takersBySource.get(id) ?? [];
    const naming =
      (warn: Warn): Warn =>
      (message) =>
        warn(`${name}: ${message}`);

    const urls = [json.url, json.data, json.tiles].flat();
    const inputs = [describe(json, urls, context), ...tileClasses];
    const opening = context.recycler.part(name, inputs, (warn) =>
      openSource(json, { ...context, name, tileClasses, warn: naming(warn) }),
    );
    const source = await opening.catch((cause: Error) => {
      throw new Error(`${name}: ${cause.message}`, { cause });
    });

    const ownLayers = layers.filter((layer) => layer.source === id);
    warnOfUnlistedLayers(source.listedLayers ?? [], ownLayers, naming(context.warn));
    return [id, source.forAnotherStyle?.() ?? source];
  }

  const drawnIds = layers.flatMap(({ source }) => source ?? []);
  const usedIds = new Set([...drawnIds, ...takersBySource.keys()]);
  const entries = await Promise.all([...usedIds].map(open));

  // A plugin may be used with imagery too, where its classes are not expected to find anything.
  const foundClasses = entries.flatMap(([, source]) => source.tileClasses ?? []);
  if (takersBySource.size > 0) {
    warnOfUnfoundClasses(context.tileClasses, foundClasses, context.warn);
  }
  return new Map(entries);
}

function loadUsedSprites(
  style: StyleSpecification,
  layers: readonly LayerJSON[],
  context: PartsContext,
): Promise<Sprites> {
  // The layers with icons are mostly near the top.
  const isUsed = layers.toReversed().some((layer) => USES_SPRITES.test(JSON.stringify(layer)));
  const sprite = isUsed ? style.sprite : undefined;
  const urls = Array.isArray(sprite) ? sprite.map(({ url }) => url) : [sprite];

  return context.recycler.part('sprite', [describe(sprite, urls, context)], async (warn) =>
    combineDensities(await loadBothDensities(sprite, { ...context, warn })),
  );
}

function loadStyleFonts(style: StyleSpecification, context: PartsContext): Promise<FontLookup> {
  const { glyphs, 'font-faces': faces } = style;
  const files = Object.values(faces ?? {}).flat();
  const urls = [glyphs, ...files.map((face) => (typeof face === 'string' ? face : face.url))];

  const inputs = [describe([glyphs, faces], urls, context), ...context.fonts];
  return context.recycler.part('fonts', inputs, (warn) =>
    loadFonts(style, context.fonts, { ...context, warn }),
  );
}

/**
 * Describes a part, so that it can be told from another. The style's address counts only as far as
 * the part's URLs are relative to it. Whatever in `urls` is not a string is left out.
 */
function describe(json: unknown, urls: readonly unknown[], context: PartsContext): unknown {
  const folders = urls
    .filter((url) => typeof url === 'string')
    .map((url) => {
      // An archive's URL has its own scheme in front.
      const plainUrl = url.replace(/^(pm|mb)tiles:\/\//, '');
      if (ABSOLUTE_URL.test(plainUrl)) return context.base.protocol;
      return URL.canParse(plainUrl, context.base) ? new URL(plainUrl, context.base).href : url;
    });
  try {
    return JSON.stringify([json, folders, context.fetchSettings]);
  } catch {
    // GeoJSON may be too large or too deep to be written out. It then equals no other part.
    return Symbol();
  }
}
