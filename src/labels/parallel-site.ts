// Text that is offset from its line follows a parallel line, so its letters keep their spacing
// round a bend. Unlike the parallel of a stroke, this one has a mitre at every corner, and so one
// edge for each edge of the line.

import { RADIANS } from '../../features/sphere.js';
import type { Pixel } from '../geometry/pixel.js';
import { MeasuredLine } from './measured-line.js';
import type { LineSite } from './site.js';

/** Two edges double back, and have no mitre, if 1 + the cosine of their turn is less than this. */
const MIN_MITRE_DIVISOR = 1e-9;

/** One edge of the parallel line, as it is walked away from the site. */
interface Step {
  readonly end: Pixel;
  /** The direction of the edge that it runs beside. Inside a tight bend, its own is the reverse. */
  readonly angle: number;
}

/**
 * The site that is `offsetPx` to the right of another, on a parallel line. That line is made only
 * as far as `reachPx` each way.
 */
export function findParallelSite(site: LineSite, offsetPx: number, reachPx: number): LineSite {
  if (offsetPx === 0) return site;

  const { angle } = site.line.pointAt(site.distance);
  const start = moveRight(site, angle, offsetPx);
  const stepsBefore = walkParallel(site, start, offsetPx, reachPx, -1).reverse();
  const stepsAfter = walkParallel(site, start, offsetPx, reachPx, 1);

  const vertices = [
    ...stepsBefore.map(({ end }) => end),
    start,
    ...stepsAfter.map(({ end }) => end),
  ];
  const pairs = vertices.flatMap(({ x, y }) => [x, y]);
  const angles = [...stepsBefore, ...stepsAfter].map((step) => step.angle);
  const line = new MeasuredLine(pairs, angles);
  return { x: start.x, y: start.y, line, distance: line.distances[stepsBefore.length] };
}

/** Follows the parallel line forwards (1) or backwards (-1) from `start`, beside the site. */
function walkParallel(
  { line, distance }: LineSite,
  start: Pixel,
  offsetPx: number,
  reachPx: number,
  direction: 1 | -1,
): Step[] {
  const steps: Step[] = [];
  let previous = start;
  let walkedPx = 0;
  let edge = line.edgeAt(distance);
  while (edge >= 0 && edge < line.edgeCount && walkedPx <= reachPx) {
    const end = findMitre(line, edge, direction, offsetPx);
    steps.push({ end, angle: line.angleOfEdge(edge) });
    walkedPx += Math.hypot(end.x - previous.x, end.y - previous.y);
    previous = end;
    edge += direction;
  }
  return steps;
}

/** Where the parallel of an edge meets that of the next edge in a direction. */
function findMitre(line: MeasuredLine, edge: number, direction: 1 | -1, offsetPx: number): Pixel {
  const vertex = direction > 0 ? edge + 1 : edge;
  const corner = { x: line.pairs[2 * vertex], y: line.pairs[2 * vertex + 1] };
  const angle = line.angleOfEdge(edge);

  const nextEdge = edge + direction;
  const isLastEdge = nextEdge < 0 || nextEdge >= line.edgeCount;
  const nextAngle = isLastEdge ? angle : line.angleOfEdge(nextEdge);
  const divisor = 1 + Math.cos((nextAngle - angle) * RADIANS);
  if (divisor < MIN_MITRE_DIVISOR) return moveRight(corner, angle, offsetPx);

  // The mitre lies along the sum of the two edges' normals.
  const halfWay = moveRight(corner, angle, offsetPx / divisor);
  return moveRight(halfWay, nextAngle, offsetPx / divisor);
}

/** Moves a point to the right of a direction, which is in degrees clockwise from rightwards. */
function moveRight({ x, y }: Pixel, angle: number, distancePx: number): Pixel {
  return {
    x: x - distancePx * Math.sin(angle * RADIANS),
    y: y + distancePx * Math.cos(angle * RADIANS),
  };
}
