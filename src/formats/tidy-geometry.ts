import type { Geometry } from 'geojson';
import { parseCoordinate } from './coordinates.js';

export type Move = (x: number, y: number) => number[];

export const KIND_OF_TYPE: ReadonlyMap<unknown, string> = new Map([
  ['Point', 'point'],
  ['MultiPoint', 'point'],
  ['LineString', 'line'],
  ['MultiLineString', 'line'],
  ['Polygon', 'polygon'],
  ['MultiPolygon', 'polygon'],
  ['GeometryCollection', 'group'],
]);

/** A type of geometry as GeoJSON spells it, from any case. */
export function typeNamed(name: unknown): Geometry['type'] | undefined {
  return [...KIND_OF_TYPE.keys()].find(
    (type) => typeof name === 'string' && (type as string).toLowerCase() === name.toLowerCase(),
  ) as Geometry['type'] | undefined;
}

/** A geometry with its type in the right case, numbers for coordinates that were text, and each position moved. What is wrong in other ways is left so. */
export function tidied(geometry: Geometry, move: Move | undefined): Geometry {
  if (typeof geometry !== 'object' || geometry === null) return geometry;
  const tidy = (value: unknown): unknown => {
    if (!Array.isArray(value)) return value;
    if (Array.isArray(value[0])) return value.map(tidy);
    const position = value.map((each: unknown) =>
      typeof each === 'string' ? (parseCoordinate(each)?.value ?? each) : each,
    ) as number[];
    if (move && Number.isFinite(position[0]) && Number.isFinite(position[1]))
      [position[0], position[1]] = move(position[0], position[1]);
    return position;
  };
  const { coordinates, geometries } = geometry as { coordinates?: unknown; geometries?: unknown };
  const type = KIND_OF_TYPE.has(geometry.type)
    ? geometry.type
    : (typeNamed(geometry.type) ?? geometry.type);
  return {
    type,
    coordinates: tidy(coordinates),
    geometries: Array.isArray(geometries)
      ? geometries.map((member: Geometry) => tidied(member, move))
      : geometries,
  } as Geometry;
}
