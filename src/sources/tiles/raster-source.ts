import type { Bitmap } from '../../../features/bitmap.js';
import { ElevationFeature } from '../../../features/elevation-feature.js';
import { Geometry } from '../../../features/geometry.js';
import { ImageFeature } from '../../../features/image-feature.js';
import type { Bounds } from '../../../features/position.js';
import { positionInTile } from '../../../features/tile-grid.js';
import { boxAround, boxesMeet, grownBox } from '../../geometry/pixel.js';
import type { View } from '../../geometry/view.js';
import { type Batch, type Querying, Source } from '../source.js';
import type { TileId } from './archive.js';
import type { TileSet } from './tile-set.js';
import { warpedHeights, warpedImagery } from './warped-features.js';

export interface RasterTile extends TileId {
  readonly bitmap: Bitmap;
}

/** Metres for each step of red, green and blue, and what is taken off their sum. */
export type Encoding = readonly [red: number, green: number, blue: number, shift: number];

/** Slopes at a tile's edge come from its neighbours, which are loaded if they are this near to the view. */
const NEIGHBOUR_PX = 16;
const UNIT_SQUARE = Float64Array.of(0, 0, 1, 0, 1, 1, 0, 1);

/** Tiles of imagery, or with an encoding, of heights. */
export class RasterSource extends Source<ImageFeature | ElevationFeature> {
  readonly space = 'lonlat';
  readonly known = [];
  override readonly isPickable = false;
  private readonly grounds = new WeakMap<
    RasterTile,
    { neighbours: string; feature: ElevationFeature }
  >();

  constructor(
    private readonly tiles: TileSet<RasterTile>,
    private readonly encoding?: Encoding,
  ) {
    super();
  }

  extents(): Bounds[] {
    return this.tiles.info.bounds ? [this.tiles.info.bounds] : [];
  }

  async query(
    asked: View,
    _marginPx: number,
    querying: Querying,
  ): Promise<Batch<ImageFeature | ElevationFeature>[]> {
    if (asked.projection.home) {
      const under = (await this.tiles.loadInView(asked, 2, querying)).map(({ content }) => content);
      return under.length === 0
        ? []
        : [
            this.encoding
              ? warpedHeights(under, asked, this.encoding)
              : warpedImagery(under, asked),
          ];
    }
    // Imagery is sharp only on whole pixels, which are never more than half of one away. At 2x, MapLibre takes whole CSS pixels.
    const { pixelRatio, transform } = asked;
    const steps = pixelRatio === 2 ? 1 : pixelRatio;
    const slip = (offset: number): number =>
      asked.bearing % 90 === 0 ? Math.round(offset * steps + 1e-6) / steps - offset : 0;
    const tiles = await this.tiles.loadInView(
      asked.shifted({ x: slip(transform.dx), y: slip(transform.dy) }),
      this.encoding ? NEIGHBOUR_PX : 0,
      querying,
    );
    const loaded = new Map(
      tiles.map(({ content }) => [`${content.z} ${content.x} ${content.y}`, content]),
    );
    return tiles
      .filter(({ corners }) => boxesMeet(boxAround(corners!), grownBox(asked.box(), -1e-6)))
      .map(({ content, view, corners }) => ({
        features: [this.encoding ? this.groundOf(content, loaded) : imageOf(content)],
        view,
        tile: corners,
      }));
  }

  /** A tile's heights, with a border from those of its neighbours that are loaded, and otherwise from its own edge. */
  private groundOf(tile: RasterTile, loaded: ReadonlyMap<string, RasterTile>): ElevationFeature {
    const {
      z,
      x,
      y,
      bitmap: { width, height },
    } = tile;
    const around = [-1, 0, 1].flatMap((down) =>
      [-1, 0, 1].map(
        (across) => loaded.get(`${z} ${(x + across + 2 ** z) % 2 ** z} ${y + down}`)?.bitmap,
      ),
    );
    const neighbours = around.map(Boolean).join();
    if (this.grounds.get(tile)?.neighbours === neighbours) return this.grounds.get(tile)!.feature;

    const [red, green, blue, shift] = this.encoding!;
    const heights = new Float32Array((width + 2) * (height + 2));
    for (let row = -1, i = 0; row <= height; row++) {
      for (let column = -1; column <= width; column++) {
        const other = around[4 + 3 * Math.floor(row / height) + Math.floor(column / width)];
        const isUsable = other?.width === width && other.height === height;
        const { data } = isUsable ? other : tile.bitmap;
        const at =
          4 *
          (isUsable
            ? ((row + height) % height) * width + ((column + width) % width)
            : Math.max(0, Math.min(height - 1, row)) * width +
              Math.max(0, Math.min(width - 1, column)));
        heights[i++] = data[at] * red + data[at + 1] * green + data[at + 2] * blue - shift;
      }
    }
    const grid = { z, x, y, extent: 1 };
    const feature = new ElevationFeature({
      heights,
      columns: width + 2,
      bounds: [...positionInTile(grid, 0, 1), ...positionInTile(grid, 1, 0)] as unknown as Bounds,
    });
    this.grounds.set(tile, { neighbours, feature });
    return feature;
  }
}

function imageOf({ z, x, y, bitmap }: RasterTile): ImageFeature {
  return new ImageFeature({
    image: bitmap,
    corners: new Geometry('rings', 'lonlat', UNIT_SQUARE, [0, 8], undefined, undefined, {
      grid: { z, x, y, extent: 1 },
      type: 3,
    }),
  });
}
