import { StyleError } from '../errors/style-error.js';
import { Arena } from './arena.js';
import { layOut, pack } from './lay-out.js';
import { type Box, cornersOf, type Pixel } from './pixel.js';
import { Shape } from './shape.js';
import { IDENTITY, Transform } from './transform.js';

export interface Placement {
  /** Degrees clockwise. Default 0. */
  rotation?: number;
  /** Default 1. */
  scale?: number;
}

/** Lines or rings in pixels, for a surface to draw. A view makes them from geometry; a renderer can make its own. */
export class Path {
  /** @internal The transform is applied as the path is drawn, so making a path copies nothing. */
  constructor(
    /** @internal */ readonly shape: Shape,
    /** @internal From the shape's units to pixels. */ readonly transform: Transform,
    /** @internal The one point at which a symbol is fixed to the map. */ readonly anchor?: Pixel,
  ) {}

  /** One or more open lines. */
  static line(...lines: (readonly Pixel[])[]): Path {
    return new Path(Shape.of(lines.map(pairsOf), { isClosed: false }), IDENTITY);
  }

  /** A ring and its holes, wound either way. */
  static polygon(...rings: (readonly Pixel[])[]): Path {
    return new Path(
      layOut(pack('rings', [rings.map(pairsOf)]), () => {}, new Arena()),
      IDENTITY,
    );
  }

  /** A rectangle, clockwise from its top left corner. */
  static box(box: Box): Path {
    return Path.polygon(cornersOf(box));
  }

  /** This path as a symbol, with its origin at `pixel`. A symbol keeps its size while a viewer zooms. */
  at(pixel: Pixel, { rotation = 0, scale = 1 }: Placement = {}): Path {
    if (!Number.isFinite(pixel.x + pixel.y + rotation + scale)) {
      // Only the value at fault is named, so that one slip is one counted warning.
      const [name, value] = Object.entries({ x: pixel.x, y: pixel.y, rotation, scale }).find(
        ([, each]) => !Number.isFinite(each),
      ) ?? ['scale', scale];
      throw new StyleError(`a symbol cannot be placed with the ${name} ${value}`);
    }
    return new Path(
      this.shape,
      Transform.placing(pixel, rotation, scale).after(this.transform),
      pixel,
    );
  }

  /** @internal */
  shifted({ x, y }: Pixel): Path {
    return new Path(this.shape, new Transform(1, 0, x, y).after(this.transform));
  }

  /** @internal From the grid that a pattern is laid on to pixels. It turns with the path, and starts at the corner of the world. */
  patternGrid(): Transform {
    const {
      transform,
      shape: { tile },
    } = this;
    const origin = tile
      ? transform.apply(-tile.grid.x * tile.grid.extent, -tile.grid.y * tile.grid.extent)
      : transform.apply(0, 0);
    return new Transform(
      transform.a / transform.scale,
      transform.b / transform.scale,
      origin.x,
      origin.y,
    );
  }

  /** The vertices of each line or ring. */
  parts(): Pixel[][] {
    const { coordinates, offsets } = this.shape;
    return offsets.slice(1).map((end, part) => {
      const pixels: Pixel[] = [];
      for (let i = offsets[part]; i < end; i += 2)
        pixels.push(this.transform.apply(coordinates[i], coordinates[i + 1]));
      return pixels;
    });
  }
}

function pairsOf(pixels: readonly Pixel[]): number[] {
  const pairs: number[] = [];
  for (const { x, y } of pixels) {
    if (!Number.isFinite(x + y))
      throw new StyleError(
        `a path needs pixels with a finite x and y, not ${Number.isFinite(x) ? y : x}`,
      );
    pairs.push(x, y);
  }
  return pairs;
}
