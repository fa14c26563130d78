// `drawFlat` draws a plane on a 100×100 image, one unit to a pixel. The plane's y points up and the
// image's points down, so the position [x, y] is at the pixel (x, 100 - y).

import { LineFeature, PointFeature } from 'burin';
import { PLANE } from '../support/draw.js';

/** A line 80 pixels long, which runs from left to right through the middle of the image. */
export const horizontalLine = new LineFeature(
  [
    [10, 50],
    [90, 50],
  ],
  {},
  PLANE,
);

/** A point in the middle of the image. */
export const centerPoint = new PointFeature([50, 50], {}, PLANE);

export const TRANSPARENT = [0, 0, 0, 0];
