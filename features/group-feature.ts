import type * as GeoJSON from 'geojson';
import { type Bounds, joinBounds } from './bounds.js';
import { largest } from './extremes.js';
import {
  Feature,
  type FeatureArguments,
  type FeatureJSON,
  type FeatureOptions,
  type Properties,
  type ReadContext,
} from './feature.js';
import { isEmptyGeometry, requireGeometry } from './geojson-geometry.js';
import { checkList } from './nested-lists.js';

/** What a member's GeoJSON holds besides its geometry: its class, id, properties and so on. */
type MemberDetails = Partial<FeatureJSON>;

/** Groups are measured, drawn and written by recursion, so their depth has to be limited. */
const MAX_GROUP_NESTING = 512;

/** Features of any classes that are styled and picked as one. In GeoJSON, a GeometryCollection. */
export class GroupFeature<P extends object = Properties> extends Feature<P> {
  /** The class's name in GeoJSON: `'group'`. */
  static override readonly kind: string = 'group';
  /** Keeps the compiler from taking another class with the same members for this one. */
  declare private readonly groupBrand: never;

  /** The features in the group, in the order in which they are drawn. */
  readonly members: readonly Feature<object>[];

  /** 1 if no member is a group, and otherwise 1 more than the deepest member. */
  private readonly depth: number;

  /**
   * Takes at least one member. By default the group has the space of its first member. Groups may
   * be nested 512 deep.
   */
  constructor(members: readonly Feature<object>[], ...rest: FeatureArguments<P>);
  constructor(members: readonly Feature<object>[], properties?: P, options?: FeatureOptions) {
    super(properties, { space: members[0]?.space, ...options });

    if (members.length === 0) throw new RangeError('the geometry is empty');
    this.members = [...members];

    const memberDepths = members.map((member) =>
      member instanceof GroupFeature ? member.depth : 0,
    );
    this.depth = 1 + largest(memberDepths);
    if (this.depth > MAX_GROUP_NESTING) {
      throw new RangeError(
        `groups are nested more than ${MAX_GROUP_NESTING} deep; put the features in one group`,
      );
    }
  }

  /** Reads a GeoJSON feature whose geometry is a GeometryCollection. Empty members are dropped. */
  static fromGeoJSON(json: FeatureJSON, { options, read }: ReadContext): Feature<object> {
    const { geometries } = requireGeometry(json, this.kind, ['GeometryCollection']);
    checkList(geometries, 'geometries');
    const details = (Array.isArray(json.members) ? json.members : []) as MemberDetails[];

    const members: Feature<object>[] = [];
    for (const [i, geometry] of geometries.entries()) {
      if (isEmptyGeometry(geometry)) continue;

      const defaults = { properties: {}, space: options.space };
      const member = read({ ...defaults, ...details[i], type: 'Feature', geometry });
      members.push(member);
    }
    return new this(members, json.properties ?? {}, options);
  }

  /** The box around all the members, in the feature's own space. */
  bounds(): Bounds {
    const memberBounds = this.members.map((member) => member.bounds());
    return memberBounds.reduce(joinBounds);
  }

  /**
   * Writes a GeometryCollection, which other programs can read. If any member has more than a
   * geometry, such as a class or properties, those details go beside it in the list `members`.
   */
  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry; members?: object[] } {
    const membersJSON = this.members.map((member) => member.toGeoJSON());
    const geometries = membersJSON.map((json) => json.geometry);
    const details = membersJSON.map(extractDetails);

    const geometry: GeoJSON.Geometry = { type: 'GeometryCollection', geometries };
    return details.some(hasKeys) ? { geometry, members: details } : { geometry };
  }
}

/** Takes the details from a member's GeoJSON. Properties are left out if there are none. */
function extractDetails(json: FeatureJSON): MemberDetails {
  const { type: _type, geometry: _geometry, properties, ...details } = json;
  return hasKeys(properties ?? {}) ? { ...details, properties } : details;
}

function hasKeys(object: object): boolean {
  return Object.keys(object).length > 0;
}
