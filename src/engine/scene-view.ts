// Works out the projection and the view of an image from three things, in this order: the options
// that the caller gives, the scene's own view, and a fit to the data.

import type { Space, Position } from '../../features/position.js';
import type { Bounds } from '../../features/bounds.js';
import { createView } from '../geometry/create-view.js';
import { checkViewOptions, type ViewOptions } from '../geometry/view-options.js';
import type { Projection } from '../geometry/projection.js';
import type { View } from '../geometry/view.js';
import { loadProjection } from '../projections/load-projection.js';
import { dataBounds, fitToData, type FitTarget, spansWorld } from './fit-to-data.js';
import type { Scene } from './scene.js';

/**
 * The projection that the caller asks for, or else the scene's, or else one that suits the data.
 */
export function sceneProjection(scene: Scene, requested: ViewOptions = {}): Promise<Projection> {
  const options = mergeViewOptions(scene, requested);
  const hasPlaneData = scene.layers.some(({ source }) => source.space === 'plane');
  const space: Space = hasPlaneData || options.projection === 'plane' ? 'plane' : 'lonlat';
  checkViewOptions(options, space);

  const defaultName = hasPlaneData ? 'plane' : 'mercator';
  return loadProjection(options.projection ?? defaultName, () => centreToFace(scene, options));
}

/** The position that a globe faces: the view's centre, or else the middle of the data. */
export function centreToFace(scene: Scene, options: ViewOptions): Position {
  if (options.center) return options.center;

  const bounds: Bounds = options.bounds ?? dataBounds(scene, 'lonlat') ?? [0, 0, 0, 0];
  const [west, south, east, north] = bounds;
  const crossesAntimeridian = east < west;
  const span = crossesAntimeridian ? east + 360 - west : east - west;
  const longitude = spansWorld(span) ? 0 : west + span / 2;
  return [longitude, (south + north) / 2];
}

/** The view that the caller asks for. What that leaves open comes from the scene. */
export function sceneView(scene: Scene, requested: ViewOptions = {}, target: FitTarget): View {
  const { projection, size } = target;
  const options = mergeViewOptions(scene, requested);
  checkViewOptions(options, projection.space);

  // A scene's own bounds of the whole world leave out the poles, which suits only Web Mercator.
  // Other projections show all that they can instead.
  const sceneBounds = requested.bounds === undefined ? options.bounds : undefined;
  const showsWholeProjection =
    projection.isCurved && sceneBounds !== undefined && spansWorld(sceneBounds[2] - sceneBounds[0]);

  const isFullySpecified = options.bounds || (options.center && hasZoom(options));
  if (isFullySpecified && !showsWholeProjection) return createView(options, projection, size);
  return fitToData(scene, { options, showsWholeProjection }, target);
}

/** The caller's options on top of the scene's, less those of the scene's that they contradict. */
function mergeViewOptions(scene: Scene, requested: ViewOptions): ViewOptions {
  const definedEntries = Object.entries(requested).filter(([, value]) => value !== undefined);
  const overrides = Object.fromEntries(definedEntries) as ViewOptions;

  let defaults = scene.view ?? {};
  // A view has either bounds or a centre and a zoom, so the two kinds are never mixed.
  const overridesCamera = overrides.center !== undefined || hasZoom(overrides);
  if (overrides.bounds !== undefined || (defaults.bounds !== undefined && overridesCamera)) {
    defaults = { projection: defaults.projection };
  }
  if (hasZoom(overrides)) defaults = { ...defaults, zoom: undefined, mapScale: undefined };
  return { ...defaults, ...overrides };
}

function hasZoom({ zoom, mapScale }: ViewOptions): boolean {
  return (zoom ?? mapScale) !== undefined;
}
