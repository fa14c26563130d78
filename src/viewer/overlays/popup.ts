import type { Position } from '../../../features/position.js';
import { clamp } from '../../geometry/clamp.js';
import type { Pixel } from '../../geometry/pixel.js';
import { addButton, addElement } from '../controls/dom.js';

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
  outline: 'none',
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

const MAX_NAME_LENGTH = 80;

/** The options of `MapViewer.openPopup`. */
export interface PopupOptions {
  /**
   * CSS pixels between the position and the tip, so that the popup clears a pin. A pair moves the
   * tip right and down. Default 0.
   */
  offset?: number | readonly [x: number, y: number];
  /** What screen readers call the popup. Default the start of its text. */
  name?: string;
  /** Whether it takes the keyboard's focus, which it gives back when it closes. Default true. */
  focus?: boolean;
}

/** @internal What a popup needs from the map that it is on. */
export interface PopupHost {
  readonly root: HTMLElement;
  /** It gets the focus back, if the element that had it is gone. */
  readonly map: HTMLElement;
  readonly onClose: () => void;
}

/** A note that is open at a place on the map. `MapViewer.openPopup` makes one. */
export class Popup {
  /** The popup's outermost element, for styling. */
  readonly element: HTMLElement;
  private readonly tip: HTMLElement;
  private readonly offset: NonNullable<PopupOptions['offset']>;
  private readonly focusedBefore: Element | null;

  /** @internal A string is shown as text, never as HTML. */
  constructor(
    private readonly host: PopupHost,
    /** What the popup points at: longitude and latitude in degrees, or x and y on a plane. */
    readonly position: Position,
    content: string | Node,
    { offset = 0, name }: PopupOptions,
  ) {
    const { root } = host;
    this.offset = offset;
    this.focusedBefore = (root.getRootNode() as Document | ShadowRoot).activeElement;
    this.element = addElement(root, 'div', 'burin-popup', POPUP_STYLE);
    this.element.role = 'dialog';
    this.element.tabIndex = -1;

    this.tip = addElement(this.element, 'div', 'burin-popup-tip', TIP_STYLE);

    const body = addElement(this.element, 'div', 'burin-popup-content', CONTENT_STYLE);
    body.style.whiteSpace = typeof content === 'string' ? 'pre-line' : 'normal';
    body.append(content);
    this.element.ariaLabel = name ?? nameFromText(body.innerText);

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
    const hadFocus = this.element.matches(':focus-within');
    this.element.remove();
    this.host.onClose();
    if (!hadFocus) return;

    const before = this.focusedBefore as HTMLElement | null;
    const isBack = before?.isConnected && before !== before.ownerDocument.body;
    (isBack ? before : this.host.map).focus({ preventScroll: true });
  }

  /**
   * @internal Points the tip at a pixel. The popup goes above it, unless there is no room, and
   * slides sideways to stay in the map.
   */
  moveTo(pixel: Pixel, mapWidthPx: number): void {
    // A position may be off the map, such as on the far side of a globe.
    this.element.style.visibility = Number.isFinite(pixel.x + pixel.y) ? '' : 'hidden';

    const { offset } = this;
    const offsetX = typeof offset === 'number' ? 0 : offset[0];
    const offsetY = typeof offset === 'number' ? -offset : offset[1];
    const x = pixel.x + offsetX;
    const yAbove = pixel.y + offsetY;
    // What the popup has to clear may reach as far down as it does up.
    const yBelow = pixel.y + (typeof offset === 'number' ? offset : Math.max(0, offsetY));

    const { offsetWidth: width, offsetHeight: height } = this.element;
    const isBelow = yAbove < height + TIP_PX;
    const top = isBelow ? yBelow + TIP_PX : yAbove - height - TIP_PX;
    const tipX = findTipX(x, width, mapWidthPx);

    this.element.style.transform = `translate(${Math.round(x - tipX)}px, ${Math.round(top)}px)`;
    this.tip.style.left = `${tipX}px`;
    this.tip.style.top = isBelow ? '0' : '100%';
  }
}

function nameFromText(text: string): string {
  const [firstLine] = text.trim().split('\n');
  return firstLine.slice(0, MAX_NAME_LENGTH) || 'Popup';
}

/** How far from the popup's left edge the tip goes: in the middle, where there is room. */
function findTipX(anchorX: number, popupWidthPx: number, mapWidthPx: number): number {
  const clearOfLeftEdge = Math.min(popupWidthPx / 2, anchorX);
  const clearOfBothEdges = Math.max(clearOfLeftEdge, anchorX + popupWidthPx - mapWidthPx);
  return clamp(clearOfBothEdges, TIP_MARGIN_PX, popupWidthPx - TIP_MARGIN_PX);
}
