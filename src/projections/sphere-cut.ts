import { geoArea, type GeoPermissibleObjects, type GeoProjection, geoStream } from 'd3-geo';
import { signedArea, windingAround } from '../../features/ring.js';
import { RADIANS } from '../../features/sphere.js';
import { Shape } from '../geometry/shape.js';
import type { Cut } from './curved-projection.js';
import { closed, densified, mapped } from './degrees.js';

/** In the sheet's units: how far the curve of the edge may stray. */
const PRECISION = 0.002;
/** A ring is kept this many degrees from the poles, where d3 cannot tell which side of it is in. */
const INSET = 1e-4;

/** For a projection whose edge is a circle on the sphere, or that has insets. d3 does the cutting. */
export function sphereCut(d3: GeoProjection, stepDegrees: number): Cut {
  let parts: number[][] = [];
  let latest: number[] = [];
  const nothing = (): void => {};
  const stream = d3.precision(PRECISION).stream({
    point: (x, y) => void (Number.isFinite(x + y) && latest.push(x, y)),
    lineStart: () => parts.push((latest = [])),
    lineEnd: nothing,
    polygonStart: nothing,
    polygonEnd: nothing,
    sphere: nothing,
  });
  const project = (object: GeoPermissibleObjects): number[][] => {
    parts = [];
    geoStream(object, stream);
    return parts.filter(({ length }) => length > 2);
  };
  const positionsOf = (pairs: number[]): number[][] => {
    const dense = densified(pairs, stepDegrees);
    return Array.from({ length: dense.length / 2 }, (_, i) => [
      dense[2 * i],
      -Math.max(INSET - 90, Math.min(90 - INSET, dense[2 * i + 1])),
    ]);
  };
  /** A sliver or a twisted ring could be taken for all the rest of the Earth, which shows in its area. */
  const ringOf = (pairs: number[]): number[][] => {
    const positions = positionsOf(closed(pairs));
    const flatArea =
      signedArea(
        mapped(positions.flat(), (lon, lat) => [lon * RADIANS, -Math.sin(lat * RADIANS)]),
      ) / 2;
    const expected = flatArea < 0 ? 4 * Math.PI + flatArea : flatArea;
    return Math.abs(geoArea({ type: 'Polygon', coordinates: [positions] }) - expected) >
      2 * Math.PI || Math.abs(flatArea) < 1e-15
      ? []
      : positions;
  };
  const edge = Shape.of(project({ type: 'Sphere' }).map(closed), { isClosed: true });

  return {
    edge,
    point(lon, lat) {
      latest = [];
      stream.point(lon, lat);
      return latest.length > 0 ? latest : undefined;
    },
    shape({ polygons, lines }) {
      const strokes = Shape.of(
        project({ type: 'MultiLineString', coordinates: lines.map(positionsOf) }),
        { isClosed: false },
      );
      if (polygons.length === 0) return strokes;
      const rings = polygons.flatMap(([outer, ...holes]) => {
        // A ring round the whole Earth has no edge on the sphere. Its holes alone then say what is inside.
        const isAll = signedArea(outer) / 2 > 360 * 180 - 1e-3;
        const [first, ...rest] = [isAll ? [] : ringOf(outer), ...holes.map(ringOf)];
        const coordinates = [first, ...rest].filter(({ length }) => length > 0);
        return first.length === 0 && !isAll
          ? []
          : nested(
              project(
                coordinates.length === 0 ? { type: 'Sphere' } : { type: 'Polygon', coordinates },
              ).map(closed),
            );
      });
      const { coordinates, offsets } = Shape.of(rings, { isClosed: true });
      return new Shape(coordinates, offsets, true, strokes);
    },
  };
}

/** The rings in an order where each outer one is followed by its holes. */
function nested(rings: number[][]): number[][] {
  const [outers, holes] = [true, false].map((isOuter) =>
    rings.filter((ring) => signedArea(ring) >= 0 === isOuter),
  );
  return outers.flatMap((outer) => [
    outer,
    ...holes.filter(
      (hole) =>
        outers.length === 1 || windingAround(outer, 0, outer.length, hole[0], hole[1]) !== 0,
    ),
  ]);
}
