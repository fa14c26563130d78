import { clamp } from '../../geometry/clamp.js';
import type { Pixel } from '../../geometry/pixel.js';
import { addElement } from '../controls/dom.js';

/** How far from the pointer the tooltip is, so that the cursor does not cover it. */
const GAP_PX = 14;

const STYLE = {
  position: 'absolute',
  left: '0',
  top: '0',
  width: 'max-content',
  maxWidth: 'min(280px, 80%)',
  padding: '3px 8px',
  font: '12px/1.4 system-ui, sans-serif',
  color: 'white',
  background: 'rgb(30 30 30 / 90%)',
  borderRadius: '4px',
  whiteSpace: 'pre-line',
  overflowWrap: 'anywhere',
  pointerEvents: 'none',
};

/** A small note beside the pointer. */
export class Tooltip {
  private element: HTMLElement | undefined;

  constructor(private readonly root: HTMLElement) {}

  /** A string is shown as text, never as HTML. */
  show(content: string | Node, { x, y }: Pixel): void {
    this.element ??= addElement(this.root, 'div', 'burin-tooltip', STYLE);
    this.element.role = 'tooltip';
    this.element.replaceChildren(content);

    const { offsetWidth: width, offsetHeight: height } = this.element;
    const { clientWidth, clientHeight } = this.root;
    const left = clamp(x + GAP_PX, 0, Math.max(0, clientWidth - width));
    const fitsBelow = y + GAP_PX + height <= clientHeight;
    const top = fitsBelow ? y + GAP_PX : y - GAP_PX - height;
    this.element.style.transform = `translate(${Math.round(left)}px, ${Math.round(top)}px)`;
  }

  hide(): void {
    this.element?.remove();
    this.element = undefined;
  }
}
