import { largest } from '../../features/extremes.js';
import type { Space } from '../../features/position.js';
import type { Bounds } from '../../features/bounds.js';
import { clamp } from './clamp.js';

/** Bounds are wrapped across the antimeridian only if they shrink to this share of their width. */
const MAX_WRAPPED_SHARE = 0.75;
/** Bounds are not wrapped if they would still be wider than this. */
const MAX_WRAPPED_DEGREES = 240;

/** A range of longitudes that holds no data. */
interface Gap {
  readonly west: number;
  readonly east: number;
}

/**
 * Finds the bounds around a list of bounds, or undefined if all of those are empty. On the Earth,
 * the result runs on past 180° if that is much the shorter way round, as it is for Fiji.
 */
export function tightestBounds(boundsList: Iterable<Bounds>, space: Space): Bounds | undefined {
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  const coverage = new LongitudeCoverage();

  for (const bounds of boundsList) {
    // There may be bounds for each feature, and indexing is faster than destructuring.
    const itemWest = bounds[0];
    const itemEast = bounds[2];
    const hasExtent = itemWest <= itemEast;
    if (!hasExtent) continue;

    west = Math.min(west, itemWest);
    south = Math.min(south, bounds[1]);
    east = Math.max(east, itemEast);
    north = Math.max(north, bounds[3]);
    coverage.add(itemWest, itemEast);
  }
  if (west > east) return undefined;
  if (space === 'plane') return [west, south, east, north];

  return wrapIfNarrower([west, clamp(south, -90, 90), east, clamp(north, -90, 90)], coverage);
}

/** Goes round the Earth from one side of the data's widest gap to the other, if that is better. */
function wrapIfNarrower(bounds: Bounds, coverage: LongitudeCoverage): Bounds {
  const [west, south, east, north] = bounds;
  const width = east - west;
  if (width <= 180) return bounds;

  const gap = coverage.findWidestGap();
  const wrappedWidth = 360 - (gap.east - gap.west);
  if (wrappedWidth <= Math.min(MAX_WRAPPED_DEGREES, MAX_WRAPPED_SHARE * width)) {
    return [gap.east, south, gap.west + 360, north];
  }
  return width >= 360 ? [-180, south, 180, north] : bounds;
}

/**
 * Records which longitudes hold data. Ranges go into one bucket for each degree, by where they
 * start, so they need no sorting and take the same memory however many there are.
 */
class LongitudeCoverage {
  /** For each bucket, the least west and the greatest east of its ranges. */
  private readonly wests = new Float64Array(360).fill(Infinity);
  private readonly easts = new Float64Array(360).fill(-Infinity);

  add(west: number, east: number): void {
    // The shift makes the range start between -180° and 180°.
    const shift = -360 * Math.floor((west + 180) / 360);
    const bucket = Math.min(359, Math.floor(west + shift + 180));
    this.wests[bucket] = Math.min(this.wests[bucket], west + shift);
    this.easts[bucket] = Math.max(this.easts[bucket], east + shift);
  }

  /** Sweeps from west to east. If the data leaves no gap, the result has no width. */
  findWidestGap(): Gap {
    let widest: Gap = { west: 0, east: 0 };
    // The sweep starts where the easternmost range ends, one turn of the Earth earlier.
    let coveredUpTo = largest(this.easts) - 360;

    for (const [bucket, west] of this.wests.entries()) {
      const isEmpty = west === Infinity;
      if (isEmpty) continue;

      if (west - coveredUpTo > widest.east - widest.west) {
        widest = { west: coveredUpTo, east: west };
      }
      coveredUpTo = Math.max(coveredUpTo, this.easts[bucket]);
    }
    return widest;
  }
}
