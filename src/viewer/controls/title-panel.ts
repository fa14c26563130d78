import type { Scene } from '../../engine/scene.js';
import { addElement } from './dom.js';
import { PANEL_STYLE } from './panel-styles.js';

const STYLE = {
  ...PANEL_STYLE,
  top: '10px',
  left: '52px',
  maxWidth: 'calc(100% - 62px)',
  padding: '3px 10px',
  font: '20px/1.25 system-ui, sans-serif',
};

/** A scene's title, as a heading in the page. It is hidden while the scene has none. */
export class TitlePanel {
  private readonly element: HTMLElement;

  constructor(root: HTMLElement) {
    this.element = addElement(root, 'div', 'burin-title', STYLE);
    this.element.role = 'heading';
    this.element.ariaLevel = '2';
    this.element.hidden = true;
  }

  update({ title = '' }: Scene): void {
    if (this.element.textContent === title) return;
    this.element.textContent = title;
    this.element.hidden = !title;
  }
}
