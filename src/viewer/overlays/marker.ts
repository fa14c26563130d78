import { checkPosition } from '../../../features/check-position.js';
import type { Position, Space } from '../../../features/position.js';
import type { Pixel } from '../../geometry/pixel.js';
import { type Anchor, anchorFractions } from '../../style/anchor.js';
import { createIcon } from '../controls/button-group.js';
import { addElement } from '../controls/dom.js';
import type { PixelFinder } from '../input/event-pixel.js';
import { Emitter } from '../emitter.js';

const EVENT_NAMES = { owner: 'a marker', names: ['click', 'dragstart', 'drag', 'dragend'] };
const PIN_SIZE = { width: 24, height: 34 };
const PIN_PATH = 'M12 34C9 26 0 20 0 12a12 12 0 0 1 24 0c0 8-9 14-12 22z';
const PIN_HOLE_PATH = 'M12 7.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 0 0 0-9z';
const DEFAULT_COLOR = '#2f6a9e';
/** A press that moves no further than this is a click. */
const CLICK_TOLERANCE_PX = 3;
const KEY_STEP_PX = 10;
const STEPS_BY_KEY: Readonly<Record<string, Pixel | undefined>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The options of `MapViewer.addMarker`. */
export interface MarkerOptions {
  /** What to show. Default a pin, 24 px wide and 34 px high. */
  element?: Element;
  /** The CSS colour of the pin. Default blue. */
  color?: string;
  /** The part that lies on the position. Default `'center'`, or for the pin, `'bottom'`. */
  anchor?: Anchor;
  /** CSS pixels by which to move it right and down. Default none. */
  offset?: readonly [x: number, y: number];
  /** Whether the user can move it, by dragging or with the arrow keys. Default false. */
  draggable?: boolean;
  /** Its name, which is read out by screen readers and shown as a tooltip. Default none. */
  title?: string;
}

/** The names of a marker's events, and what their listeners are given. */
export interface MarkerEvents {
  /** It has been clicked or tapped, or Enter was pressed on it. */
  click: { readonly position: Position };
  /** The user has begun to move it. */
  dragstart: { readonly position: Position };
  /** The user has moved it some more. */
  drag: { readonly position: Position };
  /** The user has let go of it. */
  dragend: { readonly position: Position };
}

/** @internal What a marker needs from the map that it is on. */
export interface MarkerHost {
  readonly parent: HTMLElement;
  readonly space: Space;
  readonly pixelOf: PixelFinder;
  project(position: Position): Pixel;
  unproject(pixel: Pixel): Position;
  onRemove(marker: Marker): void;
  warn(message: string): void;
}

/** An HTML element that stays at a place on the map. `MapViewer.addMarker` makes one. */
export class Marker {
  /** The element that Burin moves, which holds the pin or the element that was given. */
  readonly element: HTMLElement;
  private readonly events: Emitter<MarkerEvents>;
  private readonly offset: Pixel;
  private currentPosition: Position;
  /** From the pointer to the marker's pixel, while a pointer is down on it. */
  private grip: { readonly offset: Pixel; readonly start: Pixel } | undefined;
  private isDragging = false;

  /** @internal */
  constructor(
    private readonly host: MarkerHost,
    position: Position,
    options: MarkerOptions,
  ) {
    const { element: content, color = DEFAULT_COLOR, draggable = false, title } = options;
    const { anchor = content ? 'center' : 'bottom', offset = [0, 0] } = options;
    const [shareX, shareY] = anchorFractions(anchor);
    checkPosition(position, host.space);
    this.currentPosition = position;
    this.offset = { x: offset[0], y: offset[1] };
    this.events = new Emitter(EVENT_NAMES, (message) => host.warn(message));

    this.element = addElement(host.parent, 'div', 'burin-marker', {
      position: 'absolute',
      left: '0',
      top: '0',
      width: 'max-content',
      translate: `${-100 * shareX}% ${-100 * shareY}%`,
      pointerEvents: 'auto',
    });
    this.element.append(content ?? createPin(host.parent.ownerDocument, color));
    if (title) this.element.title = title;

    this.element.addEventListener('click', () => this.onClick());
    this.element.addEventListener('keydown', (event) => this.onKeyDown(event, draggable));
    if (draggable) this.makeDraggable();
    this.update();
  }

  /** Where it is: longitude and latitude in degrees, or x and y on a plane. */
  get position(): Position {
    return this.currentPosition;
  }

  /** Moves it. This fires no event. */
  setPosition(position: Position): void {
    checkPosition(position, this.host.space);
    this.currentPosition = position;
    this.update();
  }

  /** Adds a listener for an event, and returns a function that removes it. */
  on<Name extends keyof MarkerEvents>(
    name: Name,
    listener: (event: MarkerEvents[Name]) => void,
  ): () => void {
    if (name === 'click') this.makeFocusable();
    return this.events.on(name, listener);
  }

  /** Takes it off the map. Removing it again does nothing. */
  remove(): void {
    this.element.remove();
    this.host.onRemove(this);
  }

  /** @internal Moves the element to where its position shows. */
  update(): void {
    const { x, y } = this.host.project(this.position);
    const { style } = this.element;
    style.visibility = Number.isFinite(x + y) ? '' : 'hidden';
    style.transform = `translate(${x + this.offset.x}px, ${y + this.offset.y}px)`;
  }

  private makeFocusable(): void {
    const { element } = this;
    element.tabIndex = 0;
    element.role = 'button';
    element.style.cursor ||= 'pointer';
    if (!element.title && !element.textContent) element.ariaLabel = 'Marker';
  }

  private makeDraggable(): void {
    const { element } = this;
    Object.assign(element.style, { cursor: 'move', touchAction: 'none', userSelect: 'none' });
    this.makeFocusable();
    element.addEventListener('pointerdown', (event) => this.onDown(event));
    element.addEventListener('pointermove', (event) => this.onMove(event));
    element.addEventListener('pointerup', () => this.onUp());
    element.addEventListener('pointercancel', () => this.onUp());
    // An image in the marker would start the browser's own kind of drag.
    element.addEventListener('dragstart', (event) => event.preventDefault());
  }

  private onDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    // An event that a script made has no real pointer, and capturing it would throw.
    if (event.isTrusted) this.element.setPointerCapture(event.pointerId);

    const start = this.host.pixelOf(event);
    const { x, y } = this.host.project(this.position);
    this.grip = { start, offset: { x: x - start.x, y: y - start.y } };
    this.isDragging = false;
  }

  private onMove(event: PointerEvent): void {
    if (!this.grip) return;
    const { start, offset } = this.grip;
    const { x, y } = this.host.pixelOf(event);
    if (!this.isDragging) {
      if (Math.hypot(x - start.x, y - start.y) <= CLICK_TOLERANCE_PX) return;
      this.isDragging = true;
      this.emit('dragstart');
    }
    this.dragTo({ x: x + offset.x, y: y + offset.y });
  }

  private onUp(): void {
    if (this.grip && this.isDragging) this.emit('dragend');
    this.grip = undefined;
  }

  private onClick(): void {
    // The browser sends a click at the end of a drag too.
    if (!this.isDragging) this.emit('click');
    this.isDragging = false;
  }

  private onKeyDown(event: KeyboardEvent, isDraggable: boolean): void {
    if (event.target !== this.element) return;

    const step = isDraggable ? STEPS_BY_KEY[event.key] : undefined;
    if (step) {
      const { x, y } = this.host.project(this.position);
      this.emit('dragstart');
      this.dragTo({ x: x + KEY_STEP_PX * step.x, y: y + KEY_STEP_PX * step.y });
      this.emit('dragend');
    } else if (event.key === 'Enter' || event.key === ' ') {
      this.emit('click');
    } else {
      return;
    }
    event.preventDefault();
  }

  private dragTo(pixel: Pixel): void {
    const position = this.host.unproject(pixel);
    const isOnMap = position.every(Number.isFinite);
    if (!isOnMap) return;

    this.currentPosition = position;
    this.update();
    this.emit('drag');
  }

  private emit(name: keyof MarkerEvents): void {
    this.events.emit(name, { position: this.position });
  }
}

function createPin(document: Document, color: string): SVGElement {
  const shapes = [
    { path: PIN_PATH, color },
    { path: PIN_HOLE_PATH, color: 'white' },
  ];
  return createIcon(document, shapes, PIN_SIZE);
}
