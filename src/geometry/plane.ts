import { boundsOfPairs } from '../../features/bounds.js';
import { buildShape } from './build-shape.js';
import type { Projection } from './projection.js';

function flipY(pairs: Float64Array, start: number, end: number): void {
  for (let i = start; i < end; i += 2) {
    pairs[i + 1] = -pairs[i + 1];
  }
}

/**
 * No projection at all, for floor plans and game maps. One unit is a pixel at zoom 0. The data's y
 * points up and the world's points down, so all that it does is flip y.
 */
export const PLANE: Projection = Object.freeze<Projection>({
  name: 'plane',
  space: 'plane',
  period: undefined,
  isCurved: false,
  toWorld: (x, y) => ({ x, y: -y }),
  // Unlike `-y`, `0 - y` never gives the caller a negative zero.
  fromWorld: (x, y) => [x, 0 - y],
  boundsToWorld: ([west, south, east, north]) => ({
    left: west,
    top: -north,
    right: east,
    bottom: -south,
  }),
  boundsFromWorld: ({ left, top, right, bottom }) => boundsOfPairs([left, -top, right, -bottom]),
  projectGeometry: (geometry, arena) => buildShape(geometry, flipY, arena),
});
