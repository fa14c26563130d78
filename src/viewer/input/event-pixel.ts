import { cornersOf } from '../../geometry/box.js';
import { homographyToUnitSquare } from '../../geometry/homography.js';
import type { Pixel } from '../../geometry/pixel.js';
import { addElement } from '../controls/dom.js';

/**
 * The side of the square that is measured. It lies up and left, where it cannot cause scrolling.
 */
const SIDE_PX = 256;

/** Gives the pixel of the map at which an event happened. */
export type PixelFinder = (event: MouseEvent) => Pixel;

/**
 * Makes a `PixelFinder` for an element, which CSS may scale, turn, skew or zoom. The browser does
 * not tell the sum of those, so it is worked out from where four points of the element show.
 */
export function createPixelFinder(element: HTMLElement): PixelFinder {
  const corners = cornersOf({ left: -SIDE_PX, top: -SIDE_PX, right: 0, bottom: 0 });
  const probes = corners.map(({ x, y }) =>
    addElement(element, 'div', '', { position: 'absolute', left: `${x}px`, top: `${y}px` }),
  );

  return ({ clientX, clientY }) => {
    const shownCorners = probes.map((probe) => probe.getBoundingClientRect());
    const [, , origin] = shownCorners;
    const x = clientX - origin.x;
    const y = clientY - origin.y;

    const sides = shownCorners.map((corner) => ({
      x: corner.x - origin.x,
      y: corner.y - origin.y,
    }));
    const isPlain = sides.every((side, i) => side.x === corners[i].x && side.y === corners[i].y);
    const toSquare = isPlain ? undefined : homographyToUnitSquare(sides);
    if (!toSquare) return { x, y };

    const w = toSquare[6] * x + toSquare[7] * y + toSquare[8];
    const u = (toSquare[0] * x + toSquare[1] * y + toSquare[2]) / w;
    const v = (toSquare[3] * x + toSquare[4] * y + toSquare[5]) / w;
    return { x: (u - 1) * SIDE_PX, y: (v - 1) * SIDE_PX };
  };
}
