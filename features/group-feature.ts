import type * as GeoJSON from 'geojson';
import {
  Feature,
  type FeatureJSON,
  type FeatureOptions,
  type ReadContext,
  geometryOf,
  type Properties,
} from './feature.js';
import { listOf } from './geometry.js';
import { type Bounds, joinBounds } from './position.js';

/** Features of any classes that are styled and picked as one. In GeoJSON it is a GeometryCollection. */
export class GroupFeature<P extends object = Properties> extends Feature<P> {
  static override readonly kind: string = 'group';
  declare private readonly groupBrand: never;

  readonly members: readonly Feature<object>[];

  constructor(members: readonly Feature<object>[], properties?: P, options?: FeatureOptions) {
    super(properties, { space: members[0]?.space, ...options });
    if (members.length === 0) throw new RangeError('the geometry is empty');
    this.members = [...members];
  }

  bounds(): Bounds {
    return this.members.map((member) => member.bounds()).reduce(joinBounds);
  }

  /** Other programs see plain geometries. What more the members have stands beside them, in `members`. */
  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry; members?: object[] } {
    const geometries: GeoJSON.Geometry[] = [];
    const members = this.members.map((member) => {
      const { type: _type, geometry, properties, ...rest } = member.toGeoJSON();
      geometries.push(geometry);
      return Object.keys(properties ?? {}).length > 0 ? { ...rest, properties } : rest;
    });
    const saysMore = members.some((member) => Object.keys(member).length > 0);
    return { geometry: { type: 'GeometryCollection', geometries }, ...(saysMore && { members }) };
  }

  static fromGeoJSON(json: FeatureJSON, { options, read }: ReadContext): Feature<object> {
    const details = (Array.isArray(json.members) ? json.members : []) as Partial<FeatureJSON>[];
    const members = listOf(
      geometryOf(json, this.kind, 'GeometryCollection').geometries,
      'geometries',
    ).flatMap((geometry, i) =>
      isEmptyGeometry(geometry)
        ? []
        : [
            read({
              properties: {},
              space: options.space,
              ...details[i],
              type: 'Feature',
              geometry,
            }),
          ],
    );
    return new this(members, json.properties ?? {}, options);
  }
}

/** Whether GeoJSON says, in any of its ways, that there is no shape. */
export function isEmptyGeometry(geometry: GeoJSON.Geometry | null | undefined): boolean {
  if (!geometry) return true;
  const isHollow = (value: unknown): boolean => Array.isArray(value) && value.every(isHollow);
  if (geometry.type !== 'GeometryCollection')
    return geometry.coordinates === null || isHollow(geometry.coordinates);
  return Array.isArray(geometry.geometries) && geometry.geometries.every(isEmptyGeometry);
}
