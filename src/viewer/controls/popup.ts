import type { Position } from '../../../features/position.js';
import type { Pixel } from '../../geometry/pixel.js';
import { addButton, addElement } from './dom.js';

const TIP_PX = 8;

/** A note that is open at a place on the map. */
export class Popup {
  /** For styling. */
  readonly element: HTMLElement;
  private readonly tip: HTMLElement;

  /** @internal A string is shown as text, never as HTML. */
  constructor(
    root: HTMLElement,
    readonly position: Position,
    content: string | Node,
    private readonly onClose: () => void,
  ) {
    this.element = addElement(root, 'div', 'burin-popup', {
      position: 'absolute',
      left: '0',
      top: '0',
      width: 'max-content',
      maxWidth: 'min(280px, 80%)',
      padding: '8px 26px 8px 12px',
      font: '13px/1.4 system-ui, sans-serif',
      color: '#222',
      background: 'white',
      borderRadius: '6px',
      filter: 'drop-shadow(0 1px 3px rgb(0 0 0 / 40%))',
    });
    this.element.role = 'dialog';
    this.element.onkeydown = ({ key }): void => (key === 'Escape' ? this.close() : undefined);
    this.tip = addElement(this.element, 'div', 'burin-popup-tip', {
      position: 'absolute',
      width: `${TIP_PX * Math.SQRT2}px`,
      aspectRatio: '1',
      background: 'inherit',
      transform: 'translate(-50%, -50%) rotate(45deg)',
    });
    addElement(this.element, 'div', 'burin-popup-content', {
      position: 'relative',
      maxHeight: '240px',
      overflow: 'auto',
      overflowWrap: 'anywhere',
      whiteSpace: typeof content === 'string' ? 'pre-line' : 'normal',
    }).append(content);
    addButton(
      this.element,
      'burin-popup-close',
      '×',
      'Close',
      {
        position: 'absolute',
        top: '0',
        right: '0',
        width: '24px',
        height: '24px',
        font: '16px/1 system-ui, sans-serif',
        background: 'none',
      },
      () => this.close(),
    );
  }

  close(): void {
    this.element.remove();
    this.onClose();
  }

  /** @internal It goes above its place, unless there is no room, and slides sideways to stay in the map. */
  moveTo({ x, y }: Pixel, mapWidth: number): void {
    const { offsetWidth: width, offsetHeight: height, style } = this.element;
    const isBelow = y < height + TIP_PX;
    const tipX = Math.max(
      2 * TIP_PX,
      Math.min(width - 2 * TIP_PX, Math.max(Math.min(width / 2, x), x + width - mapWidth)),
    );
    style.transform = `translate(${Math.round(x - tipX)}px, ${Math.round(isBelow ? y + TIP_PX : y - height - TIP_PX)}px)`;
    Object.assign(this.tip.style, { left: `${tipX}px`, top: isBelow ? '0' : '100%' });
  }
}
