// Past a source's last level, MapLibre cuts each tile into the smaller tiles of the view's own
// level, called "slices" here. Labels, dashes and patterns start afresh in each tile, so they land
// where MapLibre has them only if the features are cut in the same way.

import type { TileGrid } from '../../../features/tile-grid.js';
import { Arena } from '../../geometry/arena.js';
import { type Box, boxContains, growBox } from '../../geometry/box.js';
import { clipLine, clipRing } from '../../geometry/clip.js';
import { wholeLine } from '../../geometry/polyline.js';
import { createTileFeature, type TileFeature } from './tile-features.js';
import { LINE_TYPE, POINT_TYPE } from './tile-geometry.js';
import type { TileId } from './tile-id.js';

/** MapLibre cuts no finer than this: four levels short of its deepest zoom. */
export const FINEST_SLICE_LEVEL = 18;
/** A slice keeps what is this far outside it, as a share of its side. That is 16 px of 512. */
const BUFFER_SHARE = 1 / 32;
const MIN_BUFFER_UNITS = 128;

/** A part of a tile that is a tile of a deeper level. */
export class Slice {
  readonly grid: TileGrid;
  /** The slice and its buffer, in the units of the whole tile. */
  readonly boxInParent: Box;
  /** The slice and its buffer, in its own units. */
  private readonly clipBox: Box;
  private readonly arena = new Arena();
  private readonly scale: number;
  private readonly offsetX: number;
  private readonly offsetY: number;

  constructor(parent: TileGrid, { z, x, y }: TileId) {
    const { extent } = parent;
    const scale = 2 ** (z - parent.z);
    const buffer = Math.max(MIN_BUFFER_UNITS, Math.round(extent * BUFFER_SHARE));

    this.grid = { z, x, y, extent };
    this.scale = scale;
    this.offsetX = (x - parent.x * scale) * extent;
    this.offsetY = (y - parent.y * scale) * extent;
    this.clipBox = growBox({ left: 0, top: 0, right: extent, bottom: extent }, buffer);
    this.boxInParent = {
      left: (this.clipBox.left + this.offsetX) / scale,
      top: (this.clipBox.top + this.offsetY) / scale,
      right: (this.clipBox.right + this.offsetX) / scale,
      bottom: (this.clipBox.bottom + this.offsetY) / scale,
    };
  }

  /** The part of one of the whole tile's features that is in this slice, if there is any. */
  cut(feature: TileFeature): TileFeature | undefined {
    const { coordinates, offsets, tile } = feature.geometry;
    const { type } = tile!;

    const parts: number[][] = [];
    for (let part = 0; part < offsets.length - 1; part++) {
      const pairs = this.toOwnUnits(coordinates, offsets[part], offsets[part + 1]);
      for (const piece of this.clip(pairs, type)) {
        if (piece.length > 0) parts.push(piece);
      }
    }
    if (parts.length === 0) return undefined;

    return this.createFeature(parts, feature);
  }

  private createFeature(parts: readonly number[][], whole: TileFeature): TileFeature {
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    const { array, start } = this.arena.allocate(length);
    const offsets = [start];
    let end = start;
    for (const part of parts) {
      array.set(part, end);
      end += part.length;
      offsets.push(end);
    }

    const origin = { grid: this.grid, type: whole.geometry.tile!.type };
    return createTileFeature(origin, array, offsets, whole.properties, whole.id);
  }

  private toOwnUnits(coordinates: ArrayLike<number>, start: number, end: number): number[] {
    const pairs: number[] = [];
    for (let i = start; i < end; i += 2) {
      const x = coordinates[i] * this.scale - this.offsetX;
      const y = coordinates[i + 1] * this.scale - this.offsetY;
      pairs.push(x, y);
    }
    return pairs;
  }

  private clip(pairs: number[], type: number): number[][] {
    if (type === POINT_TYPE) return [keepPointsInside(pairs, this.clipBox)];
    if (type === LINE_TYPE) {
      return clipLine(wholeLine(pairs), this.clipBox).map((line) => line.pairs);
    }
    return [clipClosedRing(pairs, this.clipBox)];
  }
}

function keepPointsInside(pairs: readonly number[], box: Box): number[] {
  const inside: number[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    if (boxContains(box, pairs[i], pairs[i + 1])) inside.push(pairs[i], pairs[i + 1]);
  }
  return inside;
}

/** Clips a ring that ends with its first vertex, and gives one that does so too. */
function clipClosedRing(ring: number[], box: Box): number[] {
  const clipped = clipRing(ring, box);
  if (clipped.length === 0) return clipped;

  const isClosed = clipped[0] === clipped.at(-2) && clipped[1] === clipped.at(-1);
  return isClosed ? clipped : clipped.concat(clipped[0], clipped[1]);
}
