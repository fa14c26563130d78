import type { Feature } from '../../../features/feature.js';
import type { Position } from '../../../features/position.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Events } from '../events.js';

/** If nothing is exactly under the pointer, this much around it is tried. A finger is less exact than a mouse. */
const TOLERANCE_PX = { mouse: 2, touch: 8 };

interface Pickable {
  featuresAt(pixel: Pixel, options: { tolerancePx: number }): Promise<Feature[]>;
  unproject(pixel: Pixel): Position;
}

/** Turns the pointer's clicks and moves into events with features. Nothing is picked for an event that has no listener. */
export class PointerPicks {
  private latest: { pixel: Pixel | undefined; event: PointerEvent } | undefined;
  private last: Pixel = { x: 0, y: 0 };
  private isPicking = false;
  private wasOverFeatures = false;

  constructor(
    private readonly map: Pickable,
    private readonly events: Events,
  ) {}

  click(pixel: Pixel, originalEvent: PointerEvent): void {
    if (!this.events.has('click')) return;
    const position = this.map.unproject(pixel);
    this.pick(pixel, originalEvent).then(
      (features) => this.events.emit('click', { features, position, pixel, originalEvent }),
      this.events.error,
    );
  }

  /** Moves that come during a pick are passed over, all but the last. */
  hover(pixel: Pixel | undefined, event: PointerEvent): void {
    if (!this.events.has('hover')) return;
    this.latest = { pixel, event };
    if (this.isPicking) return;
    this.isPicking = true;
    void this.catchUp()
      .catch(this.events.error)
      .finally(() => (this.isPicking = false));
  }

  private async catchUp(): Promise<void> {
    while (this.latest) {
      const { pixel, event } = this.latest;
      this.latest = undefined;
      this.last = pixel ?? this.last;
      const features = pixel ? await this.pick(pixel, event) : [];
      if (features.length > 0 || this.wasOverFeatures)
        this.events.emit('hover', {
          features,
          position: this.map.unproject(this.last),
          pixel: this.last,
          originalEvent: event,
        });
      this.wasOverFeatures = features.length > 0;
    }
  }

  private async pick(pixel: Pixel, { pointerType }: PointerEvent): Promise<Feature[]> {
    const exact = await this.map.featuresAt(pixel, { tolerancePx: 0 });
    return exact.length > 0
      ? exact
      : this.map.featuresAt(pixel, {
          tolerancePx: TOLERANCE_PX[pointerType === 'touch' ? 'touch' : 'mouse'],
        });
  }
}
