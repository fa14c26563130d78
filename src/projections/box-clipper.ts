import type { Bounds } from '../../features/bounds.js';
import { nearestLongitude, type Position } from '../../features/position.js';
import { type Box, boxAroundPairs, boxContains, cornersOf, growBox } from '../geometry/box.js';
import { buildPolygonShape } from '../geometry/build-shape.js';
import { clamp } from '../geometry/clamp.js';
import { clipLine, clipRing } from '../geometry/clip.js';
import { closeRing, densify, mapPairs, shiftPairsX } from '../geometry/pairs.js';
import { wholeLine } from '../geometry/polyline.js';
import { Shape } from '../geometry/shape.js';
import type { Clipper, Forward } from './clipper.js';
import type { DegreeShape, Polygon } from './degree-shape.js';

/** Points are kept this far inside the box. On its very edge, a projection may pick either side. */
const INSET_DEGREES = 1e-7;
/** The box's west and east sides are the same line if they project this near, in world units. */
const SAME_LINE_TOLERANCE = 1e-3;
/** A part that reaches less far into the box than this, in turns of the Earth, only touches it. */
const TOUCH_TOLERANCE_TURNS = 1e-12;

/**
 * The clipper for a projection that shows a box of longitudes and latitudes. Shapes are clipped
 * flat, in degrees, where no badly wound ring can turn inside out, and are then projected.
 *
 * As in a `DegreeShape`, x is the longitude and y is the latitude negated.
 */
export class BoxClipper implements Clipper {
  readonly edge: Shape;
  private readonly box: Box;
  private readonly insetBox: Box;

  constructor(
    private readonly forward: Forward,
    /** The longitudes and latitudes that the map shows. */
    [west, south, east, north]: Bounds,
    /** Edges are split into steps of at most this size, so that they bend when projected. */
    private readonly stepDegrees: number,
  ) {
    this.box = { left: west, top: -north, right: east, bottom: -south };
    this.insetBox = growBox(this.box, -INSET_DEGREES);

    const edgeRing = this.projectLine(this.findEdgeInDegrees());
    this.edge = buildPolygonShape([[edgeRing]]);
  }

  projectPoint(lon: number, lat: number): Position | undefined {
    const { box } = this;
    const x = nearestLongitude(lon, (box.left + box.right) / 2);
    const y = -lat;
    return boxContains(box, x, y) ? this.projectVertex(x, y) : undefined;
  }

  projectShape({ polygons, lines, linesAreRings }: DegreeShape): Shape {
    if (linesAreRings && lines.every((ring) => this.contains(ring))) {
      const projected = polygons.map((rings) => rings.map((ring) => this.projectLine(ring)));
      return buildPolygonShape(projected);
    }

    // Lines are clipped apart from fills, so that the edges made by clipping are not stroked.
    const projectedLines = lines.flatMap((line) => this.clipAndProjectLine(line));
    const outline = Shape.of(projectedLines, { isClosed: false });
    if (polygons.length === 0) return outline;

    const projectedPolygons = polygons.flatMap((rings) => this.clipAndProjectPolygon(rings));
    return buildPolygonShape(projectedPolygons).withOutline(outline);
  }

  private findEdgeInDegrees(): number[] {
    const { left, top, right, bottom } = this.box;
    const middleY = (top + bottom) / 2;
    const [westX, westY] = this.projectVertex(left, middleY);
    const [eastX, eastY] = this.projectVertex(right, middleY);

    const sidesMeet = Math.hypot(westX - eastX, westY - eastY) < SAME_LINE_TOLERANCE;
    if (sidesMeet) {
      // The map is a disc round a pole, and its only edge is the parallel furthest from that pole.
      const hasNorthPole = top === -90;
      const rimY = hasNorthPole ? bottom : top;
      return [left, rimY, right, rimY];
    }
    return closeRing(cornersOf(this.box).flatMap(({ x, y }) => [x, y]));
  }

  private contains(pairs: number[]): boolean {
    const { box } = this;
    const { left, top, right, bottom } = boxAroundPairs(pairs);
    return left >= box.left && right <= box.right && top >= box.top && bottom <= box.bottom;
  }

  private clipAndProjectLine(line: number[]): number[][] {
    const projected: number[][] = [];
    for (const shift of this.findShiftsIntoBox(line)) {
      const shiftedLine = wholeLine(shiftLongitudes(line, shift));
      for (const stretch of clipLine(shiftedLine, this.box)) {
        projected.push(this.projectLine(stretch.pairs));
      }
    }
    return projected;
  }

  private clipAndProjectPolygon(rings: Polygon): Polygon[] {
    const [outerRing] = rings;
    return this.findShiftsIntoBox(outerRing).map((shift) =>
      rings.map((ring) => this.clipAndProjectRing(shiftLongitudes(ring, shift))),
    );
  }

  private clipAndProjectRing(ring: number[]): number[] {
    const clipped = closeRing(clipRing(ring, this.box));
    return this.projectLine(clipped);
  }

  /**
   * Lists the multiples of 360° that move some of a part into the box. A part that lies across the
   * side of a world map has two, and shows at both sides.
   */
  private findShiftsIntoBox(pairs: number[]): number[] {
    const { left, right } = boxAroundPairs(pairs);
    // A part with no width is a meridian, which is drawn even if it is on the box's very side.
    const tolerance = left < right ? TOUCH_TOLERANCE_TURNS : 0;
    const firstTurn = Math.ceil((this.box.left - right) / 360 + tolerance);
    const lastTurn = Math.floor((this.box.right - left) / 360 - tolerance);

    const count = Math.max(0, lastTurn - firstTurn + 1);
    return Array.from({ length: count }, (_, i) => 360 * (firstTurn + i));
  }

  private projectLine(pairs: number[]): number[] {
    const dense = densify(pairs, this.stepDegrees);
    return mapPairs(dense, this.projectVertex);
  }

  private readonly projectVertex = (x: number, y: number): Position => {
    const { left, top, right, bottom } = this.insetBox;
    const lon = clamp(x, left, right);
    const lat = -clamp(y, top, bottom);
    return this.forward(lon, lat);
  };
}

function shiftLongitudes(pairs: number[], degrees: number): number[] {
  return degrees === 0 ? pairs : shiftPairsX(pairs, degrees);
}
