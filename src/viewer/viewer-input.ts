import type { Feature } from '../../features/feature.js';
import type { Position } from '../../features/position.js';
import type { Pixel } from '../geometry/pixel.js';
import type { Camera } from './camera/camera.js';
import type { Events } from './events.js';
import { FeatureCursor } from './input/feature-cursor.js';
import type { InputSurface } from './input/input-surface.js';
import { listenToKeyboard } from './input/keyboard.js';
import { PointerGestures } from './input/pointer-gestures.js';
import { type PickableMap, PointerPicker } from './input/pointer-picker.js';
import { listenToWheel } from './input/wheel.js';
import type { Overlays } from './overlays/overlays.js';
import { Tooltip } from './overlays/tooltip.js';
import type { ViewerOptions } from './viewer-options.js';

/** What a viewer's input works with. */
export interface InputContext extends PickableMap {
  readonly root: HTMLElement;
  readonly camera: Camera;
  readonly events: Events;
  readonly overlays: Overlays;
  readonly tooltip: ViewerOptions['tooltip'];
  readonly project: (position: Position) => Pixel;
  /** The features in view that are not of a basemap. */
  findOwnFeatures(): Promise<Feature[]>;
  /** The last pointer has been lifted. */
  onRelease(): void;
}

/** Has the pointer, the wheel and the keyboard move a map, and pick its features. */
export class ViewerInput {
  private readonly cursor: FeatureCursor;
  private readonly tooltip: Tooltip;

  constructor(
    surface: InputSurface,
    private readonly context: InputContext,
  ) {
    const { root, camera, events, overlays } = context;
    const { element, signal } = surface;
    this.tooltip = new Tooltip(root);

    const showTooltip = (features: readonly Feature[], pixel: Pixel): void =>
      this.showTooltip(features, pixel);
    const picker = new PointerPicker(context, events, context.tooltip && showTooltip);
    new PointerGestures(surface, camera, {
      onClick: (pixel, event) => {
        overlays.closePopup();
        void picker.emitAt('click', pixel, event);
      },
      onDoubleClick: (pixel, event) => picker.emitAt('dblclick', pixel, event),
      onContextMenu: (pixel, event) => {
        void picker.emitAt('contextmenu', pixel, event);
      },
      hasOwnMenu: () => events.hasListener('contextmenu'),
      onHover: (pixel, event) => picker.hover(pixel, event),
      onRelease: () => context.onRelease(),
    }).listen();

    if (surface.gestures !== 'none') {
      listenToWheel(surface, camera);
      listenToKeyboard(element, camera, signal);
    }
    const closeOnEscape = ({ key }: KeyboardEvent): void => {
      if (key !== 'Escape') return;
      overlays.closePopup();
      this.tooltip.hide();
    };
    root.addEventListener('keydown', closeOnEscape, { signal });

    this.cursor = new FeatureCursor(overlays.pane, {
      findFeatures: () => context.findOwnFeatures(),
      project: context.project,
      getSize: () => camera.size,
      onChoose: (feature, pixel) => picker.hoverByKeyboard(feature ? [feature] : [], pixel),
      onOpen: (feature, pixel) => picker.clickByKeyboard([feature], pixel),
      onError: events.emitError,
    });
    this.onListenersChange();
  }

  onListenersChange(): void {
    const { events, tooltip } = this.context;
    const names = ['click', 'hover'] as const;
    this.cursor.isEnabled = tooltip !== undefined || names.some((name) => events.hasListener(name));
  }

  onMove(): void {
    this.cursor.update();
    this.tooltip.hide();
  }

  /** The topmost feature that has a tooltip gets to show it. */
  private showTooltip(features: readonly Feature[], pixel: Pixel): void {
    for (const feature of features) {
      const content = this.context.tooltip!(feature);
      if (content === undefined || content === null || content === '') continue;
      this.tooltip.show(content, pixel);
      return;
    }
    this.tooltip.hide();
  }
}
