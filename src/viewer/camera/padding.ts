import type { Box } from '../../geometry/box.js';
import type { ImageSize } from '../../geometry/create-view.js';
import { ViewError } from '../../geometry/view-error.js';

/** CSS pixels to keep clear on each side of a map. */
export interface SidePadding {
  /** Default 0. */
  top?: number;
  /** Default 0. */
  right?: number;
  /** Default 0. */
  bottom?: number;
  /** Default 0. */
  left?: number;
}

const SIDES = ['top', 'right', 'bottom', 'left'];

/** @internal The part of a map that some padding leaves clear. */
export function boxInside(padding: SidePadding, { width, height }: ImageSize): Box {
  for (const [side, lengthPx] of Object.entries(padding) as [string, number | undefined][]) {
    if (!SIDES.includes(side)) {
      throw new ViewError(`a padding has no "${side}"; it has top, right, bottom and left`);
    }
    const isValid = lengthPx === undefined || (lengthPx >= 0 && lengthPx < Infinity);
    if (!isValid) {
      throw new ViewError(
        `the ${side} padding must be a number of pixels from 0 up, not ${lengthPx}`,
      );
    }
  }

  const { top = 0, right = 0, bottom = 0, left = 0 } = padding;
  if (left + right >= width || top + bottom >= height) {
    throw new ViewError(`the padding leaves no room in a ${width}×${height} map`);
  }
  return { left, top, right: width - right, bottom: height - bottom };
}
