import { StyleError } from '../errors/style-error.js';
import { type Box, cornersOf } from './box.js';
import { buildPolygonShape } from './build-shape.js';
import type { Pixel } from './pixel.js';
import { Shape } from './shape.js';
import { IDENTITY, Transform } from './transform.js';

/** How a symbol is turned and sized about its origin. */
export interface Placement {
  /** The angle to turn it by, in degrees clockwise. Default 0. */
  rotation?: number;
  /** The factor to enlarge it by. Default 1. */
  scale?: number;
}

/**
 * Lines or rings in CSS pixels, for a surface to draw. A view makes paths from a feature's
 * geometry, and a renderer can make its own.
 */
export class Path {
  /** @internal The transform is applied as the path is drawn, so making a path copies nothing. */
  constructor(
    /** @internal The lines or rings, in their own units. */
    readonly shape: Shape,
    /** @internal From the shape's units to pixels. */
    readonly transform: Transform,
    /** @internal For a symbol, the one point at which it is fixed to the map. */
    readonly anchor?: Pixel,
  ) {}

  /** Makes a path of one or more open lines. */
  static line(...lines: (readonly Pixel[])[]): Path {
    const shape = Shape.of(lines.map(toPairs), { isClosed: false });
    return new Path(shape, IDENTITY);
  }

  /** Makes a path of a ring and its holes. They may be wound either way, and need not be closed. */
  static polygon(...rings: (readonly Pixel[])[]): Path {
    const shape = buildPolygonShape([rings.map(toPairs)]);
    return new Path(shape, IDENTITY);
  }

  /** Makes a rectangle, which runs clockwise from its top left corner. */
  static box(box: Box): Path {
    return Path.polygon(cornersOf(box));
  }

  /**
   * Returns this path as a symbol, with its origin at `pixel`. A symbol keeps its size while a
   * viewer zooms.
   */
  at(pixel: Pixel, { rotation = 0, scale = 1 }: Placement = {}): Path {
    if (!Number.isFinite(pixel.x + pixel.y + rotation + scale)) {
      throw placementError(pixel, rotation, scale);
    }
    const transform = Transform.placing(pixel, rotation, scale).after(this.transform);
    return new Path(this.shape, transform, pixel);
  }

  /** @internal Returns this path moved by some pixels. The result has no anchor. */
  shifted({ x, y }: Pixel): Path {
    return new Path(this.shape, Transform.translation(x, y).after(this.transform));
  }

  /**
   * @internal The transform from a fill pattern's coordinates to pixels. It rotates with the path
   * but does not scale. Its origin is the world's corner, so that patterns line up across tiles.
   */
  patternGrid(): Transform {
    const { transform } = this;
    const grid = this.shape.tile?.grid;
    const origin = grid
      ? transform.apply(-grid.x * grid.extent, -grid.y * grid.extent)
      : transform.apply(0, 0);

    const { a, b, scale } = transform;
    return new Transform(a / scale, b / scale, origin.x, origin.y);
  }

  /** Lists the vertices of each line or ring, in CSS pixels. */
  parts(): Pixel[][] {
    const { coordinates, offsets } = this.shape;
    const parts: Pixel[][] = [];
    for (let part = 0; part < offsets.length - 1; part++) {
      parts.push(this.transform.applyAsPoints(coordinates, offsets[part], offsets[part + 1]));
    }
    return parts;
  }
}

/** Flattens pixels into x, y pairs, and checks that they are finite. */
function toPairs(pixels: readonly Pixel[]): number[] {
  const pairs: number[] = [];
  for (const { x, y } of pixels) {
    if (!Number.isFinite(x + y)) {
      const badValue = Number.isFinite(x) ? y : x;
      throw new StyleError(`a path needs pixels with a finite x and y, not ${badValue}`);
    }
    pairs.push(x, y);
  }
  return pairs;
}

/**
 * The message names only the value at fault. It is then the same for every feature with the same
 * mistake, and they are counted as one warning.
 */
function placementError({ x, y }: Pixel, rotation: number, scale: number): StyleError {
  const entries = Object.entries({ x, y, rotation, scale });
  const badEntry = entries.find(([, value]) => !Number.isFinite(value));
  const [name, value] = badEntry ?? ['scale', scale];
  return new StyleError(`a symbol cannot be placed with the ${name} ${value}`);
}
