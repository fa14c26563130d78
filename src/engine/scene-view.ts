import type { Bounds } from '../../features/position.js';
import { checkViewOptions, type ImageSize, projectionNamed, viewOf, type ViewOptions } from '../geometry/camera.js';
import type { Box } from '../geometry/pixel.js';
import type { Projection } from '../geometry/projection.js';
import { tightestBounds } from '../geometry/tightest-bounds.js';
import type { View } from '../geometry/view.js';
import type { Drawing } from './drawing.js';
import type { Layer } from './layer.js';
import type { Scene } from './scene.js';

/** The room left around data, as a share of the image's shorter side: at least, and at most when its symbols need more. */
const MIN_PADDING = 0.05;
const MAX_PADDING = 0.2;

/** The view that is asked for. What it leaves open comes from the scene's own view, and then from a fit of the data to `clear`. */
export function sceneView(scene: Scene, size: ImageSize, asked: ViewOptions = {}, drawing?: Drawing, clear?: Box): View {
  const own = scene.view ?? {};
  const replacesOwn = asked.bounds !== undefined || (own.bounds !== undefined && (asked.center !== undefined || asked.zoom !== undefined));
  const options: ViewOptions = { ...(replacesOwn ? { projection: own.projection } : own), ...withoutUndefined(asked) };
  const projection = projectionNamed(options.projection ?? (scene.layers.some((layer) => layer.source.space === 'plane') ? 'plane' : 'mercator'));
  checkViewOptions(options, projection);
  if (options.bounds || (options.center && options.zoom !== undefined)) return viewOf(options, projection, size);

  if (clear && !options.center) {
    const { left, top, right, bottom } = clear;
    const fitted = sceneView(scene, { width: right - left, height: bottom - top, pixelRatio: size.pixelRatio }, asked, drawing);
    return fitted.cropped({ left: -left, top: -top, right: size.width - left, bottom: size.height - top });
  }

  const data = scene.layers.filter((layer) => layer.options.role !== 'basemap');
  const bounds = boundsOf(data, projection) ?? boundsOf(scene.layers, projection);
  if (!bounds) return viewOf({ ...options, bounds: projection.space === 'plane' ? undefined : [-180, -90, 180, 90] }, projection, size);
  if (options.padding !== undefined) return viewOf({ ...options, bounds }, projection, size);

  const side = Math.min(size.width, size.height);
  const roughly = viewOf({ ...options, bounds, padding: MIN_PADDING * side }, projection, size);
  const reach = Math.max(0, ...data.map((layer) => drawing?.reachOf(layer, roughly.zoom).seenPx ?? 0));
  // Data that goes right round the world fills the image from side to side, and has no ends to leave room for.
  const goesRound = projection.period !== undefined && bounds[2] - bounds[0] >= 359;
  return viewOf({ ...options, bounds, padding: goesRound ? 0 : Math.min(Math.max(reach + 2, MIN_PADDING * side), MAX_PADDING * side) }, projection, size);
}

function boundsOf(layers: readonly Layer[], { space }: Projection): Bounds | undefined {
  function* extents(): Iterable<Bounds> {
    for (const source of new Set(layers.map((layer) => layer.source))) yield* source.extents();
  }
  return tightestBounds(extents(), space);
}

function withoutUndefined(options: ViewOptions): ViewOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
