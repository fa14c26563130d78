// A loader is not asked for the view itself, but for the large squares of the map that the view
// touches, called "blocks". So the tiles, labels and pans of one area share a request, and they
// agree with each other even if the loader limits how much it gives.

import type { Bounds } from '../../../features/bounds.js';
import { type Box, growBox } from '../../geometry/box.js';
import { clamp } from '../../geometry/clamp.js';
import { MERCATOR, WORLD_SIZE } from '../../geometry/mercator.js';
import type { Projection } from '../../geometry/projection.js';
import type { View } from '../../geometry/view.js';
import { wholeZoom } from '../../geometry/zoom.js';
import type { TileId } from '../tiles/tile-id.js';

/** A block's side at a whole zoom, unless the margin is so wide that it needs a larger one. */
const BLOCK_PX = 1024;
/** Near a pole, a small view of a curved projection covers many blocks. It gets larger ones. */
const MAX_BLOCKS_IN_CURVED_VIEW = 16;
/** A view that reaches no more than this share of a block into it does not need it. */
const EDGE_TOLERANCE = 1e-6;
const WORLD_BOUNDS: Bounds = [-180, -90, 180, 90];

/** The blocks of one whole zoom. On the Earth they are numbered like Web Mercator tiles. */
export class BlockGrid {
  /** It is the same for two grids only if their requests are. */
  readonly key: string;
  /** The zoom that the loader is told. */
  readonly zoom: number;
  private readonly isOnEarth: boolean;
  private readonly projection: Projection;
  private readonly level: number;

  /** Each request takes in a margin around its block, since features there may draw into it. */
  constructor(
    view: View,
    private readonly marginPx: number,
  ) {
    this.isOnEarth = view.projection.space === 'lonlat';
    this.projection = this.isOnEarth ? MERCATOR : view.projection;

    const lowest = this.isOnEarth ? 0 : -Infinity;
    const sidePx = Math.max(BLOCK_PX, 2 * marginPx);
    this.zoom = Math.max(lowest, wholeZoom(view.zoom));
    this.level = Math.max(lowest, this.zoom - Math.ceil(Math.log2(sidePx / WORLD_SIZE)));
    this.key = `${view.projection.space} ${this.zoom} ${marginPx}`;
  }

  /** The blocks that a view needs, row by row. */
  blocksIn(view: View): TileId[] {
    if (!this.isOnEarth) return listBlocks(rangeOf(view.worldBox(), this.level), this.level);
    if (view.projection.isCurved) return this.blocksInCurvedView(view);

    // A margin stops at the antimeridian. So a view near that needs a block on the other side too,
    // which is the nearest one in the next copy of the world.
    const blocks = view.copiesShowing(WORLD_BOUNDS, this.marginPx).flatMap((copy) => {
      const range = rangeOf(copy.worldBox(), this.level);
      return listBlocks(keepOnMap(range, this.level), this.level);
    });
    return sortWithoutRepeats(blocks);
  }

  /** The bounds to ask for. */
  boundsOf({ z, x, y }: TileId): Bounds {
    const side = WORLD_SIZE / 2 ** z;
    const box = { left: x * side, top: y * side, right: (x + 1) * side, bottom: (y + 1) * side };
    const grownBox = growBox(box, this.marginPx / 2 ** this.zoom);
    const [west, south, east, north] = this.projection.boundsFromWorld(grownBox);

    if (!this.isOnEarth) return [west, south, east, north];
    return [Math.max(-180, west), south, Math.min(180, east), north];
  }

  private blocksInCurvedView(view: View): TileId[] {
    const bounds = view.bounds(this.marginPx);
    const showsEarth = bounds[1] <= bounds[3] && Number.isFinite(bounds[0] + bounds[2]);
    if (!showsEarth) return [];

    const box = MERCATOR.boundsToWorld(bounds);
    for (let level = this.level; ; level--) {
      const { left, right } = rangeOf(box, level);
      const { top, bottom } = keepOnMap(rangeOf(box, level), level);
      const count = (right - left + 1) * (bottom - top + 1);
      if (count > MAX_BLOCKS_IN_CURVED_VIEW && level > 0) continue;

      const across = 2 ** level;
      const blocks = listBlocks({ left, top, right, bottom }, level);
      const wrapped = blocks.map((id) => ({ ...id, x: id.x - across * Math.floor(id.x / across) }));
      return sortWithoutRepeats(wrapped);
    }
  }
}

/** The first and last columns and rows that a box of world units touches. */
function rangeOf(box: Box, level: number): Box {
  const side = WORLD_SIZE / 2 ** level;
  const left = Math.floor(box.left / side + EDGE_TOLERANCE);
  const top = Math.floor(box.top / side + EDGE_TOLERANCE);
  // Picking asks for a box with no area.
  const right = Math.max(left, Math.floor(box.right / side - EDGE_TOLERANCE));
  const bottom = Math.max(top, Math.floor(box.bottom / side - EDGE_TOLERANCE));
  return { left, top, right, bottom };
}

function keepOnMap({ left, top, right, bottom }: Box, level: number): Box {
  const keep = (index: number): number => clamp(index, 0, 2 ** level - 1);
  return { left: keep(left), top: keep(top), right: keep(right), bottom: keep(bottom) };
}

function listBlocks({ left, top, right, bottom }: Box, z: number): TileId[] {
  const blocks: TileId[] = [];
  for (let y = top; y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      blocks.push({ z, x, y });
    }
  }
  return blocks;
}

function sortWithoutRepeats(blocks: readonly TileId[]): TileId[] {
  const distinct = new Map(blocks.map((id) => [`${id.x} ${id.y}`, id]));
  return [...distinct.values()].sort((a, b) => a.y - b.y || a.x - b.x);
}
