import type { Geometry } from '../../features/geometry.js';
import type { Bounds } from '../../features/bounds.js';
import type { Position } from '../../features/position.js';
import { RADIANS, travel } from '../../features/sphere.js';
import { positionInTile, type TileGrid } from '../../features/tile-grid.js';
import { type Box, growBox } from './box.js';
import { WORLD_SIZE } from './mercator.js';
import { Path } from './path.js';
import type { Pixel } from './pixel.js';
import { type AlongOptions, type PathPlace, placesAlong } from './places.js';
import type { Point } from './point.js';
import { OFF_MAP, type Projection } from './projection.js';
import { sampleCurve } from './sample-curve.js';
import { ShapeCache } from './shape-cache.js';
import { Transform } from './transform.js';

/** Detail smaller than this many device pixels is simplified away. */
const MIN_DETAIL_DEVICE_PX = 0.25;
/** A traced curve strays from the true one by about this many device pixels at most. */
const CURVE_TOLERANCE_DEVICE_PX = MIN_DETAIL_DEVICE_PX / 4;
/** A heading's direction on the map is found by following it this far, which is about 6 m. */
const HEADING_STEP_RADIANS = 1e-6;
/** No more copies of the world than this are drawn side by side. */
const MAX_WORLD_COPIES = 64;

/** @internal What a view is made from. `View` describes each field. */
export interface ViewState {
  readonly projection: Projection;
  readonly transform: Transform;
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
  readonly zoom: number;
  readonly bearing: number;
  readonly shapes: ShapeCache;
  readonly focus: Point;
}

/** A style's shift, in CSS pixels. One that is aligned to the map rotates with it. */
interface AlignedShift extends Pixel {
  readonly alignment?: 'map' | 'viewport';
}

interface TileTransform {
  readonly grid: TileGrid;
  /** From the tile's units to pixels. */
  readonly transform: Transform;
}

/** The part of the map that is being drawn. It turns positions into pixels, and never changes. */
export class View {
  /** The width of the area that is being drawn, in CSS pixels. */
  readonly width: number;
  /** The height of the area that is being drawn, in CSS pixels. */
  readonly height: number;
  /**
   * In Web Mercator, the world is 512 × 2^zoom CSS pixels wide. On a plane, a unit is 2^zoom CSS
   * pixels.
   */
  readonly zoom: number;
  /** The compass direction that is up, in degrees clockwise from north. */
  readonly bearing: number;
  /** @internal From positions to world units. */
  readonly projection: Projection;
  /** @internal From world units to CSS pixels. */
  readonly transform: Transform;
  /** @internal Device pixels per CSS pixel. */
  readonly pixelRatio: number;
  /** @internal Where projected geometries are kept. A source swaps in its own, which lasts. */
  readonly shapes: ShapeCache;
  /** @internal The world point in the middle of the whole picture. A cropped view keeps it. */
  readonly focus: Point;
  /**
   * @internal The size, in world units, below which detail is dropped. It is a power of two, so
   * that nearby zooms share their simplified shapes.
   */
  private readonly simplifyCellSize: number;
  /** Features come tile by tile, so the transform of the last tile is worth keeping. */
  private lastTile: TileTransform | undefined = undefined;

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
    this.focus = state.focus;

    const deviceZoom = state.zoom + Math.log2(state.pixelRatio);
    this.simplifyCellSize = MIN_DETAIL_DEVICE_PX * 2 ** -Math.ceil(deviceZoom);
  }

  /** @internal Makes the view that has a world point in its middle. */
  static centredOn(
    worldCenter: Point,
    state: Omit<ViewState, 'transform' | 'shapes' | 'focus'>,
  ): View {
    const imageCenter = { x: state.width / 2, y: state.height / 2 };
    const centerToOrigin = Transform.translation(-worldCenter.x, -worldCenter.y);
    const originToImage = Transform.placing(imageCenter, -state.bearing, 2 ** state.zoom);
    const transform = originToImage.after(centerToOrigin);
    return new View({ ...state, transform, shapes: new ShapeCache(), focus: worldCenter });
  }

  /** The position in the middle of the view: longitude and latitude, or x and y on a plane. */
  get center(): Position {
    return this.unproject({ x: this.width / 2, y: this.height / 2 });
  }

  /**
   * Finds the pixel at which a position is drawn. A position that the projection does not show, as
   * on the far side of a globe, is put far outside the view.
   */
  project(position: Position): Pixel {
    const { x, y } = this.projection.toWorld(position[0], position[1]);
    return this.transform.apply(x, y);
  }

  /** Finds the position that is drawn at a pixel. Off the map, both of its numbers are NaN. */
  unproject(pixel: Pixel): Position {
    const { x, y } = this.transform.inverse().apply(pixel.x, pixel.y);
    return this.projection.fromWorld(x, y);
  }

  /**
   * Converts a compass heading at a position, in degrees clockwise from north, to a rotation on the
   * image, in degrees clockwise from up.
   */
  rotationOf(position: Position, heading: number): number {
    const { projection, bearing } = this;
    if (!projection.isCurved) return heading - bearing;

    const ahead = travel(position, heading * RADIANS, HEADING_STEP_RADIANS);
    const from = projection.toWorld(position[0], position[1]);
    const to = projection.toWorld(ahead[0], ahead[1]);
    if (from === OFF_MAP || to === OFF_MAP) return heading - bearing;

    const headingOnMap = Math.atan2(to.x - from.x, from.y - to.y) / RADIANS;
    return headingOnMap - bearing;
  }

  /** Projects each of a geometry's positions, and leaves out any that are not on the map. */
  points(geometry: Geometry): Pixel[] {
    if (this.projection.isCurved) return this.pointsOnCurvedMap(geometry);

    const { coordinates, offsets, tile } = geometry;
    const start = offsets[0];
    const end = offsets[offsets.length - 1];
    if (tile) return this.tileTransform(tile.grid).applyAsPoints(coordinates, start, end);

    const pixels = new Array<Pixel>((end - start) / 2);
    for (let i = 0; i < pixels.length; i++) {
      const vertex = start + 2 * i;
      const { x, y } = this.projection.toWorld(coordinates[vertex], coordinates[vertex + 1]);
      pixels[i] = this.transform.apply(x, y);
    }
    return pixels;
  }

  /** Projects a geometry's lines or rings, without the detail that is too small to show. */
  path(geometry: Geometry): Path {
    const { tile } = geometry;
    if (tile && !this.projection.isCurved) {
      // A tile is already in Web Mercator, so a transform alone takes it to pixels.
      return new Path(this.shapes.getTileShape(geometry), this.tileTransform(tile.grid));
    }
    const shape = this.shapes.getWorldShape(geometry, this.projection, this.simplifyCellSize);
    return new Path(shape, this.transform);
  }

  /**
   * Picks enough positions along a curve for it to look smooth in this view. `curve` is called with
   * fractions from 0 to 1, and returns the position that far along.
   */
  trace(curve: (fraction: number) => Position): Position[] {
    return sampleCurve(curve, {
      project: (position) => this.project(position),
      viewBox: this.pixelBox(),
      tolerancePx: CURVE_TOLERANCE_DEVICE_PX / this.pixelRatio,
    });
  }

  /**
   * Lists evenly spaced places along a path, for symbols to be drawn at. Only those near the view
   * are listed, and every tile gets the same ones. As with dashes, the distances start afresh in
   * each of the path's lines and rings.
   */
  along(path: Path, options: AlongOptions): PathPlace[] {
    const viewBox = { left: 0, top: 0, right: this.width, bottom: this.height };
    return placesAlong(path, viewBox, options);
  }

  /**
   * Returns bounds that hold every position in view, or within `marginPx` CSS pixels of it. The
   * margin defaults to 0.
   */
  bounds(marginPx = 0): Bounds {
    return this.projection.boundsFromWorld(this.worldBox(marginPx));
  }

  /** @internal The view's own rectangle, in CSS pixels. */
  pixelBox(): Box {
    return { left: 0, top: 0, right: this.width, bottom: this.height };
  }

  /** @internal The box, in world units, around the view and a margin of CSS pixels. */
  worldBox(marginPx = 0): Box {
    const pixelBox = growBox(this.pixelBox(), marginPx);
    return this.transform.inverse().applyToBox(pixelBox);
  }

  /** @internal How far a style's shift moves things on the image. */
  shiftInPixels({ x, y, alignment }: AlignedShift): Pixel {
    const degrees = alignment === 'map' ? -this.bearing : 0;
    return Transform.rotation(degrees).apply(x, y);
  }

  /** @internal Returns a copy of this view with some fields changed. */
  with(changes: Partial<ViewState>): View {
    return new View({
      projection: changes.projection ?? this.projection,
      transform: changes.transform ?? this.transform,
      width: changes.width ?? this.width,
      height: changes.height ?? this.height,
      pixelRatio: changes.pixelRatio ?? this.pixelRatio,
      zoom: changes.zoom ?? this.zoom,
      bearing: changes.bearing ?? this.bearing,
      shapes: changes.shapes ?? this.shapes,
      focus: changes.focus ?? this.focus,
    });
  }

  /** @internal Returns a view in which everything is drawn some pixels further right and down. */
  shifted({ x, y }: Pixel): View {
    return this.with({ transform: Transform.translation(x, y).after(this.transform) });
  }

  /** @internal Returns the view of a box of this view's pixels. The box may reach outside it. */
  crop({ left, top, right, bottom }: Box): View {
    const transform = Transform.translation(-left, -top).after(this.transform);
    return this.with({ width: right - left, height: bottom - top, transform });
  }

  /**
   * @internal Returns a view for each copy of the world in which some of `bounds` may show. Drawing
   * the same features with each of them makes the map repeat from side to side.
   */
  copiesShowing(bounds: Bounds, marginPx: number): View[] {
    const { period } = this.projection;
    if (period === undefined) return [this];

    const visibleBox = this.worldBox(marginPx);
    const dataBox = this.projection.boundsToWorld(bounds);
    const firstInReach = Math.ceil((visibleBox.left - dataBox.right) / period);
    const lastInReach = Math.floor((visibleBox.right - dataBox.left) / period);
    // If there are too many, as many are left out at each end, so that the nearest ones stay.
    const surplus = Math.max(0, lastInReach - firstInReach + 1 - MAX_WORLD_COPIES);
    const firstCopy = firstInReach + Math.floor(surplus / 2);
    const copyCount = lastInReach - firstInReach + 1 - surplus;

    const views: View[] = [];
    for (let i = 0; i < copyCount; i++) {
      const toCopy = Transform.translation((firstCopy + i) * period, 0);
      views.push(this.with({ transform: this.transform.after(toCopy) }));
    }
    return views;
  }

  /** The transform from a Web Mercator tile's units to pixels. */
  private tileTransform(grid: TileGrid): Transform {
    if (this.lastTile?.grid !== grid) {
      const tileSize = WORLD_SIZE / 2 ** grid.z;
      const scale = tileSize / grid.extent;
      const tileToWorld = new Transform(scale, 0, grid.x * tileSize, grid.y * tileSize);
      this.lastTile = { grid, transform: this.transform.after(tileToWorld) };
    }
    return this.lastTile.transform;
  }

  private pointsOnCurvedMap({ coordinates, offsets, tile }: Geometry): Pixel[] {
    const pixels: Pixel[] = [];
    for (let i = offsets[0]; i < offsets[offsets.length - 1]; i += 2) {
      const x = coordinates[i];
      const y = coordinates[i + 1];
      // A point in a tile's buffer is left for the neighbouring tile to draw.
      if (tile && !isInsideTile(tile.grid, x, y)) continue;

      const position = tile ? positionInTile(tile.grid, x, y) : [x, y];
      const point = this.projection.toWorld(position[0], position[1]);
      if (point !== OFF_MAP) pixels.push(this.transform.apply(point.x, point.y));
    }
    return pixels;
  }
}

function isInsideTile({ extent }: TileGrid, x: number, y: number): boolean {
  return x >= 0 && x < extent && y >= 0 && y < extent;
}
