import type { Space } from '../../features/geometry.js';
import type { Bounds, Position } from '../../features/position.js';
import { type Box, MM_PER_PX } from './pixel.js';
import { OFF_MAP, type Projection } from './projection.js';
import { metresPerUnit } from './scale-bar.js';
import { Transform } from './transform.js';
import { View } from './view.js';

/** Where to look: `center` and `zoom`, or `bounds`. What is left out comes from the scene's own view, or from a fit to its data. */
export interface ViewOptions {
  center?: Position;
  /** In Web Mercator, the world is 512 × 2^zoom pixels wide. On a plane, a unit is 2^zoom pixels. */
  zoom?: number;
  /** The compass direction that is up, in degrees. Default 0. */
  bearing?: number;
  /** A box to fit in the image. */
  bounds?: Bounds;
  /** CSS pixels to keep clear around what is fitted. Default 0 around `bounds`, and a little around data. */
  padding?: number;
  /** In place of `zoom`: 25000 for 1:25,000 at the middle, when a CSS pixel prints as 1/96 inch. A plane's unit counts as a metre. */
  mapScale?: number;
  /** A name, an EPSG code, a PROJ string or WKT. Default `'mercator'`, or `'plane'` if the scene's features are on a plane. */
  projection?:
    | 'mercator'
    | 'equal-earth'
    | 'natural-earth'
    | 'equirectangular'
    | 'orthographic'
    | 'albers-usa'
    | 'polar-north'
    | 'polar-south'
    | 'plane'
    | (string & {});
}

export interface ImageSize {
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
}

/** The view that was asked for cannot be shown. */
export class ViewError extends RangeError {
  override readonly name: string = 'ViewError';
}

const ZOOM_RANGE = { lonlat: [-8, 30], plane: [-60, 60] } as const;
/** The closest that a fit goes, and the zoom for data that has no extent at all. */
const FIT_ZOOM = { lonlat: { closest: 22, point: 14 }, plane: { closest: 40, point: 0 } } as const;

const METRES_PER_PX = MM_PER_PX / 1000;

export function checkViewOptions(
  { center, zoom, bearing, bounds, padding, mapScale, projection: _, ...others }: ViewOptions,
  space: Space,
): void {
  const [unknown] = Object.keys(others);
  if (unknown)
    throw new ViewError(
      `a view has no "${unknown}"; it has center, zoom, mapScale, bearing, bounds, padding and projection`,
    );
  const areNumbers = (values: readonly number[]): boolean =>
    Array.isArray(values) && values.every(Number.isFinite);
  const isLatitude = (y: number): boolean => space === 'plane' || Math.abs(y) <= 90;
  const [minZoom, maxZoom] = ZOOM_RANGE[space];
  if (bounds && (center || zoom !== undefined))
    throw new ViewError('a view takes either bounds, or a center and zoom, not both');
  if (mapScale !== undefined && (zoom !== undefined || !(mapScale > 0 && mapScale < Infinity)))
    throw new ViewError("a view's mapScale must be a number above 0, in place of a zoom");
  if (center && !(areNumbers(center) && center.length >= 2))
    throw new ViewError(`the view's center must be two numbers, not ${String(center)}`);
  if (center && !isLatitude(center[1]))
    throw new ViewError(
      `the view's center has latitude ${center[1]}, which is out of range; longitude comes first`,
    );
  if (zoom !== undefined && !(zoom >= minZoom && zoom <= maxZoom))
    throw new ViewError(`the view's zoom must be from ${minZoom} to ${maxZoom}, not ${zoom}`);
  if (bearing !== undefined && !Number.isFinite(bearing))
    throw new ViewError(`the view's bearing must be a number of degrees, not ${bearing}`);
  if (padding !== undefined && !(padding >= 0 && padding < Infinity))
    throw new ViewError(`the view's padding must be a number of pixels from 0 up, not ${padding}`);
  if (!bounds) return;
  const [west, south, east, north] = bounds;
  if (!(
    areNumbers(bounds) &&
    bounds.length === 4 &&
    south <= north &&
    isLatitude(south) &&
    isLatitude(north) &&
    (west <= east || space === 'lonlat')
  )) {
    throw new ViewError(
      `the view's bounds must be west, south, east, north, in that order, not ${String(bounds)}`,
    );
  }
}

/** The view that has `center` and `zoom` where they are given, and otherwise shows all of `bounds`, or of a box on the sheet. */
export function viewOf(
  options: ViewOptions,
  projection: Projection,
  { width, height, pixelRatio }: ImageSize,
  box: Box = projection.boxOf(options.bounds ?? [0, 0, 0, 0]),
): View {
  const { center, mapScale, bearing = 0, padding = 0 } = options;
  const middle = center
    ? projection.toSheet(center[0], center[1])
    : { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
  if (middle === OFF_MAP || Number.isNaN(middle.x))
    throw new ViewError(
      `the view's ${center ? 'center is' : 'bounds are'} not on the map in this projection`,
    );
  let zoom =
    mapScale === undefined
      ? options.zoom
      : Math.log2(metresPerUnit(projection, middle) / (mapScale * METRES_PER_PX));
  if (Number.isNaN(zoom))
    throw new ViewError('a scale needs the middle of the view to be on the map');
  if (mapScale !== undefined) checkViewOptions({ zoom }, projection.space);
  if (zoom === undefined) {
    if (2 * padding >= Math.min(width, height))
      throw new ViewError(
        `a padding of ${padding} px leaves no room in a ${width}×${height} image`,
      );
    // Seen from a given centre, it is the nearest copy of the world that has to fit.
    const { period } = projection;
    const shift = period
      ? period * Math.round((middle.x - (box.left + box.right) / 2) / period)
      : 0;
    const turned = Transform.placing({ x: 0, y: 0 }, -bearing)
      .after(new Transform(1, 0, shift - middle.x, -middle.y))
      .applyToBox(box);
    const fit = Math.min(
      (width / 2 - padding) / Math.max(-turned.left, turned.right, 0),
      (height / 2 - padding) / Math.max(-turned.top, turned.bottom, 0),
    );
    const { closest, point } = FIT_ZOOM[projection.space];
    zoom = Number.isFinite(fit) ? Math.min(closest, Math.log2(fit)) : point;
  }
  return View.centredOn(middle, { projection, width, height, pixelRatio, zoom, bearing });
}
