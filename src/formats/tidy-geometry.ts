import type { Geometry } from 'geojson';
import { checkGeometryDepth } from '../../features/nested-lists.js';
import { parseCoordinate } from './coordinates.js';
import {
  FEATURE_KIND_BY_GEOMETRY_TYPE,
  type GeometryType,
  parseGeometryType,
} from './geometry-types.js';

/** Converts a position in a file to the one that its feature gets, as `[x, y]`. */
export type PositionTransform = (x: number, y: number) => number[];

/** A geometry's members as a file has them, before anything has checked them. */
interface UncheckedMembers {
  readonly coordinates?: unknown;
  readonly geometries?: unknown;
}

/**
 * Copies a geometry, putting its type in the right letter case, parsing coordinates that are text,
 * and applying `transform` to each position. Anything else that is wrong is left as it is, for the
 * feature's class to report.
 */
export function tidyGeometry(
  geometry: Geometry,
  transform: PositionTransform | undefined,
  depth = 0,
): Geometry {
  checkGeometryDepth(depth);
  if (typeof geometry !== 'object' || geometry === null) return geometry;

  function tidyCoordinates(value: unknown, listDepth: number): unknown {
    checkGeometryDepth(listDepth);
    if (!Array.isArray(value)) return value;
    const isPosition = !Array.isArray(value[0]);
    if (isPosition) return tidyPosition(value, transform);
    return value.map((item) => tidyCoordinates(item, listDepth + 1));
  }

  const members = geometry as UncheckedMembers;
  const type = tidyType(geometry.type);
  const coordinates = tidyCoordinates(members.coordinates, 0);
  const geometries = Array.isArray(members.geometries)
    ? members.geometries.map((member: Geometry) => tidyGeometry(member, transform, depth + 1))
    : members.geometries;
  return { type, coordinates, geometries } as Geometry;
}

function tidyType(type: GeometryType): GeometryType {
  if (FEATURE_KIND_BY_GEOMETRY_TYPE.has(type)) return type;
  return parseGeometryType(type) ?? type;
}

function tidyPosition(values: unknown[], transform: PositionTransform | undefined): unknown[] {
  const position = values.map(parseIfText);
  const x = position[0];
  const y = position[1];

  if (transform && isFiniteNumber(x) && isFiniteNumber(y)) {
    const transformed = transform(x, y);
    position[0] = transformed[0];
    position[1] = transformed[1];
  }
  return position;
}

function parseIfText(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  return parseCoordinate(value)?.value ?? value;
}

function isFiniteNumber(value: unknown): value is number {
  return Number.isFinite(value);
}
