import { feature } from 'topojson-client';
import type { GeometryObject, Topology } from 'topojson-specification';
import type { FeatureReader } from './feature-reader.js';

/**
 * Reads the object that is named, or else all of them. Areas come first, and of those the coarsest,
 * so that a nation does not cover its counties.
 */
export function readTopoJSON(topology: Topology, reader: FeatureReader, only?: string): void {
  const { objects } = topology;
  if (typeof objects !== 'object' || objects === null)
    throw new TypeError('the Topology has no "objects"');
  if (only !== undefined && !Object.hasOwn(objects, only))
    throw new RangeError(
      `there is no layer "${only}"; there is ${Object.keys(objects).join(', ')}`,
    );

  const layers = (only === undefined ? Object.keys(objects) : [only]).map((name) => {
    const object = objects[name];
    const geometries =
      object?.type === 'GeometryCollection' && Array.isArray(object.geometries)
        ? object.geometries
        : [object];
    const isAreas = geometries.some(
      (geometry) => geometry?.type === 'Polygon' || geometry?.type === 'MultiPolygon',
    );
    return { name, geometries, rank: isAreas ? geometries.length : Number.MAX_SAFE_INTEGER };
  });
  for (const { name, geometries } of layers.sort((a, b) => a.rank - b.rank)) {
    geometries.forEach((geometry, i) => {
      const place = layers.length > 1 ? `${i + 1} of ${name}` : i + 1;
      const converted = convert(topology, geometry as GeometryObject);
      if (converted) reader.add(converted, place);
      else reader.faults.add(place, 'its arcs are missing or damaged');
    });
  }
}

function convert(topology: Topology, geometry: GeometryObject): object | undefined {
  try {
    const converted = feature(topology, geometry);
    if (converted.type === 'Feature') return converted;
    const geometries = converted.features.map((member) => member.geometry);
    return {
      type: 'Feature',
      id: geometry.id,
      properties: geometry.properties,
      geometry: { type: 'GeometryCollection', geometries },
    };
  } catch {
    return undefined;
  }
}
