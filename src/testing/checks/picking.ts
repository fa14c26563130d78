import type { Specimen } from '../specimen.js';
import type { Shot } from '../trial-views.js';

const SAMPLE_COUNT = 9;
/** Picking rounds off miters, and leaves out a label's halo, so a few samples may be missed. */
const MAX_MISSES = 3;

/** Finds out whether a feature is picked at pixels that are spread over its drawing. */
export async function checkPicking(
  specimen: Specimen,
  shots: readonly Shot[],
): Promise<string | undefined> {
  for (const { view, picture } of shots) {
    const pixels = picture.solidPixels();
    let missCount = 0;
    for (let i = 0; i < SAMPLE_COUNT; i++) {
      const pixel = pixels[Math.floor(((i + 0.5) / SAMPLE_COUNT) * pixels.length)];
      if (!(await specimen.isPickedAt(view, pixel))) missCount++;
    }

    if (missCount > MAX_MISSES) {
      return (
        `cannot be picked at ${missCount} of ${SAMPLE_COUNT} pixels where it is drawn, at zoom ` +
        `${view.zoom}; picking runs the renderer in a tiny view, where it must draw the same`
      );
    }
  }
  return undefined;
}
