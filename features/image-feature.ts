import type * as GeoJSON from 'geojson';
import { checkImage, imageFromJSON, type ImageSource, imageToJSON } from './bitmap.js';
import { type Bounds, boundsOfPositions } from './bounds.js';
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
import type { Position } from './position.js';

const CORNER_COUNT = 4;

/** An image laid on the map, such as a scanned plan or a radar sweep. */
export class ImageFeature<P extends object = Properties> extends Feature<P> {
  /** The class's name in GeoJSON: `'image'`. */
  static override readonly kind: string = 'image';
  /** Keeps the compiler from taking another class with the same members for this one. */
  declare private readonly imageBrand: never;

  /** The image's pixels, or the URL or path to load them from. */
  readonly image: ImageSource;
  /** The ring through the four corners, as they were given. */
  readonly geometry: Geometry;

  /** `corners` says where the image's top left, top right, bottom right and bottom left go. */
  constructor(
    placedImage: { image: ImageSource; corners: readonly Position[] | Geometry },
    ...rest: FeatureArguments<P>
  );
  constructor(
    { image, corners }: { image: ImageSource; corners: readonly Position[] | Geometry },
    properties?: P,
    options?: FeatureOptions,
  ) {
    super(properties, options);

    const isPacked = corners instanceof Geometry;
    if (!isPacked && corners.length !== CORNER_COUNT) {
      throw new RangeError(`an image needs ${CORNER_COUNT} corners, not ${corners.length}`);
    }
    checkImage(image);

    this.image = image;
    this.geometry = isPacked ? corners : Geometry.pack('rings', this.space, [corners]);
  }

  /** Reads a GeoJSON feature with a Polygon of the corners, and an `image` member or property. */
  static fromGeoJSON(json: FeatureJSON, { options }: ReadContext): Feature<object> {
    const [ring] = requireGeometry(json, this.kind, ['Polygon']).coordinates;
    const isClosed = ring.length === CORNER_COUNT + 1;
    const corners = isClosed ? ring.slice(0, CORNER_COUNT) : ring;
    const image = imageFromJSON(json.image ?? json.properties?.image);
    return new this({ image, corners }, json.properties ?? {}, options);
  }

  /**
   * The positions of the corners, clockwise from the image's top left. If the image crosses the
   * antimeridian, 360° is added to negative longitudes, so that its right side is east of its left.
   */
  get corners(): Position[] {
    const [corners] = this.geometry.parts();
    if (this.space === 'lonlat' && crossesAntimeridian(corners)) return corners.map(moveEastOf180);
    return corners;
  }

  /** Whether it is one tile of a raster source, whose drawing is clipped to that tile. */
  get isTile(): boolean {
    return this.geometry.tile !== undefined;
  }

  /** The box around the corners, in the feature's own space. */
  bounds(): Bounds {
    return boundsOfPositions(this.corners);
  }

  /** Writes a Polygon of the corners, with the image beside it. */
  protected shapeToGeoJSON(): { geometry: GeoJSON.Geometry; image: unknown } {
    const [corners] = this.geometry.parts() as GeoJSON.Position[][];
    const closedRing = [...corners, corners[0]];
    return {
      geometry: { type: 'Polygon', coordinates: [closedRing] },
      image: imageToJSON(this.image),
    };
  }
}

/** Whether a right-hand corner was given far west of its left-hand one, as -170° is of 170°. */
function crossesAntimeridian(corners: readonly Position[]): boolean {
  const [topLeft, topRight, bottomRight, bottomLeft] = corners;
  const topJump = topLeft[0] - topRight[0];
  const bottomJump = bottomLeft[0] - bottomRight[0];
  return Math.max(topJump, bottomJump) > 180;
}

/** Writes a western longitude as one past 180°, so that -170° becomes 190°. */
function moveEastOf180([lon, ...rest]: Position): Position {
  return [lon < 0 ? lon + 360 : lon, ...rest];
}
