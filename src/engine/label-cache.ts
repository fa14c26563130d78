import type { View } from '../geometry/view.js';
import type { AnyEngine } from './render-engine.js';
import type { Scene } from './scene.js';
import { MapLabels } from './stages/place-labels.js';

/** The most cells of candidates to keep, over all scenes and zooms. */
const MAX_CELLS = 384;

interface Entry {
  readonly scene: Scene;
  /** The zoom, bearing and projection that the labels hold for. */
  readonly viewKey: string;
  readonly labels: MapLabels;
}

/**
 * Keeps labels from one image to the next, so that neighbouring tiles share the work of placing
 * them. A cache serves one engine, and one image at a time.
 */
export class LabelCache {
  /** The most recently used is first. */
  private entries: Entry[] = [];

  /** The labels of a scene at a view's zoom and bearing: those kept, or else new ones. */
  labelsFor(
    engine: AnyEngine,
    scene: Scene,
    view: View,
    warn: (message: string) => void,
  ): MapLabels {
    this.evictOldest();

    const viewKey = `${view.zoom} ${view.bearing} ${view.projection.name}`;
    const kept = this.entries.find((entry) => entry.scene === scene && entry.viewKey === viewKey);
    const labels = kept?.labels ?? MapLabels.inWorldPixels(engine, view, warn);
    labels.warn = warn;

    const others = this.entries.filter((entry) => entry !== kept);
    this.entries = [{ scene, viewKey, labels }, ...others];
    return labels;
  }

  clear(): void {
    this.entries = [];
  }

  /** Labels gain cells as they are used, so their size is checked before each use. */
  private evictOldest(): void {
    let cellCount = 0;
    for (const [index, { labels }] of this.entries.entries()) {
      // Each entry counts as one more cell, so that empty ones are bounded too.
      cellCount += labels.cellCount + 1;
      if (cellCount > MAX_CELLS) {
        this.entries = this.entries.slice(0, index);
        return;
      }
    }
  }
}
