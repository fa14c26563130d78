import type { View } from '../../geometry/view.js';
import type { Camera } from '../camera/camera.js';
import { planTurnToNorth, planZoomOrTurn } from '../camera/motions.js';
import { ButtonGroup } from './button-group.js';

/** Buttons that zoom in and out, and one that turns north up and shows only when it is not. */
export class ZoomControl {
  private readonly zoomInButton: HTMLButtonElement;
  private readonly zoomOutButton: HTMLButtonElement;
  private readonly northButton: HTMLButtonElement | undefined;

  /** With a compass on the map, it needs no button of its own for north. */
  constructor(
    column: HTMLElement,
    private readonly camera: Camera,
    { hasCompass }: { hasCompass: boolean },
  ) {
    const group = new ButtonGroup(column, 'burin-zoom');
    this.zoomInButton = group.add('+', 'Zoom in', () => this.zoomBy(1));
    this.zoomOutButton = group.add('−', 'Zoom out', () => this.zoomBy(-1));
    if (hasCompass) return;

    const turn = (): void => {
      void camera.animate(planTurnToNorth(camera));
    };
    this.northButton = group.add('N', 'Turn north up', turn);
  }

  update(view: View): void {
    const { camera } = this;
    this.zoomOutButton.ariaDisabled = String(view.zoom <= camera.minZoomAt(view.bearing));
    this.zoomInButton.ariaDisabled = String(view.zoom >= camera.zoomRange.max);
    if (this.northButton) this.northButton.hidden = view.bearing % 360 === 0;
  }

  private zoomBy(levels: number): void {
    const { camera } = this;
    const zoom = camera.finalPose.zoom + levels;
    void camera.animate(planZoomOrTurn(camera, { zoom }));
  }
}
