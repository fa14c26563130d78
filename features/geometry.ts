import { hasLongEdge, unwrapPart } from './antimeridian.js';
import { type Bounds, boundsOfPairs, boundsWidth, joinBounds } from './bounds.js';
import { checkPosition } from './check-position.js';
import { checkList } from './nested-lists.js';
import type { Position, Space } from './position.js';
import { positionInTile, type TileOrigin } from './tile-grid.js';

/** What a geometry's parts are. */
export type Topology = 'points' | 'lines' | 'rings';

/** The positions of one line or ring, or all of a geometry's points. */
type Part = readonly Position[];

/** All geometries of a single point share this array, to save memory. */
const SINGLE_POINT_OFFSETS: readonly number[] = Object.freeze([0, 2]);

/**
 * A feature's coordinates, packed into one flat array. It is made of parts: each line or ring is a
 * part, and points make one part together. A geometry never changes.
 */
export class Geometry {
  /** @internal */
  constructor(
    /** @internal */
    readonly topology: Topology,
    /** Whether the positions are longitudes and latitudes, or lie on a plane. */
    readonly space: Space,
    /** @internal The x, y pairs of all parts. Several geometries may share one array. */
    readonly coordinates: ArrayLike<number>,
    /** @internal Part `i` is `coordinates` from index `offsets[i]` up to `offsets[i + 1]`. */
    readonly offsets: readonly number[],
    /**
     * @internal The indexes of the parts that are outer rings. Every other ring is a hole in the
     * outer ring before it. By default the first part is the only outer ring.
     */
    readonly outerRings?: readonly number[],
    /**
     * @internal For each position, the numbers that followed x and y, such as a height. It is
     * undefined if no position had any.
     */
    readonly extras?: readonly (readonly number[])[],
    /**
     * @internal The tile that the geometry came from, if its coordinates are in tile units. Its
     * rings are then closed, and wound as in a vector tile.
     */
    readonly tile?: TileOrigin,
  ) {}

  /** @internal Checks nested positions, and packs them into a geometry. */
  static pack(
    topology: Topology,
    space: Space,
    parts: readonly Part[],
    outerRings?: number[],
  ): Geometry {
    const positionCount = countPositions(parts);
    if (positionCount === 0) throw new RangeError('the geometry is empty');

    // For a single point, a plain array takes a third of the memory of a typed one.
    const coordinates = positionCount === 1 ? [NaN, NaN] : new Float64Array(2 * positionCount);
    const partOffsets = [0];
    let hasExtras = false;
    let offset = 0;
    for (const part of parts) {
      for (const position of part) {
        checkPosition(position, space);
        coordinates[offset] = position[0];
        coordinates[offset + 1] = position[1];
        offset += 2;
        if (position.length > 2) hasExtras = true;
      }
      partOffsets.push(offset);
    }

    const isSinglePoint = positionCount === 1 && parts.length === 1;
    const offsets = isSinglePoint ? SINGLE_POINT_OFFSETS : partOffsets;
    const extras = hasExtras ? collectExtras(parts) : undefined;
    return new Geometry(topology, space, coordinates, offsets, outerRings, extras);
  }

  /** @internal The number of lines or rings, or 1 for points. */
  get partCount(): number {
    return this.offsets.length - 1;
  }

  /** The positions of each line or ring, or one list of all the points. Each call makes a copy. */
  parts(): Position[][] {
    const parts: Position[][] = [];
    for (let part = 0; part < this.partCount; part++) {
      parts.push(this.unpackPart(part));
    }
    return parts;
  }

  /** The box around the geometry, in its own space. */
  bounds(): Bounds {
    const { coordinates, offsets } = this;
    if (this.tile) return boundsOfPairs(this.parts().flat(2));

    const storedBounds = boundsOfPairs(coordinates, offsets[0], offsets[this.partCount]);
    // A geometry that jumps from 179° to -179° looks as wide as the world until it is unwrapped.
    const needsUnwrapping = boundsWidth(storedBounds) > 180 && this.mayWrap();
    return needsUnwrapping ? this.partBounds().reduce(joinBounds) : storedBounds;
  }

  /** @internal The box around each line or ring, with jumps across the antimeridian undone. */
  partBounds(): Bounds[] {
    const boxes: Bounds[] = [];
    for (let part = 0; part < this.partCount; part++) {
      boxes.push(this.boundsOfPart(part));
    }
    return boxes;
  }

  /** @internal Whether any edge is long enough to be a jump across the antimeridian. */
  mayWrap(): boolean {
    if (this.space !== 'lonlat' || this.tile || this.topology === 'points') return false;

    for (let part = 0; part < this.partCount; part++) {
      if (hasLongEdge(this, part)) return true;
    }
    return false;
  }

  private boundsOfPart(part: number): Bounds {
    if (this.space === 'lonlat' && hasLongEdge(this, part)) {
      return boundsOfPairs(unwrapPart(this, part));
    }
    return boundsOfPairs(this.coordinates, this.offsets[part], this.offsets[part + 1]);
  }

  private unpackPart(part: number): Position[] {
    const { coordinates, offsets, extras, tile } = this;
    const positions: Position[] = [];
    for (let i = offsets[part]; i < offsets[part + 1]; i += 2) {
      const x = coordinates[i];
      const y = coordinates[i + 1];
      if (tile) positions.push(positionInTile(tile.grid, x, y));
      else if (extras) positions.push([x, y, ...extras[i / 2]]);
      else positions.push([x, y]);
    }
    return positions;
  }
}

/** Counts the positions of all parts, and throws if a part is not a list. */
function countPositions(parts: readonly Part[]): number {
  let count = 0;
  for (const part of parts) {
    checkList(part, 'positions');
    count += part.length;
  }
  return count;
}

/** For each position, the numbers that follow x and y. */
function collectExtras(parts: readonly Part[]): number[][] {
  return parts.flatMap((part) => part.map((position) => position.slice(2)));
}
