import type { Space, Position } from '../../features/position.js';
import type { Bounds } from '../../features/bounds.js';
import { ViewError } from './view-error.js';

/**
 * Where to look: either `center` and `zoom`, or `bounds`. What is left out comes from the scene's
 * own view, or else from a fit to its data.
 */
export interface ViewOptions {
  /**
   * The position in the middle of the image: longitude and latitude in degrees, or x and y on a
   * plane. Default: the middle of what is fitted.
   */
  center?: Position;
  /**
   * In Web Mercator, the world is 512 × 2^zoom CSS pixels wide. On a plane, a unit is 2^zoom CSS
   * pixels. Default: the closest zoom that shows all of what is fitted.
   */
  zoom?: number;
  /** The compass direction that is up, in degrees clockwise from north. Default 0. */
  bearing?: number;
  /** A box to fit in the image: west, south, east and north, in degrees or a plane's units. */
  bounds?: Bounds;
  /**
   * CSS pixels to keep clear around what is fitted. Default 0 around `bounds`, and a small margin
   * around the scene's data.
   */
  padding?: number;
  /**
   * A print scale, in place of `zoom`: 25000 means 1:25,000 in the middle of the image, when a CSS
   * pixel prints as 1/96 inch. A plane's unit counts as a metre.
   */
  mapScale?: number;
  /**
   * A projection's name, an EPSG code, a PROJ string or WKT. Default `'mercator'`, or `'plane'` if
   * the scene's features are on a plane.
   */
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

const OPTION_NAMES: readonly string[] = [
  'center',
  'zoom',
  'mapScale',
  'bearing',
  'bounds',
  'padding',
  'projection',
] satisfies (keyof ViewOptions)[];

const ZOOM_LIMITS = {
  lonlat: { min: -8, max: 30 },
  plane: { min: -60, max: 60 },
} as const;

/**
 * Throws a `ViewError` for the first mistake in a view's options. They may come from JSON or the
 * command line, so their types are not trusted. The projection is checked when it is loaded.
 */
export function checkViewOptions(options: ViewOptions, space: Space): void {
  const { center, zoom, bearing, bounds, padding, mapScale } = options;
  checkOptionNames(options);
  if (bounds && (center || zoom !== undefined)) {
    throw new ViewError('a view takes either bounds, or a center and zoom, not both');
  }

  if (mapScale !== undefined) checkMapScale(mapScale, zoom);
  if (center) checkCenter(center, space);
  if (zoom !== undefined) checkZoom(zoom, space);
  if (bearing !== undefined) checkBearing(bearing);
  if (padding !== undefined) checkPadding(padding);
  if (bounds) checkBounds(bounds, space);
}

function checkOptionNames(options: ViewOptions): void {
  const unknownName = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknownName) {
    throw new ViewError(
      `a view has no "${unknownName}"; ` +
        'it has center, zoom, mapScale, bearing, bounds, padding and projection',
    );
  }
}

function checkMapScale(mapScale: number, zoom: number | undefined): void {
  const isPositive = mapScale > 0 && mapScale < Infinity;
  if (zoom !== undefined || !isPositive) {
    throw new ViewError("a view's mapScale must be a number above 0, in place of a zoom");
  }
}

function checkCenter(center: Position, space: Space): void {
  if (!isListOfNumbers(center) || center.length < 2) {
    throw new ViewError(`the view's center must be two numbers, not ${String(center)}`);
  }
  const lat = center[1];
  if (!isValidY(lat, space)) {
    throw new ViewError(
      `the view's center has latitude ${lat}, which is out of range; longitude comes first`,
    );
  }
}

function checkZoom(zoom: number, space: Space): void {
  const { min, max } = ZOOM_LIMITS[space];
  const isInRange = zoom >= min && zoom <= max;
  if (!isInRange) throw new ViewError(`the view's zoom must be from ${min} to ${max}, not ${zoom}`);
}

function checkBearing(bearing: number): void {
  if (!Number.isFinite(bearing)) {
    throw new ViewError(`the view's bearing must be a number of degrees, not ${bearing}`);
  }
}

function checkPadding(padding: number): void {
  const isInRange = padding >= 0 && padding < Infinity;
  if (!isInRange) {
    throw new ViewError(`the view's padding must be a number of pixels from 0 up, not ${padding}`);
  }
}

function checkBounds(bounds: Bounds, space: Space): void {
  if (!areValidBounds(bounds, space)) {
    throw new ViewError(
      `the view's bounds must be west, south, east, north, in that order, not ${String(bounds)}`,
    );
  }
}

function areValidBounds(bounds: Bounds, space: Space): boolean {
  const [west, south, east, north] = bounds;
  if (!isListOfNumbers(bounds) || bounds.length !== 4) return false;
  if (!isValidY(south, space) || !isValidY(north, space) || south > north) return false;
  // On the Earth, an east that is less than the west means a box across the antimeridian.
  return west <= east || space === 'lonlat';
}

function isListOfNumbers(values: readonly number[]): boolean {
  return Array.isArray(values) && values.every(Number.isFinite);
}

/** On the Earth, y is a latitude. On a plane, it may be anything. */
function isValidY(y: number, space: Space): boolean {
  return space === 'plane' || Math.abs(y) <= 90;
}
