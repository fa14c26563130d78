// The browser's side of `burin view`. cli/view-server.ts serves the page that calls it.

import type { Feature } from '../../features/feature.js';
import { standardRenderers } from '../../renderers/standard.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import type { Scene } from '../engine/scene.js';
import type { ViewOptions } from '../geometry/view-options.js';
import type { LoadStyleOptions } from '../maplibre/load-style.js';
import { type MapInput, quickMap, type QuickMapOptions } from '../quick-map/quick-map.js';
import { BROWSER_PLATFORM } from './loading/browser-platform.js';
import { loadFont } from './loading/load-font.js';
import { loadStyleOn } from './loading/load-style.js';
import { MapViewer } from './map-viewer.js';

const CLICK_TOLERANCE_PX = 2;

interface FileInput {
  readonly name: string;
  readonly url: string;
  /** The extensions of the files that go with a Shapefile. Each is served at `url.extension`. */
  readonly sidecars: readonly string[];
}

interface StyleInput {
  readonly name: string;
  readonly style: string | object;
}

/** What `burin view` tells its page. */
export interface ViewPage {
  readonly inputs: readonly (FileInput | StyleInput)[];
  /** The URLs of font files. */
  readonly fonts: readonly string[];
  readonly options: QuickMapOptions;
  readonly view: ViewOptions;
}

/** Fills the page with the map that `burin render` would draw. */
export async function showViewPage(
  page: ViewPage,
  renderers: RendererRegistry = standardRenderers,
): Promise<MapViewer> {
  const inputs = await Promise.all(page.inputs.map(fetchInput));
  const fonts = await Promise.all(page.fonts.map((url) => loadFont(url)));
  const context = { registry: renderers, fonts, loadStyle, warn: (): void => {} };
  const scene = await quickMap(inputs, page.options, context);

  const { view } = page;
  const viewer = await MapViewer.create(document.body, { scene, renderers, view, hash: true });
  const names = page.inputs.map(({ name }) => name).join(', ');
  document.title = `${names || 'The world'} – Burin`;

  viewer.on('error', ({ error }) => viewer.openPopup(viewer.getView().center, error.message));
  showPropertiesOnClick(viewer);
  return viewer;
}

async function loadStyle(style: string | object, options: LoadStyleOptions): Promise<Scene> {
  const { openServedMBTiles } = await import('./loading/served-mbtiles.js');
  return loadStyleOn({ ...BROWSER_PLATFORM, openMBTiles: openServedMBTiles }, style, options);
}

async function fetchInput(input: FileInput | StyleInput): Promise<MapInput> {
  if (!('url' in input)) return input;

  const fetchSidecar = async (extension: string): Promise<[string, Uint8Array]> => [
    extension,
    await fetchBytes(`${input.url}.${extension}`),
  ];
  const sidecars = new Map(await Promise.all(input.sidecars.map(fetchSidecar)));
  const bytes = await fetchBytes(input.url);
  return { name: input.name, bytes, sidecars };
}

async function fetchBytes(url: string): Promise<Uint8Array> {
  const response = await fetch(url);
  return new Uint8Array(await response.arrayBuffer());
}

function showPropertiesOnClick(viewer: MapViewer): void {
  const layers = viewer.scene.layers.filter((layer) => layer.options.role !== 'basemap');
  viewer.on('click', ({ pixel, position }) => {
    const picking = viewer.featuresAt(pixel, { layers, tolerancePx: CLICK_TOLERANCE_PX });
    void picking.then(([topmost]) => {
      if (topmost) viewer.openPopup(position, describeProperties(topmost));
    });
  });
}

function describeProperties(feature: Feature): string {
  const lines: string[] = [];
  for (const [name, value] of Object.entries({ id: feature.id, ...feature.properties })) {
    if (value === undefined) continue;
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    lines.push(`${name}: ${text}`);
  }
  return lines.join('\n') || 'No properties';
}
