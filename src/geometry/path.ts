import { StyleError } from '../errors/style-error.js';
import { type Box, cornersOf } from './box.js';
import { buildPolygonShape } from './build-shape.js';
import { Drawing } from './curves/drawing.js';
import type { Pen, PenCalls } from './curves/pen.js';
import { RecordingPen } from './curves/recording-pen.js';
import { drawSvgPath } from './curves/svg-path.js';
import type { Pixel } from './pixel.js';
import { pathLengthPx, type PathPlace, placeAtShare } from './places.js';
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
 * Lines, curves or rings in CSS pixels, for a surface to draw. A view makes paths from a feature's
 * geometry, and a renderer can make its own.
 */
export class Path {
  /** @internal The transform is applied as the path is drawn, so making a path copies nothing. */
  constructor(
    /** @internal The lines or rings, or what a pen has drawn, in their own units. */
    readonly figure: Shape | Drawing,
    /** @internal From the figure's units to pixels. */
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
   * Makes a path of what `draw` draws with a pen, which has the path calls of a canvas. Its curves
   * are smooth at any scale. As on a canvas, a hole has to run the other way from the ring around
   * it.
   */
  static draw(draw: (pen: Pen) => void): Path {
    if (typeof draw !== 'function') {
      throw new StyleError(`Path.draw needs a function that takes a pen, not ${String(draw)}`);
    }
    const pen = new RecordingPen();
    draw(pen as PenCalls as Pen);
    return new Path(pen.finish(), IDENTITY);
  }

  /**
   * Makes a path from SVG path data, such as `'M0 0h8l-4 -8z'`. It throws a `StyleError` if the
   * data is malformed.
   */
  static fromSVG(data: string): Path {
    return Path.draw((pen) => drawSvgPath(pen, data));
  }

  /** The length of all its lines and rings together, in CSS pixels. */
  get lengthPx(): number {
    return pathLengthPx(this);
  }

  /** @internal What the pen drew, if the path was made with one. */
  get drawing(): Drawing | undefined {
    return this.figure instanceof Drawing ? this.figure : undefined;
  }

  /**
   * @internal The path as straight edges, in its own units. A surface calls `flattened` first,
   * because this flattens all of a curve, and for a pixel ratio of 1.
   */
  get shape(): Shape {
    const { figure } = this;
    return figure instanceof Drawing ? figure.toShape(this.transform, 1) : figure;
  }

  /** Finds the place that is a share of the way along: 0 is the start, and 1 is the end. */
  pointAt(share: number): PathPlace {
    return placeAtShare(this, share);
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
    return new Path(this.figure, transform, pixel);
  }

  /** @internal Returns this path moved by some pixels. The result has no anchor. */
  shifted({ x, y }: Pixel): Path {
    return new Path(this.figure, Transform.translation(x, y).after(this.transform));
  }

  /**
   * @internal A box of CSS pixels that holds the path. It flattens no curve. It is the smallest
   * such box unless the path is rotated, and is inside out (left > right) if the path is empty.
   */
  pixelBox(): Box {
    const { box } = this.figure;
    return box.left <= box.right ? this.transform.applyToBox(box) : box;
  }

  /**
   * @internal Returns this path with straight edges in place of its curves. With a box of CSS
   * pixels, the two are alike only inside that box.
   */
  flattened(pixelRatio: number, box?: Box): Path {
    const { drawing, transform, anchor } = this;
    if (!drawing) return this;
    return new Path(drawing.toShape(transform, pixelRatio, box), transform, anchor);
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

  /** Lists the vertices of each line or ring, in CSS pixels. A curve gives many short edges. */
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
