import { measureScaleBar } from '../../geometry/scale-bar.js';
import type { View } from '../../geometry/view.js';
import { addElement } from './dom.js';
import { SMALL_PRINT_STYLE } from './panel-styles.js';

const MAX_WIDTH_PX = 150;

const STYLE = {
  ...SMALL_PRINT_STYLE,
  left: '10px',
  bottom: '10px',
  boxSizing: 'border-box',
  border: '2px solid #333',
  borderTop: '0',
  whiteSpace: 'nowrap',
  pointerEvents: 'none',
};

/** A scale bar. It is hidden while the view has no scale to show. */
export class ScaleControl {
  private readonly element: HTMLElement;

  constructor(root: HTMLElement) {
    this.element = addElement(root, 'div', 'burin-scale', STYLE);
  }

  update(view: View): void {
    const { element } = this;
    const { widthPx, text } = measureScaleBar(view, MAX_WIDTH_PX) ?? { widthPx: 0, text: '' };
    element.hidden = !text;
    element.style.width = `${Math.round(widthPx)}px`;
    if (element.textContent !== text) element.textContent = text;
  }
}
