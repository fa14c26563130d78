import type { Scene } from '../../engine/scene.js';
import { scaleBarOf } from '../../geometry/scale-bar.js';
import type { View } from '../../geometry/view.js';
import { creditsOf } from '../../decorations/credits.js';
import type { Camera } from '../camera/camera.js';
import { addButton, addElement } from './dom.js';
import { stepAbout } from '../camera/motions.js';

export type ControlName = 'zoom' | 'scale' | 'attribution' | 'legend';

const SCALE_BAR_PX = 150;
const SMALL_PRINT = {
  position: 'absolute',
  font: '11px/1.5 system-ui, sans-serif',
  color: '#333',
  background: 'rgb(255 255 255 / 75%)',
  padding: '0 5px',
};

/** The zoom buttons, the scale bar and the attribution. */
export class Controls {
  private readonly zoomButtons?: Record<'in' | 'out' | 'north', HTMLButtonElement>;
  private readonly scale?: HTMLElement;
  private readonly attribution?: HTMLElement;
  private credited: Scene | undefined;

  constructor(
    root: HTMLElement,
    private readonly camera: Camera,
    names: readonly ControlName[],
  ) {
    if (names.includes('zoom')) {
      const group = addElement(root, 'div', 'burin-zoom', {
        position: 'absolute',
        top: '10px',
        left: '10px',
        display: 'grid',
        gap: '1px',
        background: '#ddd',
        borderRadius: '4px',
        boxShadow: '0 0 0 1px rgb(0 0 0 / 25%)',
      });
      const add = (
        sign: string,
        name: string,
        change: () => { zoom?: number; bearing?: number },
      ): HTMLButtonElement =>
        addButton(
          group,
          'burin-button',
          sign,
          name,
          {
            width: '30px',
            height: '30px',
            font: '18px/1 system-ui, sans-serif',
            background: 'white',
            borderRadius: '4px',
          },
          () => void camera.run(stepAbout(camera, change())),
        );
      this.zoomButtons = {
        in: add('+', 'Zoom in', () => ({ zoom: camera.goal.zoom + 1 })),
        out: add('−', 'Zoom out', () => ({ zoom: camera.goal.zoom - 1 })),
        north: add('N', 'Turn north up', () => ({
          bearing: 360 * Math.round(camera.pose.bearing / 360),
        })),
      };
    }
    if (names.includes('scale'))
      this.scale = addElement(root, 'div', 'burin-scale', {
        ...SMALL_PRINT,
        left: '10px',
        bottom: '10px',
        boxSizing: 'border-box',
        border: '2px solid #333',
        borderTop: '0',
        whiteSpace: 'nowrap',
        pointerEvents: 'none',
      });
    if (names.includes('attribution'))
      this.attribution = addElement(root, 'div', 'burin-attribution', {
        ...SMALL_PRINT,
        right: '0',
        bottom: '0',
        maxWidth: 'calc(100% - 130px)',
      });
  }

  update(view: View, scene: Scene): void {
    const { zoomButtons, scale, attribution } = this;
    if (zoomButtons) {
      zoomButtons.out.ariaDisabled = String(view.zoom <= this.camera.zoomRange[0]);
      zoomButtons.in.ariaDisabled = String(view.zoom >= this.camera.zoomRange[1]);
      zoomButtons.north.hidden = view.bearing % 360 === 0;
    }
    if (scale) {
      const { widthPx, text } = scaleBarOf(view, SCALE_BAR_PX) ?? { widthPx: 0, text: '' };
      scale.hidden = !text;
      scale.style.width = `${Math.round(widthPx)}px`;
      if (scale.textContent !== text) scale.textContent = text;
    }
    if (!attribution || scene === this.credited) return;
    this.credited = scene;
    attribution.replaceChildren();
    for (const { text, link } of creditsOf(scene)) {
      if (link)
        Object.assign(addElement(attribution, 'a', '', { color: 'inherit' }), {
          textContent: text,
          href: link,
          target: '_blank',
          rel: 'noopener noreferrer',
        });
      else attribution.append(text);
    }
    attribution.hidden = !attribution.hasChildNodes();
  }
}
