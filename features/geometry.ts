import { hasLongEdge, unwrapPart } from './antimeridian.js';
import { type Bounds, boundsOfPairs, joinBounds, type Position } from './position.js';
import { positionInTile, type TileOrigin } from './tile-grid.js';

/** What coordinates mean: degrees on the Earth, or units on a plane with y pointing up. */
export type Space = 'lonlat' | 'plane';

/** What a geometry's parts are. */
export type Topology = 'points' | 'lines' | 'rings';

/** Rounding in other tools leaves latitudes such as 90.00000001. */
const MAX_LATITUDE = 90.001;
/** Longitudes may run on round the Earth, but not so far that they are plainly something else. */
const MAX_LONGITUDE = 3600;
const ONE_POINT: readonly number[] = Object.freeze([0, 2]);

/** A feature's coordinates, packed flat. It never changes. */
export class Geometry {
  /** @internal */
  constructor(
    /** @internal */ readonly topology: Topology,
    /** What the coordinates mean. */
    readonly space: Space,
    /** @internal x, y pairs. Geometries may share one array. A lone point has a plain one, which takes a third of the memory. */
    readonly coordinates: ArrayLike<number>,
    /** @internal Part `i` is `coordinates` from `offsets[i]` up to `offsets[i + 1]`. Points make one part. */
    readonly offsets: readonly number[],
    /** @internal The parts that are outer rings; the rest are holes in the one before. Left out, only the first is. */
    readonly outerRings?: readonly number[],
    /** @internal What followed x and y in each position, if anything did in any. */
    readonly extras?: readonly (readonly number[])[],
    /** @internal Set if the coordinates are steps of a tile's grid. Its rings are then closed, and wound as in a vector tile. */
    readonly tile?: TileOrigin,
  ) {}

  /** @internal Checks and packs nested positions. */
  static pack(
    topology: Topology,
    space: Space,
    parts: readonly (readonly Position[])[],
    outerRings?: number[],
  ): Geometry {
    let count = 0;
    for (const part of parts) count += listOf(part, 'positions').length;
    if (count === 0) throw new RangeError('the geometry is empty');

    const coordinates = count === 1 ? [NaN, NaN] : new Float64Array(2 * count);
    const offsets = [0];
    let hasExtras = false;
    let at = 0;
    for (const part of parts) {
      for (const position of part) {
        checkPosition(position, space);
        coordinates[at++] = position[0];
        coordinates[at++] = position[1];
        hasExtras ||= position.length > 2;
      }
      offsets.push(at);
    }
    const extras = hasExtras
      ? parts.flatMap((part) => part.map((position) => position.slice(2)))
      : undefined;
    return new Geometry(
      topology,
      space,
      coordinates,
      count === 1 && parts.length === 1 ? ONE_POINT : offsets,
      outerRings,
      extras,
    );
  }

  /** The positions of each line or ring, or one list of all the points. */
  parts(): Position[][] {
    const { coordinates, offsets, extras, tile } = this;
    return offsets.slice(1).map((end, part) => {
      const positions: Position[] = [];
      for (let i = offsets[part]; i < end; i += 2) {
        positions.push(
          tile
            ? positionInTile(tile.grid, coordinates[i], coordinates[i + 1])
            : [coordinates[i], coordinates[i + 1], ...(extras?.[i / 2] ?? [])],
        );
      }
      return positions;
    });
  }

  /** @internal Whether any edge could be one that crosses the antimeridian. */
  mayWrap(): boolean {
    if (this.space !== 'lonlat' || this.tile || this.topology === 'points') return false;
    for (let part = 0; part < this.offsets.length - 1; part++)
      if (hasLongEdge(this, part)) return true;
    return false;
  }

  /** The box around the geometry. */
  bounds(): Bounds {
    const { coordinates, offsets } = this;
    if (this.tile) return boundsOfPairs(this.parts().flat(2));
    const stored = boundsOfPairs(coordinates, offsets[0], offsets[offsets.length - 1]);
    return stored[2] - stored[0] > 180 && this.mayWrap()
      ? this.partBounds().reduce(joinBounds)
      : stored;
  }

  /** @internal The box around each line or ring. */
  partBounds(): Bounds[] {
    const { coordinates, offsets, space } = this;
    return offsets
      .slice(1)
      .map((end, part) =>
        space === 'lonlat' && hasLongEdge(this, part)
          ? boundsOfPairs(unwrapPart(this, part))
          : boundsOfPairs(coordinates, offsets[part], end),
      );
  }
}

/** Gives back `value` if it is an array, and else says what was expected. */
export function listOf<T>(value: readonly T[], what: string): readonly T[] {
  if (!Array.isArray(value)) throw new TypeError(`expected a list of ${what}, not ${show(value)}`);
  return value as readonly T[];
}

/** How many arrays deep the first number is: 1 for a position, 2 for a line. */
export function nestingOf(value: unknown): number {
  if (!Array.isArray(value)) return 0;
  const inner: unknown = Array.isArray(value[0])
    ? value.find((item) => Array.isArray(item) && item.length > 0)
    : undefined;
  return inner === undefined ? (Array.isArray(value[0]) ? 2 : 1) : 1 + nestingOf(inner);
}

/** A position is not on the Earth. */
export class PositionError extends RangeError {
  constructor(
    readonly likely: 'swapped' | 'projected',
    message: string,
  ) {
    super(message);
  }
}

export function checkPosition(position: Position, space: Space): void {
  if (!Array.isArray(position) || !Number.isFinite(position[0]) || !Number.isFinite(position[1])) {
    throw new TypeError(`a position needs two finite numbers, not ${show(position)}`);
  }
  if (space === 'plane') return;
  const lon = position[0] as number;
  const lat = position[1] as number;
  if (Math.abs(lat) <= MAX_LATITUDE && Math.abs(lon) <= MAX_LONGITUDE) return;
  if (Math.abs(lon) <= 90 && Math.abs(lat) <= 180)
    throw new PositionError(
      'swapped',
      `latitude ${lat} is out of range; are longitude and latitude swapped?`,
    );
  throw new PositionError(
    'projected',
    `[${lon}, ${lat}] is not a longitude and latitude; is the data projected, or on a plane?`,
  );
}

function show(value: unknown, depth = 0): string {
  if (!Array.isArray(value))
    return typeof value === 'string'
      ? JSON.stringify(value.slice(0, 24))
      : typeof value === 'object' && value
        ? 'an object'
        : `${(value as number | undefined) ?? 'nothing'}`;
  if (depth > 1) return '[…]';
  return `[${value
    .slice(0, 3)
    .map((item) => show(item, depth + 1))
    .join(', ')}${value.length > 3 ? ', …' : ''}]`;
}
