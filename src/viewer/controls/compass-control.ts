import type { View } from '../../geometry/view.js';
import type { Camera } from '../camera/camera.js';
import { planTurnToNorth } from '../camera/motions.js';
import { ButtonGroup } from './button-group.js';

const NEEDLE = [
  { path: 'M10 1l4 9H6z', color: '#d33' },
  { path: 'M10 19l4-9H6z', color: '#999' },
];

/** A needle that points north, on a button that turns north up. */
export class CompassControl {
  private readonly needle: SVGElement;

  constructor(column: HTMLElement, camera: Camera) {
    const group = new ButtonGroup(column, 'burin-compass');
    const turn = (): void => {
      void camera.animate(planTurnToNorth(camera));
    };
    this.needle = group.add(NEEDLE, 'Turn north up', turn).querySelector('svg')!;
  }

  update({ bearing }: View): void {
    this.needle.style.rotate = `${-bearing}deg`;
  }
}
