import type { Geometry } from '../../features/geometry.js';
import type { Bounds, Position } from '../../features/position.js';
import { RADIANS, travel } from '../../features/sphere.js';
import { positionInTile, type TileGrid } from '../../features/tile-grid.js';
import { WORLD_SIZE } from './mercator.js';
import { Path } from './path.js';
import { type Box, grownBox, type Pixel } from './pixel.js';
import { HIDDEN, type Projection } from './projection.js';
import { Shape } from './shape.js';
import { ShapeCache } from './shape-cache.js';
import { trace } from './trace.js';
import { Transform } from './transform.js';

/** Detail under this many device pixels is simplified away. */
const DETAIL_PX = 0.25;
/** In radians: about 6 m. */
const HEADING_STEP = 1e-6;
/** More copies of the world than this, side by side, are not drawn. */
const MAX_WORLD_COPIES = 64;

/** @internal */
export interface ViewState {
  readonly projection: Projection;
  /** From the projection's sheet to pixels. */
  readonly transform: Transform;
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
  readonly zoom: number;
  readonly bearing: number;
  readonly shapes: ShapeCache;
}

/** The part of the map that is being drawn. It turns positions into pixels. */
export class View {
  /** CSS pixels. */
  readonly width: number;
  readonly height: number;
  /** In Web Mercator, the world is 512 × 2^zoom pixels wide. On a plane, a unit is 2^zoom pixels. */
  readonly zoom: number;
  /** The compass direction that is up, in degrees. */
  readonly bearing: number;
  /** @internal */ readonly projection: Projection;
  /** @internal */ readonly transform: Transform;
  /** @internal */ readonly pixelRatio: number;
  /** @internal */ readonly shapes: ShapeCache;
  /** @internal A power of two, so that nearby zooms share their simplified copies. */
  private readonly cellSize: number;
  private lastTile: { grid: TileGrid; transform: Transform } | undefined = undefined;

  /** @internal */
  constructor(state: ViewState) {
    this.width = state.width;
    this.height = state.height;
    this.zoom = state.zoom;
    this.bearing = state.bearing;
    this.projection = state.projection;
    this.transform = state.transform;
    this.pixelRatio = state.pixelRatio;
    this.shapes = state.shapes;
    this.cellSize = DETAIL_PX * 2 ** -Math.ceil(state.zoom + Math.log2(state.pixelRatio));
  }

  /** @internal The view with a point of the sheet in its middle. */
  static centredOn(middle: Pixel, state: Omit<ViewState, 'transform' | 'shapes'>): View {
    const placing = Transform.placing(
      { x: state.width / 2, y: state.height / 2 },
      -state.bearing,
      2 ** state.zoom,
    );
    return new View({
      ...state,
      transform: placing.after(new Transform(1, 0, -middle.x, -middle.y)),
      shapes: new ShapeCache(),
    });
  }

  get center(): Position {
    return this.unproject({ x: this.width / 2, y: this.height / 2 });
  }

  /** A position that the projection does not show, as on the far side of a globe, is put far outside the view. */
  project(position: Position): Pixel {
    const { x, y } = this.projection.toSheet(position[0], position[1]);
    return this.transform.apply(x, y);
  }

  /** Off the map, it is NaN. */
  unproject(pixel: Pixel): Position {
    const { x, y } = this.transform.inverse().apply(pixel.x, pixel.y);
    return this.projection.fromSheet(x, y);
  }

  /** The way on the image, in degrees clockwise from up, in which a compass heading leads from a position. */
  rotationOf(position: Position, heading: number): number {
    if (!this.projection.home) return heading - this.bearing;
    const [from, to] = [position, travel(position, heading * RADIANS, HEADING_STEP)].map(
      ([lon, lat]) => this.projection.toSheet(lon, lat),
    );
    return (
      (from === HIDDEN || to === HIDDEN
        ? heading
        : Math.atan2(to.x - from.x, from.y - to.y) / RADIANS) - this.bearing
    );
  }

  /** The pixel of each of a geometry's positions, but for those that the projection does not show. */
  points(geometry: Geometry): Pixel[] {
    const { coordinates, offsets } = geometry;
    if (this.projection.home) return this.shownPoints(geometry);
    if (geometry.tile)
      return new Path(
        new Shape(coordinates as Float64Array, [offsets[0], offsets[offsets.length - 1]], false),
        this.fromTile(geometry.tile.grid),
      ).parts()[0];
    const start = offsets[0];
    const pixels = new Array<Pixel>((offsets[offsets.length - 1] - start) / 2);
    for (let i = 0; i < pixels.length; i++) {
      const { x, y } = this.projection.toSheet(
        coordinates[start + 2 * i],
        coordinates[start + 2 * i + 1],
      );
      pixels[i] = this.transform.apply(x, y);
    }
    return pixels;
  }

  /** A geometry's lines or rings, without the detail that would not show. */
  path(geometry: Geometry): Path {
    const { tile } = geometry;
    if (tile && !this.projection.home)
      return new Path(this.shapes.shapeInTile(geometry), this.fromTile(tile.grid));
    return new Path(this.shapes.shapeOf(geometry, this.projection, this.cellSize), this.transform);
  }

  /** Enough positions along a curve for it to look smooth in this view. `curve` is called with fractions from 0 to 1. */
  trace(curve: (fraction: number) => Position): Position[] {
    return trace(
      curve,
      (position) => this.project(position),
      this.box(),
      DETAIL_PX / 4 / this.pixelRatio,
    );
  }

  /** A box around all positions in view, or within `marginPx` of it. */
  bounds(marginPx = 0): Bounds {
    return this.projection.boundsOf(this.sheetBox(marginPx));
  }

  /** @internal From a tile's steps to pixels. */
  fromTile(grid: TileGrid): Transform {
    if (this.lastTile?.grid !== grid) {
      const side = WORLD_SIZE / 2 ** grid.z;
      this.lastTile = {
        grid,
        transform: this.transform.after(
          new Transform(side / grid.extent, 0, grid.x * side, grid.y * side),
        ),
      };
    }
    return this.lastTile.transform;
  }

  /** @internal The view with all in it moved by some pixels. */
  shifted({ x, y }: Pixel): View {
    return this.with({ transform: new Transform(1, 0, x, y).after(this.transform) });
  }

  /** @internal How far a style's shift moves things on the image. */
  pixelsOf({ x, y, alignment }: Pixel & { readonly alignment?: 'map' | 'viewport' }): Pixel {
    return Transform.placing({ x: 0, y: 0 }, alignment === 'map' ? -this.bearing : 0).apply(x, y);
  }

  /** @internal */
  box(): Box {
    return { left: 0, top: 0, right: this.width, bottom: this.height };
  }

  /** @internal */
  sheetBox(marginPx = 0): Box {
    return this.transform.inverse().applyToBox(grownBox(this.box(), marginPx));
  }

  /** @internal */
  with(changes: Partial<ViewState>): View {
    return new View({ ...(this as ViewState), ...changes });
  }

  /** @internal The view of a box of this one's pixels. */
  cropped({ left, top, right, bottom }: Box): View {
    return this.with({
      width: right - left,
      height: bottom - top,
      transform: new Transform(1, 0, -left, -top).after(this.transform),
    });
  }

  /** @internal A view for each copy of the world in which some of `bounds` may show. */
  copiesShowing(bounds: Bounds, marginPx: number): View[] {
    const { period } = this.projection;
    if (period === undefined) return [this];
    const seen = this.sheetBox(marginPx);
    const wanted = this.projection.boxOf(bounds);
    const first = Math.ceil((seen.left - wanted.right) / period);
    const count = Math.min(
      MAX_WORLD_COPIES,
      Math.floor((seen.right - wanted.left) / period) - first + 1,
    );
    return Array.from({ length: count }, (_, i) =>
      this.with({ transform: this.transform.after(new Transform(1, 0, (first + i) * period, 0)) }),
    );
  }

  /** Points in a tile's margin are the next tile's to draw. */
  private shownPoints({ coordinates, offsets, tile }: Geometry): Pixel[] {
    const pixels: Pixel[] = [];
    for (let i = offsets[0]; i < offsets[offsets.length - 1]; i += 2) {
      const [x, y] = [coordinates[i], coordinates[i + 1]];
      if (tile && !(Math.min(x, y) >= 0 && Math.max(x, y) < tile.grid.extent)) continue;
      const [lon, lat] = tile ? positionInTile(tile.grid, x, y) : [x, y];
      const place = this.projection.toSheet(lon, lat);
      if (place !== HIDDEN) pixels.push(this.transform.apply(place.x, place.y));
    }
    return pixels;
  }
}
