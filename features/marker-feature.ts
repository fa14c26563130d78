import type * as GeoJSON from 'geojson';
import { checkImage, imageFromJSON, type ImageSource, imageToJSON } from './bitmap.js';
import {
  type Feature,
  type FeatureJSON,
  type FeatureOptions,
  type ReadContext,
  geometryOf,
  type Properties,
} from './feature.js';
import { PointFeature } from './point-feature.js';
import type { Position } from './position.js';

/** A point that is shown by a pin, or by an image of its own. */
export class MarkerFeature<P extends object = Properties> extends PointFeature<P> {
  static override readonly kind: string = 'marker';
  declare private readonly markerBrand: never;

  readonly image: ImageSource | undefined;

  constructor(
    coordinates: Position | readonly Position[],
    properties?: P,
    options: FeatureOptions & { image?: ImageSource } = {},
  ) {
    super(coordinates, properties, options);
    this.image = options.image === undefined ? undefined : checkImage(options.image);
  }

  protected override shapeToGeoJSON(): { geometry: GeoJSON.Geometry; image?: unknown } {
    return {
      ...super.shapeToGeoJSON(),
      ...(this.image !== undefined && { image: imageToJSON(this.image) }),
    };
  }

  static override fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    const image =
      json.image === undefined || json.image === null ? undefined : imageFromJSON(json.image);
    return new this(
      geometryOf(json, this.kind, 'Point', 'MultiPoint').coordinates,
      json.properties ?? {},
      { ...options, image },
    );
  }
}
