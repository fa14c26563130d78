import type { Bounds, Position } from '../../features/position.js';
import { checkViewOptions, type ImageSize, viewOf, type ViewOptions } from '../geometry/camera.js';
import { type Box, boxAround, cornersOf } from '../geometry/pixel.js';
import type { Projection } from '../geometry/projection.js';
import { tightestBounds } from '../geometry/tightest-bounds.js';
import type { View } from '../geometry/view.js';
import { loadProjection } from '../projections/load-projection.js';
import type { Drawing } from './drawing.js';
import type { Layer } from './layer.js';
import type { Scene } from './scene.js';

/** The room left around data, as a share of the image's shorter side: at least, and at most when its symbols need more. */
const MIN_PADDING = 0.05;
const MAX_PADDING = 0.2;
/** A fit in a curved projection measures so many features one by one. */
const MAX_MEASURED = 5000;

export interface Fitting {
  readonly projection: Projection;
  readonly size: ImageSize;
  /** For how far symbols reach. */
  readonly drawing?: Drawing;
  /** The part of the image to fit data in. Default all. */
  readonly clear?: Box;
}

/** The projection that is asked for, or else the scene's. A globe faces the view's centre, or else the data. */
export function sceneProjection(scene: Scene, asked: ViewOptions = {}): Promise<Projection> {
  const options = optionsOf(scene, asked);
  checkViewOptions(
    options,
    options.projection === 'plane' || scene.layers.some(({ source }) => source.space === 'plane')
      ? 'plane'
      : 'lonlat',
  );
  const middle = (): Position => {
    const [west, south, east, north] = options.bounds ??
      boundsOf(dataOf(scene), 'lonlat') ?? [0, 0, 0, 0];
    const span = east < west ? east + 360 - west : east - west;
    return options.center ?? [span >= 359 ? 0 : west + span / 2, (south + north) / 2];
  };
  return loadProjection(
    options.projection ??
      (scene.layers.some(({ source }) => source.space === 'plane') ? 'plane' : 'mercator'),
    middle,
  );
}

/** The view that is asked for. What it leaves open comes from the scene's own view, and then from a fit to the data. */
export function sceneView(scene: Scene, asked: ViewOptions = {}, fitting: Fitting): View {
  const { projection, size, drawing, clear } = fitting;
  const { home, space } = projection;
  const options = optionsOf(scene, asked);
  checkViewOptions(options, space);
  // A scene's own view of the whole world is a crop that suits only Web Mercator.
  const showsWorld =
    home !== undefined &&
    asked.bounds === undefined &&
    options.bounds !== undefined &&
    options.bounds[2] - options.bounds[0] >= 359;
  if (
    !showsWorld &&
    (options.bounds || (options.center && (options.zoom ?? options.mapScale) !== undefined))
  )
    return viewOf(options, projection, size);
  if (clear && !options.center) {
    const { left, top, right, bottom } = clear;
    const fitted = sceneView(scene, asked, {
      projection,
      drawing,
      size: { width: right - left, height: bottom - top, pixelRatio: size.pixelRatio },
    });
    return fitted.cropped({
      left: -left,
      top: -top,
      right: size.width - left,
      bottom: size.height - top,
    });
  }

  const data = dataOf(scene);
  const bounds = showsWorld ? undefined : (boundsOf(data, space) ?? boundsOf(scene.layers, space));
  if (!bounds && !home)
    return viewOf(
      { ...options, bounds: space === 'plane' ? undefined : [-180, -90, 180, 90] },
      projection,
      size,
    );
  const box = home
    ? ((bounds && sheetBoxOf(data, bounds, projection)) ?? home)
    : projection.boxOf(bounds!);
  if (options.padding !== undefined) return viewOf(options, projection, size, box);

  const side = Math.min(size.width, size.height);
  const roughly = viewOf({ ...options, padding: MIN_PADDING * side }, projection, size, box);
  const reach = Math.max(
    0,
    ...data.map((layer) => drawing?.reachOf(layer, roughly.zoom).measuredPx ?? 0),
  );
  // Data that goes right round the world fills the image from side to side, and has no ends to leave room for.
  const goesRound = projection.period !== undefined && bounds![2] - bounds![0] >= 359;
  return viewOf(
    {
      ...options,
      padding: goesRound
        ? 0
        : Math.min(Math.max(reach + 2, MIN_PADDING * side), MAX_PADDING * side),
    },
    projection,
    size,
    box,
  );
}

function optionsOf({ view: own = {} }: Scene, asked: ViewOptions): ViewOptions {
  const given = Object.fromEntries(
    Object.entries(asked).filter(([, value]) => value !== undefined),
  ) as ViewOptions;
  const hasZoom = (given.zoom ?? given.mapScale) !== undefined;
  const replacesOwn =
    given.bounds !== undefined ||
    (own.bounds !== undefined && (given.center !== undefined || hasZoom));
  return {
    ...(replacesOwn ? { projection: own.projection } : own),
    ...(hasZoom && { zoom: undefined, mapScale: undefined }),
    ...given,
  };
}

function dataOf({ layers }: Scene): Layer[] {
  return layers.filter((layer) => layer.options.role !== 'basemap');
}

function boundsOf(layers: readonly Layer[], space: Projection['space']): Bounds | undefined {
  function* extents(): Iterable<Bounds> {
    for (const source of new Set(layers.map((layer) => layer.source))) yield* source.extents();
  }
  return tightestBounds(extents(), space);
}

/** Where data lies on a curved sheet, unless it is all over the world or all hidden. Its bounds would bend into a much larger box than its features do. */
function sheetBoxOf(
  layers: readonly Layer[],
  bounds: Bounds,
  projection: Projection,
): Box | undefined {
  if (bounds[2] - bounds[0] > 300 && bounds[3] - bounds[1] > 100) return undefined;
  const features = layers.flatMap(({ source }) => source.known);
  const extents =
    features.length > 0 && features.length <= MAX_MEASURED
      ? features.map((feature) => feature.bounds())
      : [bounds];
  const boxes = extents
    .map((each) =>
      projection.boxOf(
        each[2] - each[0] > 180
          ? [Math.max(each[0], bounds[2] - 360), each[1], each[2], each[3]]
          : each,
      ),
    )
    .filter(({ left, right }) => left <= right);
  return boxes.length > 0 ? boxAround(boxes.flatMap(cornersOf)) : undefined;
}
