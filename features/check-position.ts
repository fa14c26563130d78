import { describeValue } from './describe-value.js';
import type { Position, Space } from './position.js';

/** The limit is a little over 90, because other tools' rounding leaves values like 90.00000001. */
const MAX_LATITUDE = 90.001;
/** Longitudes may run on round the Earth, but not so far that they are plainly something else. */
const MAX_LONGITUDE = 3600;

/** Thrown for a position whose numbers cannot be a longitude and a latitude. */
export class PositionError extends RangeError {
  constructor(
    /** The likely cause: latitude comes first, or the numbers are projected coordinates. */
    readonly likely: 'swapped' | 'projected',
    message: string,
  ) {
    super(message);
  }
}

/** Throws unless a position starts with two finite numbers that are possible in its space. */
export function checkPosition(position: Position, space: Space): void {
  if (!startsWithTwoNumbers(position)) {
    throw new TypeError(`a position needs two finite numbers, not ${describeValue(position)}`);
  }
  if (space === 'plane') return;

  const lon = position[0];
  const lat = position[1];
  if (Math.abs(lat) <= MAX_LATITUDE && Math.abs(lon) <= MAX_LONGITUDE) return;

  const isValidIfSwapped = Math.abs(lon) <= 90 && Math.abs(lat) <= 180;
  if (isValidIfSwapped) {
    throw new PositionError(
      'swapped',
      `latitude ${lat} is out of range; are longitude and latitude swapped?`,
    );
  }
  throw new PositionError(
    'projected',
    `[${lon}, ${lat}] is not a longitude and latitude; is the data projected, or on a plane?`,
  );
}

function startsWithTwoNumbers(value: unknown): boolean {
  return Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);
}
