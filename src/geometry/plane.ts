import { boundsOfPairs } from '../../features/position.js';
import { layOut } from './lay-out.js';
import type { Projection } from './projection.js';

function flip(pairs: Float64Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i += 2) pairs[i] = -pairs[i];
}

/** No projection at all, for floor plans and game maps. One unit is a pixel at zoom 0, and y points up. */
export const PLANE: Projection = Object.freeze<Projection>({
  name: 'plane',
  space: 'plane',
  period: undefined,
  toSheet: (x, y) => ({ x, y: -y }),
  fromSheet: (x, y) => [x, 0 - y],
  boxOf: ([west, south, east, north]) => ({ left: west, top: -north, right: east, bottom: -south }),
  boundsOf: ({ left, top, right, bottom }) => boundsOfPairs([left, -top, right, -bottom]),
  shapeOf: (geometry, arena) => layOut(geometry, flip, arena),
});
