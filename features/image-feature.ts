import type * as GeoJSON from 'geojson';
import { checkImage, imageFromJSON, type ImageSource, imageToJSON } from './bitmap.js';
import {
  Feature,
  type FeatureJSON,
  type FeatureOptions,
  type ReadContext,
  geometryOf,
  type Properties,
} from './feature.js';
import { Geometry } from './geometry.js';
import { type Bounds, boundsOfPairs, type Position } from './position.js';

/** An image laid on the map, such as a scanned plan or a radar sweep. */
export class ImageFeature<P extends object = Properties> extends Feature<P> {
  static override readonly kind: string = 'image';
  declare private readonly imageBrand: never;

  readonly image: ImageSource;
  /** The ring through the corners. */
  readonly geometry: Geometry;

  /** `corners` are where the image's top left, top right, bottom right and bottom left go. */
  constructor(
    { image, corners }: { image: ImageSource; corners: readonly Position[] | Geometry },
    properties?: P,
    options?: FeatureOptions,
  ) {
    super(properties, options);
    if (!(corners instanceof Geometry) && corners.length !== 4)
      throw new RangeError(`an image needs 4 corners, not ${corners.length}`);
    this.image = checkImage(image);
    this.geometry =
      corners instanceof Geometry ? corners : Geometry.pack('rings', this.space, [corners]);
  }

  /** A right-hand side that was given west of the left, across the antimeridian, has 360° added. */
  get corners(): Position[] {
    const corners = this.geometry.parts()[0];
    const wraps =
      this.space === 'lonlat' &&
      Math.max(corners[0][0] - corners[1][0], corners[3][0] - corners[2][0]) > 180;
    return wraps ? corners.map(([lon, ...rest]) => [lon < 0 ? lon + 360 : lon, ...rest]) : corners;
  }

  bounds(): Bounds {
    return boundsOfPairs(this.corners.flatMap(([x, y]) => [x, y]));
  }

  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry; image: unknown } {
    const corners = this.geometry.parts()[0] as GeoJSON.Position[];
    return {
      geometry: { type: 'Polygon', coordinates: [[...corners, corners[0]]] },
      image: imageToJSON(this.image),
    };
  }

  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    const [ring] = geometryOf(json, this.kind, 'Polygon').coordinates;
    const corners = ring.length === 5 ? ring.slice(0, 4) : ring;
    return new this(
      { image: imageFromJSON(json.image ?? json.properties?.image), corners },
      json.properties ?? {},
      options,
    );
  }
}
