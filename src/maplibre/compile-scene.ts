import {
  derefLayers,
  latest,
  type StylePropertySpecification,
  type StyleSpecification,
} from '@maplibre/maplibre-gl-style-spec';
import type { Layer } from '../engine/layer.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { Scene } from '../engine/scene.js';
import type { Warn } from '../errors/warn.js';
import type { Font } from '../style/font.js';
import type { Color } from '../style/style.js';
import { type CompileContext, compileLayer } from './compile-layer.js';
import { parseExpression, ValueParser } from './expressions.js';
import { raiseHeatmaps } from './heatmap-order.js';
import type { GlobalState, LayerJSON } from './layer-json.js';
import { LayerProperties } from './layer-properties.js';
import { Light } from './light.js';
import type { LoadContext } from './load-context.js';
import { loadParts } from './load-parts.js';
import { readColor } from './property-values.js';
import { USES_SPRITES } from './sprites.js';
import { StyleRecycler } from './style-origin.js';
import { addTileClassLayers } from './tile-class-layers.js';
import { warningsForUnsupported } from './unsupported.js';
import { validateStyle } from './validate-style.js';

/** What the user adds to a style. */
interface Customisations {
  readonly state?: Readonly<GlobalState>;
  readonly fonts?: readonly Font[];
  readonly renderers?: RendererRegistry;
  readonly reuse?: Scene;
  /** The settings with which files are fetched, as text. */
  readonly fetchSettings: string;
}

/** Finds `["global-state", name]` in the text of a layer's JSON. The group is the quoted name. */
const GLOBAL_STATE = /\["global-state",("(?:[^"\\]|\\.)*")/g;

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

  const recycler = new StyleRecycler(customisations.reuse, context.warn);
  const { fetchSettings, fonts = [], renderers } = customisations;
  const tileClasses = renderers?.tileClasses ?? [];
  const loading = { ...context, recycler, fetchSettings, fonts, tileClasses };
  const { sources, sprites, findFonts } = await loadParts(json, layers, loading);

  const root = { sources: json.sources, light: new Light(json.light, state) };
  const parser = new ValueParser(state);
  const compiling = { state, parser, sources, sprites, findFonts, root };
  return assembleScene(json, layers, { ...compiling, recycler }, context.warn);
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

function assembleScene(
  json: StyleSpecification,
  layers: readonly LayerJSON[],
  context: CompileContext & { readonly recycler: StyleRecycler },
  warn: Warn,
): Scene {
  // A plain colour at the bottom becomes the scene's background, which shows before any tile loads.
  const hasPlainBackground = layers.length > 0 && isPlainBackground(layers[0]);
  const ownLayers = hasPlainBackground ? layers.slice(1) : layers;
  const drawnLayers = raiseHeatmaps(ownLayers, context.state);

  const compiled = drawnLayers.map((layer) => {
    // Properties are parsed on first use, by when the caller may have edited its JSON.
    const text = JSON.stringify({ ...layer, metadata: undefined });
    const compile = (): Layer => compileLayer(JSON.parse(text) as LayerJSON, context);
    return context.recycler.layer(layer.id, listInputs(json, layer, text, context), compile);
  });
  const allLayers = addTileClassLayers({ json: drawnLayers, compiled }, context, warn);
  const background = hasPlainBackground ? readBackgroundColor(layers[0], context.state) : undefined;
  return new Scene(allLayers, { background, view: defaultView(json) });
}

/** All that a layer is compiled from. `text` is its JSON. */
function listInputs(
  style: StyleSpecification,
  { type, source }: LayerJSON,
  text: string,
  { sources, sprites, findFonts, state }: CompileContext,
): unknown[] {
  const styleSource = source === undefined ? undefined : sources.get(source);
  const inputs: unknown[] = [text, styleSource?.data ?? styleSource];
  if (USES_SPRITES.test(text)) inputs.push(sprites);
  if (type === 'symbol') inputs.push(findFonts);
  if (type === 'fill-extrusion') inputs.push(JSON.stringify([style.light, state]));
  for (const [, name] of text.matchAll(GLOBAL_STATE)) {
    inputs.push(JSON.stringify(state[JSON.parse(name) as string]));
  }
  return inputs;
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
