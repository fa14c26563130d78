// Turns a caller's view options into a `View`, working out the centre and zoom where they are
// not given.

import type { Box } from './box.js';
import { metresPerWorldUnit } from './ground-scale.js';
import type { Point } from './point.js';
import { OFF_MAP, type Projection } from './projection.js';
import { Transform } from './transform.js';
import { MM_PER_PX } from './units.js';
import { View } from './view.js';
import { ViewError } from './view-error.js';
import { checkViewOptions, type ViewOptions } from './view-options.js';

/** The size of an image in CSS pixels, and how many device pixels each of those is. */
export interface ImageSize {
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
}

/** The image that a box has to fit in, and how it looks at the map. */
interface FitTarget {
  readonly projection: Projection;
  readonly size: ImageSize;
  readonly worldCenter: Point;
  readonly bearing: number;
  readonly paddingPx: number;
}

/** A fit zooms in no further than this. */
const MAX_FIT_ZOOM = { lonlat: 22, plane: 40 } as const;
/** The zoom for a box that has no size, such as the box around one point. */
const SINGLE_POINT_ZOOM = { lonlat: 14, plane: 0 } as const;

const PAPER_METRES_PER_PX = MM_PER_PX / 1000;

/**
 * Makes the view that the options describe. Where they give no centre or no zoom, it is fitted to
 * `fitBox`, which is in world units and defaults to the options' `bounds`.
 */
export function createView(
  options: ViewOptions,
  projection: Projection,
  size: ImageSize,
  fitBox: Box = projection.boundsToWorld(options.bounds ?? [0, 0, 0, 0]),
): View {
  const { bearing = 0, padding: paddingPx = 0 } = options;
  const worldCenter = findWorldCenter(options, projection, fitBox);

  let zoom = findRequestedZoom(options, projection, worldCenter);
  if (zoom === undefined) {
    zoom = zoomToFit(fitBox, { projection, size, worldCenter, bearing, paddingPx });
  }

  const { width, height, pixelRatio } = size;
  return View.centredOn(worldCenter, { projection, width, height, pixelRatio, zoom, bearing });
}

function findWorldCenter({ center }: ViewOptions, projection: Projection, fitBox: Box): Point {
  const worldCenter = center ? projection.toWorld(center[0], center[1]) : centerOfBox(fitBox);
  if (worldCenter === OFF_MAP || Number.isNaN(worldCenter.x)) {
    const subject = center ? 'center is' : 'bounds are';
    throw new ViewError(`the view's ${subject} not on the map in this projection`);
  }
  return worldCenter;
}

function centerOfBox({ left, top, right, bottom }: Box): Point {
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

/** The zoom that the options give, directly or as a map scale, if they give one. */
function findRequestedZoom(
  options: ViewOptions,
  projection: Projection,
  worldCenter: Point,
): number | undefined {
  const { mapScale } = options;
  let { zoom } = options;
  if (mapScale !== undefined) {
    const groundMetresPerPx = mapScale * PAPER_METRES_PER_PX;
    zoom = Math.log2(metresPerWorldUnit(projection, worldCenter) / groundMetresPerPx);
  }

  if (Number.isNaN(zoom)) {
    throw new ViewError('a scale needs the middle of the view to be on the map');
  }
  if (mapScale !== undefined) checkViewOptions({ zoom }, projection.space);
  return zoom;
}

/** The closest zoom at which all of a world box shows. The centre need not be the box's own. */
function zoomToFit(box: Box, target: FitTarget): number {
  const { paddingPx } = target;
  const { width, height } = target.size;
  if (2 * paddingPx >= Math.min(width, height)) {
    throw new ViewError(
      `a padding of ${paddingPx} px leaves no room in a ${width}×${height} image`,
    );
  }

  const { left, top, right, bottom } = boxRelativeToCenter(box, target);
  const reachX = Math.max(-left, right, 0);
  const reachY = Math.max(-top, bottom, 0);
  const scale = Math.min((width / 2 - paddingPx) / reachX, (height / 2 - paddingPx) / reachY);

  const { space } = target.projection;
  if (!Number.isFinite(scale)) return SINGLE_POINT_ZOOM[space];
  return Math.min(MAX_FIT_ZOOM[space], Math.log2(scale));
}

/** Where a world box lies at zoom 0, in pixels from the centre of the rotated image. */
function boxRelativeToCenter(box: Box, { projection, worldCenter, bearing }: FitTarget): Box {
  // If the map repeats, it is the copy of the box nearest to the centre that has to fit.
  const { period } = projection;
  const distanceX = worldCenter.x - centerOfBox(box).x;
  const shiftX = period ? period * Math.round(distanceX / period) : 0;

  const toCenter = Transform.translation(shiftX - worldCenter.x, -worldCenter.y);
  return Transform.rotation(-bearing).after(toCenter).applyToBox(box);
}
