// The edge of a fill in a MapLibre style.
//
// MapLibre fills the pixels whose centres are inside a polygon, and then smooths the edge with a
// line of one device pixel. So a polygon that is thinner than a pixel still shows, and a
// translucent one has a darker rim. The raster surface and the viewer do the same. Surfaces that
// smooth their fills anyway draw the line as a thin stroke.

import { Path } from '../geometry/path.js';
import type { Fill, Stroke } from '../style/style.js';
import type { Surface } from './surface.js';

/** A hairline fades away from its middle. A solid stroke of this width has as much ink. */
const STROKE_WIDTH_DEVICE_PX = 0.8;

interface WaitingStroke {
  readonly path: Path;
  readonly stroke: Stroke;
}

/** Draws the hairlines of a surface's fills through its `stroke` call. */
export class StrokedHairlines {
  private waiting: WaitingStroke[] = [];

  constructor(private readonly surface: Surface) {}

  /** Draws the hairline of a path just filled. One with its own colour waits for `finish`. */
  add(
    path: Path,
    { color, opacity, pattern, hairline, antialias }: Fill,
    pixelRatio: number,
  ): void {
    if (antialias === false) return;

    const width = STROKE_WIDTH_DEVICE_PX / pixelRatio;
    const edge = hairline?.followsCuts ? withAllEdges(path) : path;
    if (hairline?.color !== undefined) {
      this.waiting.push({ path: edge, stroke: { color: hairline.color, opacity, width } });
    } else if (!pattern) {
      this.surface.stroke(edge, { color, opacity, width });
    }
  }

  /** Draws the hairlines that are waiting. Call it before a group opens or closes. */
  finish(): void {
    const { waiting } = this;
    this.clear();
    for (const { path, stroke } of waiting) {
      this.surface.stroke(path, stroke);
    }
  }

  /** Drops the hairlines that are waiting. */
  clear(): void {
    this.waiting = [];
  }
}

/** A path whose stroke leaves out no edge as a cut. */
export function withAllEdges(path: Path): Path {
  const { shape, transform, anchor } = path;
  return shape.outline === shape ? path : new Path(shape.withOutline(shape), transform, anchor);
}
