import type * as GeoJSON from 'geojson';
import { checkImage, imageFromJSON, type ImageSource, imageToJSON } from './bitmap.js';
import type {
  Feature,
  FeatureArguments,
  FeatureJSON,
  FeatureOptions,
  Properties,
  ReadContext,
} from './feature.js';
import { requireGeometry } from './geojson-geometry.js';
import { PointFeature } from './point-feature.js';
import type { Position } from './position.js';

/** A point that is shown as a pin, or as an image of its own. */
export class MarkerFeature<P extends object = Properties> extends PointFeature<P> {
  /** The class's name in GeoJSON: `'marker'`. */
  static override readonly kind: string = 'marker';
  /** Keeps the compiler from taking another class with the same members for this one. */
  declare private readonly markerBrand: never;

  /** The image to show in place of the pin. Default none. */
  readonly image: ImageSource | undefined;

  /** Takes one position, or a list of positions. The option `image` replaces the pin. */
  constructor(
    coordinates: Position | readonly Position[],
    ...rest: FeatureArguments<P, FeatureOptions & { image?: ImageSource }>
  );
  constructor(
    coordinates: Position | readonly Position[],
    properties?: P,
    options: FeatureOptions & { image?: ImageSource } = {},
  ) {
    super(coordinates, properties, options);

    const { image } = options;
    if (image !== undefined) checkImage(image);
    this.image = image;
  }

  /** Reads a GeoJSON feature with a Point or a MultiPoint, and perhaps an `image` member. */
  static override fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    const hasImage = json.image !== undefined && json.image !== null;
    const image = hasImage ? imageFromJSON(json.image) : undefined;
    const { coordinates } = requireGeometry(json, this.kind, ['Point', 'MultiPoint']);
    return new this(coordinates, json.properties ?? {}, { ...options, image });
  }

  /** Writes a Point or a MultiPoint, with the marker's image beside it if there is one. */
  protected override shapeToGeoJSON(): { geometry: GeoJSON.Geometry; image?: unknown } {
    const shape = super.shapeToGeoJSON();
    if (this.image === undefined) return shape;
    return { ...shape, image: imageToJSON(this.image) };
  }
}
