// How MapLibre measures along a line, which decides where a ribbon's dashes and patterns fall.
// `Ribbon`, in src/style/style.ts, says what a ribbon is.

import type { Path } from '../geometry/path.js';
import type { Shape } from '../geometry/shape.js';

/** MapLibre converts every tile to this many units a side. */
const UNITS_PER_TILE = 8192;
/** The side of a tile at its own zoom. */
const TILE_PX = 512;
/** With `lineMetrics`, MapLibre takes every whole line to be this many tile units long. */
const MEASURED_LINE_UNITS = 32_767;
/** A sharp corner slants dashes and patterns for this far along the line, at a whole zoom. */
const CORNER_ZONE_PX = 15;
/** In a tile that is enlarged by more than this, the slant runs on to the next vertex. */
const MAX_OVERZOOM_FOR_CORNER_ZONE = 16;
/** Keeps a rounding error from putting a whole zoom in the level below. */
const LEVEL_TOLERANCE = 1e-9;
const WHOLE_SPAN = [0, 1] as const;

/** The measures of one path. Lengths are CSS pixels. */
export interface RibbonMeasure {
  /** The size of one of MapLibre's tile units. */
  readonly unitPx: number;
  /** The fractions of a whole line at which the path starts and ends. */
  readonly span: readonly [start: number, end: number];
  /** The length that the whole line counts as having, if that is not its real one. */
  readonly measuredLengthPx: number | undefined;
  /** How far from a sharp corner its slant reaches. 0 means as far as the next vertex. */
  readonly cornerZonePx: number;
}

/** Measures a path. One that is not in tile units counts as being in a tile of the usual size. */
export function measureRibbon({ shape, transform }: Path): RibbonMeasure {
  const { tile } = shape;
  const tilePx = tile ? tile.grid.extent * transform.scale : TILE_PX;
  const unitPx = tilePx / UNITS_PER_TILE;

  const enlargement = tilePx / TILE_PX;
  const overzoom = 2 ** Math.max(0, Math.floor(Math.log2(enlargement) + LEVEL_TOLERANCE));
  const hasCornerZone = overzoom <= MAX_OVERZOOM_FOR_CORNER_ZONE;
  return {
    unitPx,
    span: tile?.span ?? WHOLE_SPAN,
    measuredLengthPx: tile?.span && MEASURED_LINE_UNITS * unitPx,
    cornerZonePx: hasCornerZone ? (CORNER_ZONE_PX * enlargement) / overzoom : 0,
  };
}

/** What a ribbon follows. In a tile that is all of a ring, as dashes count along its cut edges. */
export function ribbonShape({ shape }: Path): Shape {
  return shape.tile ? shape : shape.outline;
}
