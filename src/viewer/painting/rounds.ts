// The time and the scene may change faster than tiles can be built. So tiles are built in rounds:
// a round takes the newest scene and time, and keeps to them until all the tiles on screen show
// them, which they all do in one frame. Whatever came in the meantime is skipped, except for the
// newest.

import type { Layer } from '../../engine/layer.js';
import { Scene } from '../../engine/scene.js';

/** A newer scene waits no longer than this, since a round may be stuck on a slow server. */
const PATIENCE_MS = 500;

/** What a round builds. */
export interface Moment {
  readonly scene: Scene;
  readonly timeMs: number;
}

/** Knows what is wanted, what is being built, and what time is on screen. */
export class Rounds {
  /** What the next round is to take. */
  readonly newest: { scene: Scene; timeMs: number } = { scene: new Scene([]), timeMs: 0 };
  /** What tiles are built from. It stays as it is after its round, until the next one begins. */
  inHand: Moment = { ...this.newest };
  shownTimeMs = 0;
  /** How many scenes have been taken in hand. */
  sceneCount = 0;
  isOpen = false;
  /** Whether the round has gone on for so long that what it has built should be shown. */
  isLate = false;
  /** The lineages of the layers that have been replaced by another version of themselves. */
  private readonly changingLayers = new WeakSet<object>();
  private lateTimer: ReturnType<typeof setTimeout> | undefined;

  /** `onLate` is called when a round has gone on for so long that it may have to be given up. */
  constructor(private readonly onLate: () => void) {}

  get hasNewerScene(): boolean {
    return this.newest.scene !== this.inHand.scene;
  }

  /** Whether the round has kept a newer scene waiting for too long. */
  get isOverdue(): boolean {
    return this.isLate && this.hasNewerScene;
  }

  isChanging({ lineage }: Layer): boolean {
    return this.changingLayers.has(lineage);
  }

  /** Begins a round with the newest scene, at a time. Any round that was open is given up. */
  begin(timeMs: number): void {
    this.stop();
    if (this.hasNewerScene) {
      this.sceneCount++;
      this.noteChangedLayers();
    }
    this.inHand = { scene: this.newest.scene, timeMs };
    this.isOpen = true;
    this.lateTimer = setTimeout(() => {
      this.isLate = true;
      this.onLate();
    }, PATIENCE_MS);
  }

  /** Ends the round, whose time is on screen from now on. */
  finish(): void {
    this.stop();
    this.shownTimeMs = this.inHand.timeMs;
  }

  stop(): void {
    clearTimeout(this.lateTimer);
    this.isOpen = false;
    this.isLate = false;
  }

  private noteChangedLayers(): void {
    const { layers } = this.inHand.scene;
    const versions = new Map(layers.map((layer) => [layer.lineage, layer]));
    for (const layer of this.newest.scene.layers) {
      const old = versions.get(layer.lineage);
      if (old && old !== layer) this.changingLayers.add(layer.lineage);
    }
  }
}
