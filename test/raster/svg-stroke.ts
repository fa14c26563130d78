// The shape of a stroke as SVG defines it: the union of a rectangle for each segment, a polygon for
// each miter or bevel join, and a disc for each round cap or join.

import { discShape, ringShape } from './reference.js';

/** Returns a function that says whether (x, y) is in the stroke of an open line. */
export function svgStrokeShape(points, stroke) {
  const polygons = [...segmentRectangles(points, stroke), ...joinPolygons(points, stroke)];
  const discs = roundVertices(points, stroke).map((center) => discShape(center, stroke.width / 2));
  const shapes = [...discs, ...polygons.map(ringShape)];

  return (x, y) => shapes.some((isInside) => isInside(x, y));
}

function segmentRectangles(points, { width, cap }) {
  const halfWidth = width / 2;
  const capLength = cap === 'square' ? halfWidth : 0;
  const lastSegment = points.length - 2;

  const rectangles = [];
  for (let i = 0; i <= lastSegment; i++) {
    const direction = directionBetween(points[i], points[i + 1]);
    const normal = normalTo(direction);
    const start = move(points[i], direction, i === 0 ? -capLength : 0);
    const end = move(points[i + 1], direction, i === lastSegment ? capLength : 0);
    rectangles.push([
      move(start, normal, halfWidth),
      move(end, normal, halfWidth),
      move(end, normal, -halfWidth),
      move(start, normal, -halfWidth),
    ]);
  }
  return rectangles;
}

function joinPolygons(points, stroke) {
  if (stroke.join === 'round') return [];

  const polygons = [];
  for (let i = 1; i < points.length - 1; i++) {
    polygons.push(joinPolygon(points[i - 1], points[i], points[i + 1], stroke));
  }
  return polygons;
}

/** The bevel or the miter on the outside of the turn at a vertex. */
function joinPolygon(previous, vertex, next, { width, join, miterLimit }) {
  const normalIn = normalTo(directionBetween(previous, vertex));
  const normalOut = normalTo(directionBetween(vertex, next));
  const sine = normalIn.x * normalOut.y - normalIn.y * normalOut.x;
  const cosine = normalIn.x * normalOut.x + normalIn.y * normalOut.y;

  const outwards = sine > 0 ? -width / 2 : width / 2;
  const cornerIn = move(vertex, normalIn, outwards);
  const cornerOut = move(vertex, normalOut, outwards);

  const miterRatio = Math.sqrt(2 / (1 + cosine));
  const hasTip = join === 'miter' && miterRatio <= miterLimit;
  if (!hasTip) return [vertex, cornerIn, cornerOut];

  const bisector = { x: normalIn.x + normalOut.x, y: normalIn.y + normalOut.y };
  const tip = move(vertex, bisector, outwards / (1 + cosine));
  return [vertex, cornerIn, tip, cornerOut];
}

/** The vertices that have a round cap or a round join. */
function roundVertices(points, { cap, join }) {
  return points.filter((_, i) => {
    const isEnd = i === 0 || i === points.length - 1;
    const shape = isEnd ? cap : join;
    return shape === 'round';
  });
}

/** The unit vector from one point towards another. */
function directionBetween(from, to) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

function normalTo({ x, y }) {
  return { x: -y, y: x };
}

function move(point, vector, factor) {
  return { x: point.x + vector.x * factor, y: point.y + vector.y * factor };
}
