import type { Position } from '../../features/position.js';
import { type Box, growBox, joinBoxes } from '../geometry/box.js';
import type { Path } from '../geometry/path.js';
import type { Pixel } from '../geometry/pixel.js';
import { type AlongOptions, DEFAULT_MARGIN_PX, type PathPlace } from '../geometry/places.js';
import { ShapeCache } from '../geometry/shape-cache.js';
import { Transform } from '../geometry/transform.js';
import { View } from '../geometry/view.js';
import { UNLIMITED_PX } from './reach.js';

/** The side that the view reports. Any would do. */
const SIDE_PX = 256;
/**
 * Where the world's origin is put. Every pixel is then positive, so that a renderer cannot find one
 * to be out of view without reading the view's size.
 */
const ORIGIN: Pixel = { x: 2 ** 36, y: 2 ** 36 };

/**
 * The view in which a renderer is measured. It depends on a map's projection, zoom and bearing, and
 * not on the part that is shown, so the measurement holds for every image and tile.
 *
 * A renderer may leave out what lies outside its view, and then draws too little here. So the view
 * notes whether it has been asked what it shows.
 */
export class MeasuringView extends View {
  /** Whether its size has been read, directly or by a method such as `bounds`. */
  wasSizeRead = false;
  /** A box around all the places that `along` might have given, and what is drawn at them. */
  placesBox: Box | undefined = undefined;
  /** The same view, for the methods whose results hardly depend on what is shown. */
  private readonly unwatched: View;

  constructor(mapView: View) {
    const { bearing, zoom } = mapView;
    const unwatched = mapView.with({
      transform: Transform.placing(ORIGIN, -bearing, 2 ** zoom),
      shapes: new ShapeCache(),
      width: SIDE_PX,
      height: SIDE_PX,
    });
    super(unwatched);
    this.unwatched = unwatched;

    const readSide = (): number => {
      this.wasSizeRead = true;
      return SIDE_PX;
    };
    const side = { get: readSide, enumerable: true };
    Object.defineProperties(this, { width: side, height: side });
  }

  /**
   * A long path has too many places to draw them all. But a view gives none beyond its margin, so
   * nothing that is drawn at them can show further than that from the path.
   */
  override along(path: Path, { marginPx = DEFAULT_MARGIN_PX }: AlongOptions): PathPlace[] {
    const box = growBox(path.pixelBox(), Math.min(marginPx, UNLIMITED_PX));
    if (box.left <= box.right) this.placesBox = joinBoxes(this.placesBox ?? box, box);
    return [];
  }

  /** Outside the view a curve is only less smooth. */
  override trace(curve: (fraction: number) => Position): Position[] {
    return this.unwatched.trace(curve);
  }
}
