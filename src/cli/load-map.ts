import type { RendererRegistry } from '../engine/renderer-registry.js';
import type { Scene } from '../engine/scene.js';
import type { Warnings } from '../engine/warnings.js';
import { checkViewOptions, type ViewOptions } from '../geometry/view-options.js';
import { openMap } from '../node/open-map.js';
import { loadPlugin } from '../node/plugins/plugin.js';
import type { MapInput } from '../quick-map/quick-map.js';
import { checkMapFlags, type MapFlags } from './map-flags.js';
import { ProgressBar } from './progress-bar.js';
import { rethrowAsUsageError, UsageError } from './usage-error.js';

export interface LoadedMap {
  readonly scene: Scene;
  readonly inputs: readonly MapInput[];
  readonly registry: RendererRegistry;
  readonly view: ViewOptions;
  /** Empty at first. Style functions add to it while the scene is being drawn. */
  readonly styleWarnings: Warnings;
}

/** Checks the flags and reads the inputs on this thread, with a progress bar on a terminal. */
export async function loadMap(paths: readonly string[], flags: MapFlags): Promise<LoadedMap> {
  if (paths.filter((path) => path === '-').length > 1) {
    throw new UsageError('standard input can be read only once');
  }
  await checkMapFlags(flags);

  const registry = await loadPlugin(flags.plugin);
  const progressBar = new ProgressBar();
  const { scene, inputs, later } = await openMap(paths, flags, registry, (name, fraction) =>
    progressBar.update(`Reading ${name}`, fraction),
  );
  return { scene, inputs, registry, view: viewFromFlags(flags, scene), styleWarnings: later };
}

/** The view is checked only once the data is read, since a plane has no limits on coordinates. */
function viewFromFlags(flags: MapFlags, scene: Scene): ViewOptions {
  const { center, zoom, mapScale, bearing, bbox, padding, projection } = flags;
  const view = { center, zoom, mapScale, bearing, bounds: bbox, padding, projection };

  const isPlane = projection === 'plane' || scene.layers.at(-1)?.source.space === 'plane';
  rethrowAsUsageError(() => checkViewOptions(view, isPlane ? 'plane' : 'lonlat'));
  return view;
}
