import type * as GeoJSON from 'geojson';
import { unwrapPart } from './antimeridian.js';
import {
  Feature,
  type FeatureJSON,
  type FeatureOptions,
  type ReadContext,
  geometryOf,
  type Properties,
} from './feature.js';
import { Geometry, listOf, nestingOf, type Space } from './geometry.js';
import { type Bounds, boundsOfPairs, type Position } from './position.js';
import { windingAround } from './ring.js';

type Rings = readonly (readonly Position[])[];

/** One polygon (an outer ring, then its holes), or several. Rings may wind either way, and need not be closed. */
export class PolygonFeature<P extends object = Properties> extends Feature<P> {
  static override readonly kind: string = 'polygon';
  declare private readonly polygonBrand: never;

  readonly geometry: Geometry;

  constructor(
    coordinates: Rings | readonly Rings[] | Geometry,
    properties?: P,
    options?: FeatureOptions,
  ) {
    super(properties, options);
    this.geometry =
      coordinates instanceof Geometry ? coordinates : packPolygons(coordinates, this.space);
  }

  get polygons(): Position[][][] {
    const rings = this.geometry.parts();
    return (this.geometry.outerRings ?? [0]).map((first, i, outerRings) =>
      rings.slice(first, outerRings[i + 1]),
    );
  }

  bounds(): Bounds {
    return this.geometry.bounds();
  }

  /** Whether a position is inside, and not in a hole. */
  contains([x, y]: Position): boolean {
    const { geometry } = this;
    if (geometry.tile) return new PolygonFeature(this.polygons).contains([x, y]);
    const isInRing = (part: number): boolean => {
      if (this.space === 'plane')
        return (
          windingAround(
            geometry.coordinates,
            geometry.offsets[part],
            geometry.offsets[part + 1],
            x,
            y,
          ) !== 0
        );
      const ring = unwrapPart(geometry, part);
      const [west, , east] = boundsOfPairs(ring);
      // A ring that is closed along a pole holds the pole itself.
      const lat = Math.min(y, 90 - 1e-9);
      for (let lon = x + 360 * Math.ceil((west - x) / 360); lon <= east; lon += 360) {
        if (windingAround(ring, 0, ring.length, lon, lat) !== 0) return true;
      }
      return false;
    };
    return (geometry.outerRings ?? [0]).some((first, i, outerRings) => {
      let inside = false;
      for (let part = first; part < (outerRings[i + 1] ?? geometry.offsets.length - 1); part++)
        inside = inside !== isInRing(part);
      return inside;
    });
  }

  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry } {
    const polygons = this.polygons as GeoJSON.Position[][][];
    return {
      geometry: this.geometry.outerRings
        ? { type: 'MultiPolygon', coordinates: polygons }
        : { type: 'Polygon', coordinates: polygons[0] },
    };
  }

  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    return new this(
      geometryOf(json, this.kind, 'Polygon', 'MultiPolygon').coordinates,
      json.properties ?? {},
      options,
    );
  }
}

function packPolygons(coordinates: Rings | readonly Rings[], space: Space): Geometry {
  if (nestingOf(listOf<unknown>(coordinates, 'rings')) < 4)
    return Geometry.pack('rings', space, coordinates as Rings);
  const polygons = (coordinates as Rings[]).filter((rings) => listOf(rings, 'rings').length > 0);
  let ringCount = 0;
  const outerRings = polygons.map((rings) => (ringCount += rings.length) - rings.length);
  return Geometry.pack('rings', space, polygons.flat(), outerRings);
}
