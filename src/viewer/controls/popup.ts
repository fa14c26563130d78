import type { Position } from '../../../features/position.js';
import { clamp } from '../../geometry/clamp.js';
import type { Pixel } from '../../geometry/pixel.js';
import { addButton, addElement } from './dom.js';

/** How far the tip sticks out of the popup. */
const TIP_PX = 8;
/** The tip stays this far from the popup's rounded corners. */
const TIP_MARGIN_PX = 2 * TIP_PX;

const POPUP_STYLE = {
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
};

/** The tip is a square that stands on a corner, with half of it over the popup. */
const TIP_STYLE = {
  position: 'absolute',
  width: `${TIP_PX * Math.SQRT2}px`,
  aspectRatio: '1',
  background: 'inherit',
  transform: 'translate(-50%, -50%) rotate(45deg)',
};

const CONTENT_STYLE = {
  position: 'relative',
  maxHeight: '240px',
  overflow: 'auto',
  overflowWrap: 'anywhere',
};

const CLOSE_BUTTON_STYLE = {
  position: 'absolute',
  top: '0',
  right: '0',
  width: '24px',
  height: '24px',
  font: '16px/1 system-ui, sans-serif',
  background: 'none',
};

/** A note that is open at a place on the map. `MapViewer.openPopup` makes one. */
export class Popup {
  /** The popup's outermost element, for styling. */
  readonly element: HTMLElement;
  private readonly tip: HTMLElement;

  /** @internal A string is shown as text, never as HTML. */
  constructor(
    root: HTMLElement,
    /** What the popup points at: longitude and latitude in degrees, or x and y on a plane. */
    readonly position: Position,
    content: string | Node,
    private readonly onClose: () => void,
  ) {
    this.element = addElement(root, 'div', 'burin-popup', POPUP_STYLE);
    this.element.role = 'dialog';
    this.element.onkeydown = ({ key }): void => {
      if (key === 'Escape') this.close();
    };

    this.tip = addElement(this.element, 'div', 'burin-popup-tip', TIP_STYLE);

    const body = addElement(this.element, 'div', 'burin-popup-content', CONTENT_STYLE);
    body.style.whiteSpace = typeof content === 'string' ? 'pre-line' : 'normal';
    body.append(content);

    addButton(this.element, {
      className: 'burin-popup-close',
      text: '×',
      label: 'Close',
      style: CLOSE_BUTTON_STYLE,
      onClick: () => this.close(),
    });
  }

  /** Takes the popup off the map. Closing it again does nothing. */
  close(): void {
    this.element.remove();
    this.onClose();
  }

  /**
   * @internal Points the tip at a pixel. The popup goes above it, unless there is no room, and
   * slides sideways to stay in the map.
   */
  moveTo({ x, y }: Pixel, mapWidthPx: number): void {
    const { offsetWidth: width, offsetHeight: height } = this.element;
    const isBelow = y < height + TIP_PX;
    const top = isBelow ? y + TIP_PX : y - height - TIP_PX;
    const tipX = findTipX(x, width, mapWidthPx);

    this.element.style.transform = `translate(${Math.round(x - tipX)}px, ${Math.round(top)}px)`;
    this.tip.style.left = `${tipX}px`;
    this.tip.style.top = isBelow ? '0' : '100%';
  }
}

/** How far from the popup's left edge the tip goes: in the middle, where there is room. */
function findTipX(anchorX: number, popupWidthPx: number, mapWidthPx: number): number {
  const clearOfLeftEdge = Math.min(popupWidthPx / 2, anchorX);
  const clearOfBothEdges = Math.max(clearOfLeftEdge, anchorX + popupWidthPx - mapWidthPx);
  return clamp(clearOfBothEdges, TIP_MARGIN_PX, popupWidthPx - TIP_MARGIN_PX);
}
