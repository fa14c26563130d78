import type { Feature } from '../../../features/feature.js';
import type { Position } from '../../../features/position.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Events } from '../events.js';

/**
 * If nothing is exactly under the pointer, features this near it count. A finger is less exact
 * than a mouse.
 */
const TOLERANCE_PX = { mouse: 2, touch: 8 };

export interface PickableMap {
  featuresAt(pixel: Pixel, options: { tolerancePx: number }): Promise<Feature[]>;
  unproject(pixel: Pixel): Position;
}

interface PointerMove {
  /** With no pixel, the pointer has left the map. */
  readonly pixel: Pixel | undefined;
  readonly originalEvent: PointerEvent;
}

/**
 * Turns the pointer's clicks and moves into a viewer's events, with the features under
 * it. Nothing is picked for an event that has no listener.
 */
export class PointerPicker {
  private pendingMove: PointerMove | undefined;
  /** Where the pointer was last seen on the map. */
  private lastPixel: Pixel = { x: 0, y: 0 };
  private isPicking = false;
  private wasOverFeatures = false;

  constructor(
    private readonly map: PickableMap,
    private readonly events: Events,
    /** It is told of the features under the pointer, as the listeners of `hover` are. */
    private readonly onHover: ((features: readonly Feature[], pixel: Pixel) => void) | undefined,
  ) {}

  /** Resolves when the listeners have been called. */
  async emitAt(
    name: 'click' | 'dblclick' | 'contextmenu',
    pixel: Pixel,
    event: MouseEvent,
  ): Promise<void> {
    if (!this.events.hasListener(name)) return;

    const originalEvent = event as PointerEvent;
    const position = this.map.unproject(pixel);
    try {
      const features = await this.pick(pixel, originalEvent);
      this.events.emit(name, { features, position, pixel, originalEvent });
    } catch (error) {
      this.events.emitError(error);
    }
  }

  /** As in a browser, a click by keyboard is a pointer event with no `pointerType`. */
  clickByKeyboard(features: Feature[], pixel: Pixel): void {
    const originalEvent = new PointerEvent('click');
    this.events.emit('click', {
      features,
      position: this.map.unproject(pixel),
      pixel,
      originalEvent,
    });
  }

  hoverByKeyboard(features: Feature[], pixel: Pixel): void {
    this.emitHover(features, pixel, new PointerEvent('pointermove'));
  }

  /** Of the moves that come while a pick is running, only the last is picked. */
  hover(pixel: Pixel | undefined, originalEvent: PointerEvent): void {
    if (!this.events.hasListener('hover') && !this.onHover) return;

    this.pendingMove = { pixel, originalEvent };
    if (this.isPicking) return;

    this.isPicking = true;
    void this.pickPendingMoves()
      .catch(this.events.emitError)
      .finally(() => {
        this.isPicking = false;
      });
  }

  private async pickPendingMoves(): Promise<void> {
    while (this.pendingMove) {
      const { pixel, originalEvent } = this.pendingMove;
      this.pendingMove = undefined;
      if (pixel) this.lastPixel = pixel;

      const features = pixel ? await this.pick(pixel, originalEvent) : [];
      this.emitHover(features, this.lastPixel, originalEvent);
    }
  }

  private emitHover(features: Feature[], pixel: Pixel, originalEvent: PointerEvent): void {
    const isOverFeatures = features.length > 0;
    if (isOverFeatures || this.wasOverFeatures) {
      const position = this.map.unproject(pixel);
      this.events.emit('hover', { features, position, pixel, originalEvent });
      this.onHover?.(features, pixel);
    }
    this.wasOverFeatures = isOverFeatures;
  }

  private async pick(pixel: Pixel, { pointerType }: PointerEvent): Promise<Feature[]> {
    const exactHits = await this.map.featuresAt(pixel, { tolerancePx: 0 });
    if (exactHits.length > 0) return exactHits;

    const tolerancePx = TOLERANCE_PX[pointerType === 'touch' ? 'touch' : 'mouse'];
    return this.map.featuresAt(pixel, { tolerancePx });
  }
}
