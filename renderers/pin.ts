// The pin that shows a marker which has no image: a round head that tapers to a tip, with a white
// eye in the head. Its paths have the tip at the origin, and y pointing down.

import { Path } from '../src/geometry/path.js';
import type { Pixel } from '../src/geometry/pixel.js';
import type { Fill } from '../src/style/style.js';
import type { Surface } from '../src/surfaces/surface.js';

const HEAD_RADIUS_PX = 9;
/** The height of the head's centre above the tip. */
const HEAD_HEIGHT_PX = 19;
const EYE_RADIUS_PX = 3.5;
const OUTLINE_WIDTH_PX = 1;
const ARC_SEGMENTS = 48;

const DEFAULT_COLOR = '#e0532f';
const OUTLINE_COLOR = 'rgb(0 0 0 / 35%)';

/** How far a pin of scale 1 extends from its tip. */
export const PIN_REACH_PX = HEAD_HEIGHT_PX + HEAD_RADIUS_PX + OUTLINE_WIDTH_PX;

/** The straight sides are tangent to the head, at this angle on either side of straight down. */
const TANGENT_RADIANS = Math.acos(HEAD_RADIUS_PX / HEAD_HEIGHT_PX);
const BODY = Path.polygon([{ x: 0, y: 0 }, ...arcAroundHead(HEAD_RADIUS_PX, TANGENT_RADIANS)]);
const EYE = Path.polygon(arcAroundHead(EYE_RADIUS_PX, 0));

/** Draws a pin with its tip at a pixel, in the colour and opacity of `paint` if there is one. */
export function drawPin(surface: Surface, tip: Pixel, scale: number, paint?: Fill): void {
  const { color = DEFAULT_COLOR, opacity } = paint ?? {};

  const body = BODY.at(tip, { scale });
  surface.fill(body, { color, opacity });
  surface.stroke(body, { color: OUTLINE_COLOR, width: OUTLINE_WIDTH_PX * scale, opacity });

  const eye = EYE.at(tip, { scale });
  surface.fill(eye, { color: 'white', opacity });
}

/** Points on a circle around the head's centre, leaving out an angle each side of straight down. */
function arcAroundHead(radius: number, gapRadians: number): Pixel[] {
  const sweepRadians = 2 * (Math.PI - gapRadians);

  const points: Pixel[] = [];
  for (let i = 0; i <= ARC_SEGMENTS; i++) {
    const angle = gapRadians + (sweepRadians * i) / ARC_SEGMENTS;
    points.push({ x: radius * Math.sin(angle), y: radius * Math.cos(angle) - HEAD_HEIGHT_PX });
  }
  return points;
}
