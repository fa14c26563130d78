import type { Geometry } from 'geojson';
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
): Geometry {
  if (typeof geometry !== 'object' || geometry === null) return geometry;

  function tidyCoordinates(value: unknown): unknown {
    if (!Array.isArray(value)) return value;
    const isPosition = !Array.isArray(value[0]);
    return isPosition ? tidyPosition(value, transform) : value.map(tidyCoordinates);
  }

  const members = geometry as UncheckedMembers;
  const type = tidyType(geometry.type);
  const coordinates = tidyCoordinates(members.coordinates);
  const geometries = Array.isArray(members.geometries)
    ? members.geometries.map((member: Geometry) => tidyGeometry(member, transform))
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
