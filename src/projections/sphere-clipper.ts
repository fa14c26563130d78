import {
  geoArea,
  type GeoPermissibleObjects,
  type GeoProjection,
  type GeoStream,
  geoStream,
} from 'd3-geo';
import type { Position } from '../../features/position.js';
import { signedArea, windingAround } from '../../features/ring.js';
import { RADIANS } from '../../features/sphere.js';
import { clamp } from '../geometry/clamp.js';
import { closeRing, densify, mapPairs } from '../geometry/pairs.js';
import { Shape } from '../geometry/shape.js';
import type { Clipper } from './clipper.js';
import type { DegreeShape, Polygon } from './degree-shape.js';

/** How far d3-geo's outline of the map may stray from the true curve, in world units. */
const PRECISION = 0.002;
/** Rings are kept just short of the poles, where d3-geo cannot tell which side of them is in. */
const MAX_LATITUDE = 90 - 1e-4;
/** A ring that encloses more square degrees than this is taken for the whole Earth. */
const WHOLE_EARTH_SQUARE_DEGREES = 360 * 180 - 1e-3;
/** Areas on the sphere are in steradians. */
const SPHERE_AREA = 4 * Math.PI;
const MIN_RING_AREA = 1e-15;

/** A line or ring as GeoJSON has it: a list of [longitude, latitude]. */
type GeoJsonLine = number[][];

/**
 * The clipper for a projection whose edge is a circle on the sphere, such as a globe, or that has
 * insets, such as Albers USA. d3-geo does the clipping, on the sphere.
 */
export class SphereClipper implements Clipper {
  readonly edge: Shape;
  private readonly output = new LineRecorder();
  /** What is sent to this stream is clipped, projected, and passed on to `output`. */
  private readonly input: GeoStream;

  constructor(
    /** It must give world units. */
    d3Projection: GeoProjection,
    /**
     * Edges are split into steps of at most this size. That keeps them straight in degrees, where
     * d3-geo would follow a great circle.
     */
    private readonly stepDegrees: number,
  ) {
    this.input = d3Projection.precision(PRECISION).stream(this.output);
    this.edge = Shape.of(this.projectRings({ type: 'Sphere' }), { isClosed: true });
  }

  projectPoint(lon: number, lat: number): Position | undefined {
    const pairs = this.output.recordLonePoint();
    this.input.point(lon, lat);
    return pairs.length > 0 ? pairs : undefined;
  }

  projectShape({ polygons, lines }: DegreeShape): Shape {
    const coordinates = lines.map((line) => this.toGeoJsonLine(line));
    const projectedLines = this.projectLines({ type: 'MultiLineString', coordinates });
    const outline = Shape.of(projectedLines, { isClosed: false });
    if (polygons.length === 0) return outline;

    const rings = polygons.flatMap((polygon) => this.projectPolygon(polygon));
    return Shape.of(rings, { isClosed: true }).withOutline(outline);
  }

  /** Clipping may split a polygon, so the rings that this returns can be those of several. */
  private projectPolygon([outerRing, ...holes]: Polygon): number[][] {
    const coordinates: GeoJsonLine[] = [];

    // A ring round the whole Earth has no edge on the sphere. Its holes alone say what is inside.
    const coversEarth = signedArea(outerRing) / 2 > WHOLE_EARTH_SQUARE_DEGREES;
    if (!coversEarth) {
      const ring = this.toGeoJsonLine(closeRing(outerRing));
      if (!isSafeOnSphere(ring)) return [];
      coordinates.push(ring);
    }
    for (const hole of holes) {
      const ring = this.toGeoJsonLine(closeRing(hole));
      if (isSafeOnSphere(ring)) coordinates.push(ring);
    }

    const object: GeoPermissibleObjects =
      coordinates.length === 0 ? { type: 'Sphere' } : { type: 'Polygon', coordinates };
    return putHolesAfterOuterRings(this.projectRings(object));
  }

  private projectRings(object: GeoPermissibleObjects): number[][] {
    return this.projectLines(object).map(closeRing);
  }

  /** Returns each line that d3-geo makes of an object, as x, y pairs, if it has an edge. */
  private projectLines(object: GeoPermissibleObjects): number[][] {
    const lines = this.output.recordLines();
    geoStream(object, this.input);
    return lines.filter((pairs) => pairs.length > 2);
  }

  private toGeoJsonLine(pairs: number[]): GeoJsonLine {
    const dense = densify(pairs, this.stepDegrees);
    const positions: GeoJsonLine = [];
    for (let i = 0; i < dense.length; i += 2) {
      const lat = -clamp(dense[i + 1], -MAX_LATITUDE, MAX_LATITUDE);
      positions.push([dense[i], lat]);
    }
    return positions;
  }
}

/** The end of a d3-geo stream. It writes the points that reach it into arrays of x, y pairs. */
class LineRecorder implements GeoStream {
  private lines: number[][] = [];
  private currentLine: number[] = [];

  /** Returns an empty list, which will receive the lines that are streamed next. */
  recordLines(): number[][] {
    this.lines = [];
    return this.lines;
  }

  /** Returns an empty array, which will receive the next point unless that is clipped away. */
  recordLonePoint(): number[] {
    this.currentLine = [];
    return this.currentLine;
  }

  point(x: number, y: number): void {
    if (Number.isFinite(x + y)) this.currentLine.push(x, y);
  }

  lineStart(): void {
    this.currentLine = [];
    this.lines.push(this.currentLine);
  }

  lineEnd(): void {}
  polygonStart(): void {}
  polygonEnd(): void {}
  sphere(): void {}
}

/**
 * d3-geo can take a sliver or a twisted ring for all the rest of the Earth. That shows in its area,
 * which is then far from the area that the ring has on a flat, equal-area map.
 */
function isSafeOnSphere(ring: GeoJsonLine): boolean {
  const equalAreaRing = mapPairs(ring.flat(), projectCylindricalEqualArea);
  const flatArea = signedArea(equalAreaRing) / 2;
  if (Math.abs(flatArea) < MIN_RING_AREA) return false;

  // A hole runs the other way, so on the sphere it encloses everything outside itself.
  const expectedArea = flatArea < 0 ? SPHERE_AREA + flatArea : flatArea;
  const sphericalArea = geoArea({ type: 'Polygon', coordinates: [ring] });
  const isInsideOut = Math.abs(sphericalArea - expectedArea) > SPHERE_AREA / 2;
  return !isInsideOut;
}

/** Lambert's projection of the unit sphere, with y pointing down. */
function projectCylindricalEqualArea(lon: number, lat: number): Position {
  return [lon * RADIANS, -Math.sin(lat * RADIANS)];
}

/** d3-geo gives rings in any order, but a `Shape` needs each outer ring before its own holes. */
function putHolesAfterOuterRings(rings: number[][]): number[][] {
  const outerRings: number[][] = [];
  const holes: number[][] = [];
  for (const ring of rings) {
    if (signedArea(ring) >= 0) outerRings.push(ring);
    else holes.push(ring);
  }
  if (outerRings.length === 1) return [...outerRings, ...holes];

  return outerRings.flatMap((outerRing) => {
    const ownHoles = holes.filter((hole) => startsInside(hole, outerRing));
    return [outerRing, ...ownHoles];
  });
}

function startsInside([x, y]: number[], outerRing: number[]): boolean {
  return windingAround(outerRing, 0, outerRing.length, x, y) !== 0;
}
