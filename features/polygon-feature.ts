import type * as GeoJSON from 'geojson';
import { unwrapPart } from './antimeridian.js';
import { type Bounds, boundsOfPairs } from './bounds.js';
import {
  Feature,
  type FeatureArguments,
  type FeatureJSON,
  type FeatureOptions,
  type Properties,
  type ReadContext,
} from './feature.js';
import { requireGeometry } from './geojson-geometry.js';
import { Geometry } from './geometry.js';
import { checkList, nestingDepth } from './nested-lists.js';
import type { Position, Space } from './position.js';
import { windingAround } from './ring.js';

/** The rings of one polygon: its outer ring, and then its holes. */
type Rings = readonly (readonly Position[])[];

const JUST_SOUTH_OF_NORTH_POLE = 90 - 1e-9;

/** One polygon, or several polygons that share their properties. */
export class PolygonFeature<P extends object = Properties> extends Feature<P> {
  /** The class's name in GeoJSON: `'polygon'`. */
  static override readonly kind: string = 'polygon';
  /** Keeps the compiler from taking another class with the same members for this one. */
  declare private readonly polygonBrand: never;

  /** The packed coordinates, which a renderer passes to `view.path`. */
  readonly geometry: Geometry;

  /**
   * Takes one polygon (an outer ring, then its holes), a list of polygons, or the geometry of
   * another polygon feature. Rings may wind either way, and need not be closed. It throws if there
   * are no positions, or if one is invalid.
   */
  constructor(coordinates: Rings | readonly Rings[] | Geometry, ...rest: FeatureArguments<P>);
  constructor(
    coordinates: Rings | readonly Rings[] | Geometry,
    properties?: P,
    options?: FeatureOptions,
  ) {
    super(properties, options);
    this.geometry =
      coordinates instanceof Geometry ? coordinates : packPolygons(coordinates, this.space);
  }

  /** Reads a GeoJSON feature whose geometry is a Polygon or a MultiPolygon. */
  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    const { coordinates } = requireGeometry(json, this.kind, ['Polygon', 'MultiPolygon']);
    return new this(coordinates, json.properties ?? {}, options);
  }

  /** A copy of the rings of each polygon. It is a list of polygons even if there is only one. */
  get polygons(): Position[][][] {
    const rings = this.geometry.parts();
    const outerRings = this.geometry.outerRings ?? [0];
    return outerRings.map((outerRing, i) => rings.slice(outerRing, outerRings[i + 1]));
  }

  /** The box around all the polygons, in the feature's own space. */
  bounds(): Bounds {
    return this.geometry.bounds();
  }

  /** Whether a position is inside one of the polygons, and not in one of that polygon's holes. */
  contains([x, y]: Position): boolean {
    const { geometry, space } = this;
    if (geometry.tile) {
      const inDegrees = new PolygonFeature(this.polygons);
      return inDegrees.contains([x, y]);
    }

    const ringContains = space === 'plane' ? planeRingContains : lonLatRingContains;
    const outerRings = geometry.outerRings ?? [0];
    for (let polygon = 0; polygon < outerRings.length; polygon++) {
      // By the even-odd rule, a position in the outer ring and also in a hole is outside.
      const endRing = outerRings[polygon + 1] ?? geometry.partCount;
      let isInside = false;
      for (let ring = outerRings[polygon]; ring < endRing; ring++) {
        if (ringContains(geometry, ring, x, y)) isInside = !isInside;
      }
      if (isInside) return true;
    }
    return false;
  }

  /** Writes a Polygon, or a MultiPolygon if the feature was made from a list of polygons. */
  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry } {
    const polygons = this.polygons as GeoJSON.Position[][][];
    const isMulti = this.geometry.outerRings !== undefined;
    if (isMulti) return { geometry: { type: 'MultiPolygon', coordinates: polygons } };
    return { geometry: { type: 'Polygon', coordinates: polygons[0] } };
  }
}

/** Packs the rings of one polygon or of several. Polygons that have no rings are dropped. */
function packPolygons(coordinates: Rings | readonly Rings[], space: Space): Geometry {
  checkList(coordinates, 'rings');
  if (!isListOfPolygons(coordinates)) return Geometry.pack('rings', space, coordinates);

  const polygons = coordinates.filter(hasRings);
  const outerRings: number[] = [];
  let ringCount = 0;
  for (const rings of polygons) {
    outerRings.push(ringCount);
    ringCount += rings.length;
  }
  return Geometry.pack('rings', space, polygons.flat(), outerRings);
}

function isListOfPolygons(coordinates: Rings | readonly Rings[]): coordinates is readonly Rings[] {
  const depthOfOnePolygon = 3;
  return nestingDepth(coordinates) > depthOfOnePolygon;
}

function hasRings(polygon: Rings): boolean {
  checkList(polygon, 'rings');
  return polygon.length > 0;
}

function planeRingContains(geometry: Geometry, ring: number, x: number, y: number): boolean {
  const { coordinates, offsets } = geometry;
  return windingAround(coordinates, offsets[ring], offsets[ring + 1], x, y) !== 0;
}

function lonLatRingContains(geometry: Geometry, ring: number, lon: number, lat: number): boolean {
  const pairs = unwrapPart(geometry, ring);
  const [west, , east] = boundsOfPairs(pairs);
  // A ring that is closed along the north pole contains the pole, but the winding test counts a
  // point on a top edge as outside.
  const y = Math.min(lat, JUST_SOUTH_OF_NORTH_POLE);

  // The unwrapped ring may run past ±180°, so try each copy of the longitude that is in its range.
  const westernmostCopy = lon + 360 * Math.ceil((west - lon) / 360);
  for (let x = westernmostCopy; x <= east; x += 360) {
    if (windingAround(pairs, 0, pairs.length, x, y) !== 0) return true;
  }
  return false;
}
