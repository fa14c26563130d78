// Stage 6: paint the labels that were placed.

import { StyleError } from '../../errors/style-error.js';
import { type Box, boxesMeet } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import { listInPaintOrder } from '../../labels/paint-order.js';
import type { PlacedLabel } from '../../labels/placed-label.js';
import { shiftLettering, type Surface } from '../../surfaces/surface.js';

/** Where to paint labels. */
export interface LabelTarget {
  readonly surface: Surface;
  /** Labels outside this box are left out. It is in the pixels that they were placed in. */
  readonly visibleBox: Box;
  /** From the pixels that the labels were placed in to the surface's. */
  readonly shift: Pixel;
  readonly warn: (message: string) => void;
}

/** Paints one layer's labels. A label whose style cannot be drawn is skipped with a warning. */
export function paintLabels(labels: readonly PlacedLabel[], target: LabelTarget): void {
  if (labels.length === 0) return;
  const { surface, visibleBox, shift, warn } = target;
  for (const lettering of listInPaintOrder(labels)) {
    if (!boxesMeet(lettering.box, visibleBox)) continue;
    try {
      surface.text(shiftLettering(lettering, shift));
    } catch (error) {
      if (!(error instanceof StyleError)) throw error;
      warn(`skipped a label: ${error.message}`);
    }
  }
}
