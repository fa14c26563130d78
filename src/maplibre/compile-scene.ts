import {
  derefLayers,
  latest,
  type StylePropertySpecification,
  type StyleSpecification,
} from '@maplibre/maplibre-gl-style-spec';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { Scene } from '../engine/scene.js';
import type { Warn } from '../errors/warn.js';
import type { TileClass } from '../sources/tiles/tile-class.js';
import type { Font } from '../style/font.js';
import type { Color } from '../style/style.js';
import { type CompileContext, compileLayer } from './compile-layer.js';
import { parseExpression, ValueParser } from './expressions.js';
import { loadFonts } from './fonts.js';
import { raiseHeatmaps } from './heatmap-order.js';
import type { GlobalState, LayerJSON } from './layer-json.js';
import { LayerProperties } from './layer-properties.js';
import { Light } from './light.js';
import type { LoadContext } from './load-context.js';
import { readColor } from './property-values.js';
import { openSource } from './sources/open-source.js';
import type { SourceJSON, StyleSource } from './sources/style-source.js';
import { findTakersBySource, warnOfUnfoundClasses } from './sources/tile-takers.js';
import { combineDensities, loadBothDensities } from './sprites.js';
import { addTileClassLayers } from './tile-class-layers.js';
import { warningsForUnsupported } from './unsupported.js';
import { validateStyle } from './validate-style.js';

/** What the user adds to a style. */
interface Customisations {
  readonly state?: Readonly<GlobalState>;
  readonly fonts?: readonly Font[];
  readonly renderers?: RendererRegistry;
}

/** Finds, in the text of the layers' JSON, a pattern, an icon or an `image` expression. */
const USES_SPRITES = /-pattern"|"icon-image"|\["image"/;

/** Validates a style's JSON, loads the sources, sprites and fonts that it uses, and compiles it. */
export async function compileScene(
  json: StyleSpecification,
  customisations: Customisations,
  context: LoadContext,
): Promise<Scene> {
  validateStyle(json, context.warn);
  const state = { ...defaultState(json), ...customisations.state };
  // In old styles, a layer may take its source and layout from another layer, by `ref`.
  const allLayers = derefLayers(json.layers) as LayerJSON[];
  const layers = allLayers.filter((layer) => isVisible(layer, state, context.warn));
  warningsForUnsupported(json, layers).forEach(context.warn);

  // The layers with icons are mostly near the top.
  const usesSprites = layers.toReversed().some((layer) => USES_SPRITES.test(JSON.stringify(layer)));
  const tileClasses = customisations.renderers?.tileClasses ?? [];
  const [sourceEntries, spriteResults, findFonts] = await Promise.all([
    openUsedSources(json, layers, tileClasses, context),
    loadBothDensities(usesSprites ? json.sprite : undefined, context),
    loadFonts(json, customisations.fonts ?? [], context),
  ]);
  const sources = new Map(sourceEntries);
  const sprites = combineDensities(spriteResults);
  const root = { sources: json.sources, light: new Light(json.light, state) };
  const parser = new ValueParser(state);

  return assembleScene(
    json,
    layers,
    { state, parser, sources, sprites, findFonts, root },
    context.warn,
  );
}

function defaultState(json: StyleSpecification): GlobalState {
  const declarations = Object.entries(json.state ?? {});
  return Object.fromEntries(declarations.map(([name, declared]) => [name, declared.default]));
}

function isVisible({ id, layout }: LayerJSON, state: GlobalState, warn: Warn): boolean {
  const visibility = layout?.visibility;
  if (!Array.isArray(visibility)) return visibility !== 'none';

  const definition = latest.layout_fill.visibility as unknown as StylePropertySpecification;
  const evaluate = parseExpression(visibility, {
    name: `layer "${id}": visibility`,
    definition,
    state,
  });
  return evaluate({ zoom: 0 }, { warn }) !== 'none';
}

/** Opens the sources that a layer or a class reads. Their warnings and errors get their ids. */
async function openUsedSources(
  json: StyleSpecification,
  layers: readonly LayerJSON[],
  tileClasses: readonly TileClass[],
  context: LoadContext,
): Promise<[id: string, source: StyleSource][]> {
  const takersBySource = findTakersBySource(json, layers, tileClasses);

  async function open(id: string): Promise<[string, StyleSource]> {
    const name = `source "${id}"`;
    const warn = (message: string): void => context.warn(`${name}: ${message}`);
    const ownLayers = layers.filter((layer) => layer.source === id);
    const takers = takersBySource.get(id) ?? [];
    const sourceContext = { ...context, name, layers: ownLayers, tileClasses: takers, warn };
    const opening = openSource(json.sources[id] as SourceJSON, sourceContext);
    const source = await opening.catch((cause: Error) => {
      throw new Error(`${name}: ${cause.message}`, { cause });
    });
    return [id, source];
  }

  const drawnIds = layers.flatMap(({ source }) => source ?? []);
  const usedIds = new Set([...drawnIds, ...takersBySource.keys()]);
  const entries = await Promise.all([...usedIds].map(open));

  // A plugin may be used with imagery too, where its classes are not expected to find anything.
  const foundClasses = entries.flatMap(([, source]) => source.tileClasses ?? []);
  if (takersBySource.size > 0) warnOfUnfoundClasses(tileClasses, foundClasses, context.warn);
  return entries;
}

function assembleScene(
  json: StyleSpecification,
  layers: readonly LayerJSON[],
  context: CompileContext,
  warn: Warn,
): Scene {
  // A plain colour at the bottom becomes the scene's background, which shows before any tile loads.
  const hasPlainBackground = layers.length > 0 && isPlainBackground(layers[0]);
  const ownLayers = hasPlainBackground ? layers.slice(1) : layers;
  const drawnLayers = raiseHeatmaps(ownLayers, context.state);

  const compiled = drawnLayers.map((layer) => compileLayer(layer, context));
  const allLayers = addTileClassLayers({ json: drawnLayers, compiled }, context, warn);
  const background = hasPlainBackground ? readBackgroundColor(layers[0], context.state) : undefined;
  return new Scene(allLayers, { background, view: defaultView(json) });
}

/** Whether a layer is a background that has one fixed colour at every zoom. */
function isPlainBackground({ type, minzoom, maxzoom, paint }: LayerJSON): boolean {
  if (type !== 'background' || minzoom !== undefined || maxzoom !== undefined) return false;

  return Object.entries(paint ?? {}).every(
    ([name, value]) => name === 'background-color' && typeof value === 'string',
  );
}

function readBackgroundColor(json: LayerJSON, state: GlobalState): Color {
  const layer = new LayerProperties(json, new ValueParser(state), []);
  const read = layer.createReader(undefined, 0);
  return readColor(read, 'background-color');
}

/** If a style gives neither a centre nor a zoom, they are left open, to be fitted to the data. */
function defaultView({ center, zoom, bearing }: StyleSpecification): Scene['view'] {
  if (!center && zoom === undefined) return { bearing };
  return { center: center ?? [0, 0], zoom: zoom ?? 0, bearing };
}
