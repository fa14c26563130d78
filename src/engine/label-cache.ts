import type { View } from '../geometry/view.js';
import { Labelling } from './labelling.js';
import type { AnyEngine } from './render-engine.js';
import type { Scene } from './scene.js';

const MAX_CELLS = 384;

/** Labels that are kept from one image to the next, for a service that draws neighbouring tiles, one at a time. Its engine must be the only one to use it. */
export class LabelCache {
  /** The most recently used is last. */
  private kept: { scene: Scene; key: string; labelling: Labelling }[] = [];

  for(engine: AnyEngine, scene: Scene, view: View, warn: (message: string) => void): Labelling {
    const key = `${view.zoom} ${view.bearing} ${view.projection.name}`;
    let cells = 0;
    this.kept = this.kept
      .toReversed()
      .filter(({ labelling }) => (cells += labelling.cellCount + 1) <= MAX_CELLS)
      .reverse();
    const found = this.kept.find((each) => each.scene === scene && each.key === key) ?? {
      scene,
      key,
      labelling: Labelling.ofMap(engine, view, warn),
    };
    this.kept = [...this.kept.filter((each) => each !== found), found];
    return Object.assign(found.labelling, { warn });
  }

  clear(): void {
    this.kept = [];
  }
}
