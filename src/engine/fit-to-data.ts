import type { Space } from '../../features/position.js';
import type { Bounds } from '../../features/bounds.js';
import { type ImageSize, createView } from '../geometry/create-view.js';
import type { ViewOptions } from '../geometry/view-options.js';
import { type Box, boxAround, cornersOf } from '../geometry/box.js';
import type { Projection } from '../geometry/projection.js';
import { tightestBounds } from '../geometry/tightest-bounds.js';
import type { View } from '../geometry/view.js';
import type { DrawPass } from './draw-pass.js';
import type { Layer } from './layer.js';
import type { Scene } from './scene.js';
import { measureLayerReach } from './stages/measure-reach.js';

/** The usual room around the data, as a share of the image's shorter side. */
const MIN_PADDING_SHARE = 0.05;
/** Large symbols get more room, up to this share. */
const MAX_PADDING_SHARE = 0.2;
/** The gap between the outermost symbol and the image's edge. */
const SYMBOL_CLEARANCE_PX = 2;
/** In a curved projection, up to this many features are projected one by one to find their box. */
const MAX_FEATURES_TO_PROJECT = 5000;
/** Data that spans more degrees than these is shown on a map of the whole world. */
const WORLDWIDE_SPAN = { longitude: 300, latitude: 100 };
const WORLD_BOUNDS: Bounds = [-180, -90, 180, 90];

/** The image to fit data in. */
export interface FitTarget {
  readonly projection: Projection;
  readonly size: ImageSize;
  /**
   * Used to measure symbols, so that none is cut at the edge. By default they get no extra room.
   */
  readonly pass?: DrawPass;
  /** The part of the image that no title or legend covers. Default all of it. */
  readonly clear?: Box;
}

/** What the view is to show. */
export interface FitRequest {
  /** The parts of the view that are settled, such as its bearing. */
  readonly options: ViewOptions;
  /** Whether to ignore the data, and fit all that the projection can show. */
  readonly showsWholeProjection: boolean;
}

/** Whether so many degrees of longitude go all, or very nearly all, the way round. */
export function spansWorld(degrees: number): boolean {
  return degrees >= 359;
}

/** The bounds of a scene's layers other than basemaps, if they have any features. */
export function dataBounds(scene: Scene, space: Space): Bounds | undefined {
  return boundsOfLayers(dataLayers(scene), space);
}

/** A view that shows all of a scene's data, or all of its basemap if it has no data. */
export function fitToData(scene: Scene, request: FitRequest, target: FitTarget): View {
  const { size, clear } = target;
  if (!clear || request.options.center) return fitToWholeImage(scene, request, target);

  // Fit to an image as large as the clear part, and then extend that view to the real image.
  const { left, top, right, bottom } = clear;
  const clearSize = { width: right - left, height: bottom - top, pixelRatio: size.pixelRatio };
  const fitted = fitToWholeImage(scene, request, { ...target, size: clearSize });
  return fitted.crop({
    left: -left,
    top: -top,
    right: size.width - left,
    bottom: size.height - top,
  });
}

function fitToWholeImage(scene: Scene, request: FitRequest, target: FitTarget): View {
  const { options, showsWholeProjection } = request;
  const { projection, size } = target;
  const { defaultBox: home, space } = projection;
  const bounds = showsWholeProjection
    ? undefined
    : (dataBounds(scene, space) ?? boundsOfLayers(scene.layers, space));

  let worldBox: Box;
  if (home) {
    const dataBox = bounds && curvedBoxOf(dataLayers(scene), bounds, projection);
    worldBox = dataBox ?? home;
  } else if (bounds) {
    worldBox = projection.boundsToWorld(bounds);
  } else {
    // There is nothing to fit to.
    const fallback = space === 'plane' ? undefined : WORLD_BOUNDS;
    return createView({ ...options, bounds: fallback }, projection, size);
  }
  if (options.padding !== undefined) return createView(options, projection, size, worldBox);

  const symbolPadding = paddingForSymbols(scene, options, worldBox, target);
  // Data that goes round the world fills the image from side to side, and has no ends to pad.
  const repeats = projection.period !== undefined;
  const goesRound = repeats && bounds !== undefined && spansWorld(bounds[2] - bounds[0]);
  return createView(
    { ...options, padding: goesRound ? 0 : symbolPadding },
    projection,
    size,
    worldBox,
  );
}

/** Padding in CSS pixels that keeps the symbols at the edge of the data inside the image. */
function paddingForSymbols(
  scene: Scene,
  options: ViewOptions,
  worldBox: Box,
  { projection, size, pass }: FitTarget,
): number {
  const shorterSide = Math.min(size.width, size.height);
  const minPaddingPx = MIN_PADDING_SHARE * shorterSide;
  const maxPaddingPx = MAX_PADDING_SHARE * shorterSide;

  // A symbol's size may depend on the zoom, which depends on the padding. A trial fit is near
  // enough.
  const trial = createView({ ...options, padding: minPaddingPx }, projection, size, worldBox);
  let reachPx = 0;
  if (pass) {
    for (const layer of dataLayers(scene)) {
      reachPx = Math.max(reachPx, measureLayerReach(pass, layer, trial).measuredPx);
    }
  }
  return Math.min(Math.max(reachPx + SYMBOL_CLEARANCE_PX, minPaddingPx), maxPaddingPx);
}

/** A scene's layers other than basemaps. */
export function dataLayers({ layers }: Scene): Layer[] {
  return layers.filter((layer) => layer.options.role !== 'basemap');
}

function boundsOfLayers(layers: readonly Layer[], space: Space): Bounds | undefined {
  const sources = new Set(layers.map((layer) => layer.source));
  function* allExtents(): Iterable<Bounds> {
    for (const source of sources) {
      yield* source.extents();
    }
  }
  return tightestBounds(allExtents(), space);
}

/**
 * The box around some layers in a curved projection, in world units. Features are projected one by
 * one, since the bounds of them all would bend into a much larger box than they take up. Gives
 * `undefined` if the data is worldwide, or if the projection hides all of it.
 */
function curvedBoxOf(
  layers: readonly Layer[],
  bounds: Bounds,
  projection: Projection,
): Box | undefined {
  const [west, south, east, north] = bounds;
  const isWorldwide =
    east - west > WORLDWIDE_SPAN.longitude && north - south > WORLDWIDE_SPAN.latitude;
  if (isWorldwide) return undefined;

  const features = layers.flatMap(({ source }) => source.known);
  const projectsEach = features.length > 0 && features.length <= MAX_FEATURES_TO_PROJECT;
  const extents = projectsEach ? features.map((feature) => feature.bounds()) : [bounds];

  const boxes = extents.map((extent) =>
    projection.boundsToWorld(limitWestEdge(extent, east - 360)),
  );
  // A hidden extent has a box that is inside out.
  const shownBoxes = boxes.filter(({ left, right }) => left <= right);
  return shownBoxes.length > 0 ? boxAround(shownBoxes.flatMap(cornersOf)) : undefined;
}

/** Keeps an extent that is wider than a hemisphere from starting west of a longitude. */
function limitWestEdge(extent: Bounds, minLongitude: number): Bounds {
  const [west, south, east, north] = extent;
  if (east - west > 180) return [Math.max(west, minLongitude), south, east, north];
  return extent;
}
