import type { View } from '../../geometry/view.js';
import type { Camera } from '../camera/camera.js';
import { planZoomOrTurn } from '../camera/motions.js';
import { addButton, addElement } from './dom.js';

const GROUP_STYLE = {
  position: 'absolute',
  top: '10px',
  left: '10px',
  display: 'grid',
  gap: '1px',
  background: '#ddd',
  borderRadius: '4px',
  boxShadow: '0 0 0 1px rgb(0 0 0 / 25%)',
};

const BUTTON_STYLE = {
  width: '30px',
  height: '30px',
  font: '18px/1 system-ui, sans-serif',
  background: 'white',
  borderRadius: '4px',
};

/** Buttons that zoom in and out, and one that turns north up and shows only when it is not. */
export class ZoomControl {
  private readonly zoomInButton: HTMLButtonElement;
  private readonly zoomOutButton: HTMLButtonElement;
  private readonly northButton: HTMLButtonElement;

  constructor(
    root: HTMLElement,
    private readonly camera: Camera,
  ) {
    const group = addElement(root, 'div', 'burin-zoom', GROUP_STYLE);
    const add = (text: string, label: string, onClick: () => void): HTMLButtonElement =>
      addButton(group, { className: 'burin-button', text, label, style: BUTTON_STYLE, onClick });

    this.zoomInButton = add('+', 'Zoom in', () => this.zoomBy(1));
    this.zoomOutButton = add('−', 'Zoom out', () => this.zoomBy(-1));
    this.northButton = add('N', 'Turn north up', () => this.turnNorthUp());
  }

  update(view: View): void {
    const { min, max } = this.camera.zoomRange;
    this.zoomOutButton.ariaDisabled = String(view.zoom <= min);
    this.zoomInButton.ariaDisabled = String(view.zoom >= max);
    this.northButton.hidden = view.bearing % 360 === 0;
  }

  private zoomBy(levels: number): void {
    const { camera } = this;
    const zoom = camera.finalPose.zoom + levels;
    void camera.animate(planZoomOrTurn(camera, { zoom }));
  }

  private turnNorthUp(): void {
    const { camera } = this;
    const nearestNorth = 360 * Math.round(camera.pose.bearing / 360);
    void camera.animate(planZoomOrTurn(camera, { bearing: nearestNorth }));
  }
}
