// Explains a map that is blank because its basemap has no tile in view. This looks at a whole view,
// and never at the windows, cells or tiles that it is drawn in: any one of those may be open sea.

import { boxesMeet } from '../geometry/box.js';
import type { View } from '../geometry/view.js';
import type { Gap, GapFinder } from '../sources/source.js';
import type { Layer } from './layer.js';
import type { Scene } from './scene.js';

/**
 * Gives a warning for each source of tiles that leaves a view blank. Sources are asked from the
 * bottom up, until one has something in view. Those above that one are overlays, which often cover
 * only a part of the world.
 */
export async function explainGaps(
  scene: Scene,
  view: View,
  signal: AbortSignal | undefined,
): Promise<string[]> {
  const layers = scene.layers.filter((layer) => layer.showsAt(view.zoom));
  const lowestTiledIndex = layers.findIndex(({ source }) => source.gaps);
  if (lowestTiledIndex < 0) return [];

  const finders = new Set(layers.flatMap(({ source }) => source.gaps ?? []));
  const found = await findLowestGaps(finders, view, signal);
  if (found.size === 0) return [];

  const layersBeneath = layers.slice(0, lowestTiledIndex);
  if (layersBeneath.some((layer) => hasDataInView(layer, view))) return [];

  // A style may have a source for each region or range of zooms. So while one of them has tiles,
  // the others are at fault only if they lack tiles that they claim to have.
  const isBlank = found.size === finders.size;
  const faults = [...found].filter(([, gap]) => isBlank || gap === 'absent-tiles');
  return faults.map(([finder, gap]) => finder.describe(gap));
}

/** Gives the reasons why all of several images are blank, or none if any of them is not. */
export function joinGaps(gapsByImage: readonly (readonly string[])[]): string[] {
  const areAllBlank = gapsByImage.every((gaps) => gaps.length > 0);
  return areAllBlank ? [...new Set(gapsByImage.flat())].sort() : [];
}

/** Finds the gap of each source that lies beneath the first to have a tile in view. */
async function findLowestGaps(
  finders: Iterable<GapFinder>,
  view: View,
  signal: AbortSignal | undefined,
): Promise<Map<GapFinder, Gap>> {
  const found = new Map<GapFinder, Gap>();
  for (const finder of finders) {
    // A tile that fails to load is not a gap. Drawing runs into the same failure, and reports it.
    const gap = await finder.find(view, signal).catch(() => undefined);
    if (!gap) break;
    found.set(finder, gap);
  }
  return found;
}

function hasDataInView({ source }: Layer, view: View): boolean {
  const viewBox = view.worldBox(0);
  for (const extent of source.extents()) {
    if (boxesMeet(view.projection.boundsToWorld(extent), viewBox)) return true;
  }
  return false;
}
