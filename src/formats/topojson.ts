import { feature as decodeObject } from 'topojson-client';
import type { GeometryObject, Topology } from 'topojson-specification';
import type { FeatureReader } from './feature-reader.js';

/** One of a topology's named objects. */
interface TopologyLayer {
  readonly name: string;
  readonly geometries: readonly GeometryObject[];
  /** Layers are read, and so drawn, in rising order of this. */
  readonly drawOrder: number;
}

/**
 * Reads the object that the `layer` option names, or else all of them. Layers of areas come first,
 * and of those the one with the fewest areas, so that a nation does not cover its counties.
 */
export function readTopoJSON(topology: Topology, reader: FeatureReader): void {
  const names = chooseObjectNames(topology, reader.options.layer);
  const layers = names.map((name) => toLayer(name, topology.objects[name] as GeometryObject));
  layers.sort((a, b) => a.drawOrder - b.drawOrder);

  for (const { name, geometries } of layers) {
    for (let index = 0; index < geometries.length; index++) {
      const location = layers.length > 1 ? `${index + 1} of ${name}` : index + 1;
      const record = toGeoJSON(topology, geometries[index]);
      if (record) {
        reader.add(record, location);
      } else {
        reader.faults.add(location, 'its arcs are missing or damaged');
      }
    }
  }
}

function chooseObjectNames({ objects }: Topology, layerName: string | undefined): string[] {
  if (typeof objects !== 'object' || objects === null) {
    throw new TypeError('the Topology has no "objects"');
  }

  const names = Object.keys(objects);
  if (layerName === undefined) return names;
  if (!Object.hasOwn(objects, layerName)) {
    throw new RangeError(`there is no layer "${layerName}"; there is ${names.join(', ')}`);
  }
  return [layerName];
}

/** Whatever the types say, a damaged file may have null for an object or a geometry. */
function toLayer(name: string, object: GeometryObject): TopologyLayer {
  const isCollection = object?.type === 'GeometryCollection' && Array.isArray(object.geometries);
  const geometries = isCollection ? object.geometries : [object];
  const drawOrder = geometries.some(isArea) ? geometries.length : Number.MAX_SAFE_INTEGER;
  return { name, geometries, drawOrder };
}

function isArea(geometry: GeometryObject | null): boolean {
  return geometry?.type === 'Polygon' || geometry?.type === 'MultiPolygon';
}

/** One geometry as one GeoJSON feature, or `undefined` if it cannot be decoded. */
function toGeoJSON(topology: Topology, object: GeometryObject): object | undefined {
  try {
    const decoded = decodeObject(topology, object);
    if (decoded.type === 'Feature') return decoded;

    // The library makes many features of a nested collection, but here that is one record.
    const geometries = decoded.features.map((member) => member.geometry);
    return {
      type: 'Feature',
      id: object.id,
      properties: object.properties,
      geometry: { type: 'GeometryCollection', geometries },
    };
  } catch {
    return undefined;
  }
}
