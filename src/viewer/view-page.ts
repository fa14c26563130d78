import { standardRenderers } from '../../renderers/standard.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import type { ViewOptions } from '../geometry/camera.js';
import { quickMap, type QuickMapOptions } from '../quick-map/quick-map.js';
import { loadFont, loadStyle } from './loading/load-style.js';
import { MapViewer } from './map-viewer.js';

/** What `burin view` tells its page. */
export interface ViewPage {
  readonly inputs: readonly (
    | { readonly name: string; readonly url: string; readonly sidecars: readonly string[] }
    | { readonly name: string; readonly style: string | object }
  )[];
  readonly fonts: readonly string[];
  readonly options: QuickMapOptions;
  readonly view: ViewOptions;
}

/** Fills the page with the map that `burin render` would draw. A click shows a feature's properties. */
export async function showViewPage(
  { inputs, fonts, options, view }: ViewPage,
  renderers: RendererRegistry = standardRenderers,
): Promise<MapViewer> {
  const bytesAt = async (url: string): Promise<Uint8Array> =>
    new Uint8Array(await (await fetch(url)).arrayBuffer());
  const files = await Promise.all(
    inputs.map(async (input) => {
      if (!('url' in input)) return input;
      const sidecars = await Promise.all(
        input.sidecars.map(
          async (extension) => [extension, await bytesAt(`${input.url}.${extension}`)] as const,
        ),
      );
      return { name: input.name, bytes: await bytesAt(input.url), sidecars: new Map(sidecars) };
    }),
  );
  const scene = await quickMap(files, options, {
    registry: renderers,
    fonts: await Promise.all(fonts.map((url) => loadFont(url))),
    loadStyle,
    warn: () => {},
  });
  const viewer = await MapViewer.create(document.body, { scene, renderers, view, hash: true });
  const layers = scene.layers.filter((layer) => layer.options.role !== 'basemap');
  document.title = `${inputs.map(({ name }) => name).join(', ') || 'The world'} – Burin`;
  viewer.on('error', ({ error }) => viewer.openPopup(viewer.getView().center, error.message));
  viewer.on('click', ({ pixel, position }) => {
    void viewer.featuresAt(pixel, { layers, tolerancePx: 2 }).then(([feature]) => {
      if (!feature) return;
      const lines = Object.entries({ id: feature.id, ...feature.properties }).flatMap(
        ([name, value]) =>
          value === undefined
            ? []
            : `${name}: ${typeof value === 'string' ? value : JSON.stringify(value)}`,
      );
      viewer.openPopup(position, lines.join('\n') || 'No properties');
    });
  });
  return viewer;
}
