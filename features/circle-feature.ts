import type * as GeoJSON from 'geojson';
import type { Bounds } from './bounds.js';
import { checkPosition } from './check-position.js';
import {
  Feature,
  type FeatureArguments,
  type FeatureJSON,
  type FeatureOptions,
  type Properties,
  type ReadContext,
} from './feature.js';
import { requireGeometry } from './geojson-geometry.js';
import type { Position } from './position.js';
import { angleBetween, EARTH_RADIUS_METRES, RADIANS, travel } from './sphere.js';

/** All places within a distance of a centre, measured over the ground. */
export class CircleFeature<P extends object = Properties> extends Feature<P> {
  /** The class's name in GeoJSON: `'circle'`. */
  static override readonly kind: string = 'circle';
  /** Keeps the compiler from taking another class with the same members for this one. */
  declare private readonly circleBrand: never;

  /** The position from which the radius is measured. */
  readonly center: Position;
  /** The radius in metres over the ground. On a plane, it is in the plane's units instead. */
  readonly radiusMetres: number;

  /** Takes a centre and a radius. It throws if the centre is invalid or the radius is negative. */
  constructor(circle: { center: Position; radiusMetres: number }, ...rest: FeatureArguments<P>);
  constructor(
    { center, radiusMetres }: { center: Position; radiusMetres: number },
    properties?: P,
    options?: FeatureOptions,
  ) {
    super(properties, options);

    checkPosition(center, this.space);
    if (!Number.isFinite(radiusMetres) || radiusMetres < 0) {
      throw new RangeError(
        `a circle's radiusMetres must be a number from 0 up, not ${radiusMetres}`,
      );
    }
    this.center = [...center];
    this.radiusMetres = radiusMetres;
  }

  /** Reads a GeoJSON feature with a Point, and a `radiusMetres` member or property. */
  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    const radiusMetres = (json.radiusMetres ?? json.properties?.radiusMetres) as number;
    const center = requireGeometry(json, this.kind, ['Point']).coordinates;
    return new this({ center, radiusMetres }, json.properties ?? {}, options);
  }

  /** Whether a position is inside the circle or on its edge. */
  contains(position: Position): boolean {
    return this.distanceFromCenter(position) <= this.radiusMetres;
  }

  /** The position on the edge at a heading from the centre, in degrees clockwise from north. */
  edgeAt(heading: number): Position {
    const { center, radiusMetres } = this;
    const headingRadians = heading * RADIANS;
    if (this.space === 'lonlat') {
      // No place is more than half a turn away, however large the radius is.
      const radiusRadians = Math.min(Math.PI, radiusMetres / EARTH_RADIUS_METRES);
      return travel(center, headingRadians, radiusRadians);
    }

    const x = center[0] + radiusMetres * Math.sin(headingRadians);
    const y = center[1] + radiusMetres * Math.cos(headingRadians);
    return [x, y];
  }

  /** The box around the circle. A circle that holds a pole spans all 360° of longitude. */
  bounds(): Bounds {
    if (this.space === 'plane') {
      const [x, y] = this.center;
      const radius = this.radiusMetres;
      return [x - radius, y - radius, x + radius, y + radius];
    }

    const [lon, lat] = this.center;
    const radiusDegrees = this.radiusMetres / EARTH_RADIUS_METRES / RADIANS;
    const halfWidth = halfWidthDegrees(lat, radiusDegrees);
    const south = Math.max(-90, lat - radiusDegrees);
    const north = Math.min(90, lat + radiusDegrees);
    return [lon - halfWidth, south, lon + halfWidth, north];
  }

  /** Writes the centre as a Point, with the radius beside it. */
  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry; radiusMetres: number } {
    return {
      geometry: { type: 'Point', coordinates: [...this.center] },
      radiusMetres: this.radiusMetres,
    };
  }

  /** The distance in the radius's unit: metres, or a plane's units. */
  private distanceFromCenter(position: Position): number {
    const { center } = this;
    if (this.space === 'plane') return Math.hypot(position[0] - center[0], position[1] - center[1]);
    return angleBetween(center, position) * EARTH_RADIUS_METRES;
  }
}

/** How many degrees of longitude a circle on the sphere reaches east and west of its centre. */
function halfWidthDegrees(centerLat: number, radiusDegrees: number): number {
  const holdsAPole = Math.abs(centerLat) + radiusDegrees >= 90;
  if (holdsAPole) return 180;

  // The spherical law of sines, in the right triangle of the pole, the centre and the point where a
  // meridian touches the circle.
  const sine = Math.sin(radiusDegrees * RADIANS) / Math.cos(centerLat * RADIANS);
  return Math.asin(sine) / RADIANS;
}
