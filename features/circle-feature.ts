import type * as GeoJSON from 'geojson';
import {
  Feature,
  type FeatureJSON,
  type FeatureOptions,
  type ReadContext,
  geometryOf,
  type Properties,
} from './feature.js';
import { checkPosition } from './geometry.js';
import type { Bounds, Position } from './position.js';
import { angleBetween, EARTH_RADIUS_METRES, RADIANS, travel } from './sphere.js';

/** All places within a distance of a centre, measured over the ground. On a plane, the radius is in the plane's units. */
export class CircleFeature<P extends object = Properties> extends Feature<P> {
  static override readonly kind: string = 'circle';
  declare private readonly circleBrand: never;

  readonly center: Position;
  readonly radiusMetres: number;

  constructor(
    { center, radiusMetres }: { center: Position; radiusMetres: number },
    properties?: P,
    options?: FeatureOptions,
  ) {
    super(properties, options);
    checkPosition(center, this.space);
    if (!Number.isFinite(radiusMetres) || radiusMetres < 0)
      throw new RangeError(
        `a circle's radiusMetres must be a number from 0 up, not ${radiusMetres}`,
      );
    this.center = [...center];
    this.radiusMetres = radiusMetres;
  }

  contains(position: Position): boolean {
    const { center } = this;
    const distance =
      this.space === 'plane'
        ? Math.hypot(position[0] - center[0], position[1] - center[1])
        : angleBetween(center, position) * EARTH_RADIUS_METRES;
    return distance <= this.radiusMetres;
  }

  /** The place on the circle's edge at a heading from its centre, in degrees clockwise from north. */
  edgeAt(heading: number): Position {
    const { center, radiusMetres } = this;
    if (this.space === 'lonlat')
      return travel(
        center,
        heading * RADIANS,
        Math.min(Math.PI, radiusMetres / EARTH_RADIUS_METRES),
      );
    return [
      center[0] + radiusMetres * Math.sin(heading * RADIANS),
      center[1] + radiusMetres * Math.cos(heading * RADIANS),
    ];
  }

  bounds(): Bounds {
    const [x, y] = this.center;
    const radius = this.radiusMetres;
    if (this.space === 'plane') return [x - radius, y - radius, x + radius, y + radius];
    const degrees = radius / EARTH_RADIUS_METRES / RADIANS;
    const halfWidth =
      Math.abs(y) + degrees >= 90
        ? 180
        : Math.asin(Math.sin(degrees * RADIANS) / Math.cos(y * RADIANS)) / RADIANS;
    return [x - halfWidth, Math.max(-90, y - degrees), x + halfWidth, Math.min(90, y + degrees)];
  }

  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry; radiusMetres: number } {
    return {
      geometry: { type: 'Point', coordinates: [...this.center] },
      radiusMetres: this.radiusMetres,
    };
  }

  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    const radiusMetres = (json.radiusMetres ?? json.properties?.radiusMetres) as number;
    return new this(
      { center: geometryOf(json, this.kind, 'Point').coordinates, radiusMetres },
      json.properties ?? {},
      options,
    );
  }
}
