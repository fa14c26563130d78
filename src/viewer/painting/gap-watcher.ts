import type { Scene } from '../../engine/scene.js';
import { explainGaps } from '../../engine/tile-gaps.js';
import type { View } from '../../geometry/view.js';

interface GapListener {
  readonly onWarning: (message: string) => void;
  /** A check has ended. */
  readonly onChange: () => void;
}

/** Warns when a view comes to rest where the basemap has no tile. */
export class GapWatcher {
  private lastChecked: { readonly scene: Scene; readonly view: View } | undefined;
  /** Cancels the check that is under way, if there is one. */
  private running: AbortController | undefined;

  constructor(private readonly listener: GapListener) {}

  get isIdle(): boolean {
    return this.running === undefined;
  }

  /** Starts to check a view, unless it is the one that was checked last. */
  check(scene: Scene, view: View): void {
    const last = this.lastChecked;
    if (last?.scene === scene && showSamePlace(last.view, view)) return;

    this.cancel();
    this.lastChecked = { scene, view };
    const hasTiles = scene.layers.some(({ source }) => source.gaps);
    if (hasTiles) void this.run(scene, view);
  }

  cancel(): void {
    this.running?.abort();
    this.running = undefined;
    this.lastChecked = undefined;
  }

  private async run(scene: Scene, view: View): Promise<void> {
    const controller = new AbortController();
    this.running = controller;
    const warnings = await explainGaps(scene, view, controller.signal);
    if (controller.signal.aborted) return;

    this.running = undefined;
    for (const warning of warnings) {
      this.listener.onWarning(warning);
    }
    this.listener.onChange();
  }
}

/** The camera makes a new view for each frame, even at rest. */
export function showSamePlace(a: View, b: View): boolean {
  return (
    a.projection === b.projection &&
    a.zoom === b.zoom &&
    a.bearing === b.bearing &&
    a.transform.dx === b.transform.dx &&
    a.transform.dy === b.transform.dy
  );
}
