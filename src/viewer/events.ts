import type { Feature } from '../../features/feature.js';
import type { Position } from '../../features/position.js';
import type { Pixel } from '../geometry/pixel.js';
import { Emitter } from './emitter.js';
import type { CameraView } from './viewer-options.js';

/** What a listener of the pointer's events is given. */
export interface PointerMapEvent<BrowserEvent extends MouseEvent = PointerEvent> {
  /** The features under the pointer, topmost first. */
  readonly features: Feature[];
  /** Where the pointer is: longitude and latitude in degrees, or x and y on a plane. */
  readonly position: Position;
  /** Where the pointer is, in CSS pixels from the map's top left corner. */
  readonly pixel: Pixel;
  /** The browser's event, which tells the button and the keys that were down. */
  readonly originalEvent: BrowserEvent;
}

/** The names of a viewer's events, and what their listeners are given. */
export interface ViewerEvents {
  /** The map has been clicked or tapped, whether or not there is a feature there. */
  click: PointerMapEvent;
  /** The map has been clicked twice. It zooms in, unless `originalEvent` has been prevented. */
  dblclick: PointerMapEvent<MouseEvent>;
  /** The user has asked for a menu, as with the right button. The browser's own is not shown. */
  contextmenu: PointerMapEvent<MouseEvent>;
  /** The pointer has moved over some features, or has just left the last of them. */
  hover: PointerMapEvent;
  /** Once in each frame in which the view has changed. */
  move: CameraView;
  /** The view has come to rest. */
  moveend: CameraView;
  /** Something could not be drawn. With no listener, it goes to the console. */
  error: { readonly error: Error };
  /** Something was skipped or ignored. With no listener, it goes to the console. */
  warning: { readonly message: string };
}

const MAX_REMEMBERED_MESSAGES = 256;

const AWAIT_IDLE =
  'the map can be used once create() has resolved, and idle() waits for its picture';
const USE_HOVER = 'use "hover"';
const USE_MOVE = 'use "move" or "moveend"';

const EVENT_NAMES = {
  owner: 'a viewer',
  names: ['click', 'dblclick', 'contextmenu', 'hover', 'move', 'moveend', 'error', 'warning'],
  advice: {
    load: AWAIT_IDLE,
    ready: AWAIT_IDLE,
    idle: AWAIT_IDLE,
    mousemove: USE_HOVER,
    mouseenter: USE_HOVER,
    mouseleave: USE_HOVER,
    mouseover: USE_HOVER,
    mouseout: USE_HOVER,
    pointermove: USE_HOVER,
    zoom: USE_MOVE,
    zoomend: USE_MOVE,
    drag: USE_MOVE,
    dragend: USE_MOVE,
    rotate: USE_MOVE,
  },
};

/** A viewer's event emitter. */
export class Events extends Emitter<ViewerEvents> {
  /** Every tile runs into the same errors and warnings, but each is reported only once. */
  private readonly reportedMessages = new Set<string>();

  constructor() {
    super(EVENT_NAMES, (message) => this.emitWarning(message));
  }

  readonly emitError = (cause: unknown): void => {
    const error = cause instanceof Error ? cause : new Error(String(cause));
    this.reportOnce(error.message, () => {
      if (this.hasListener('error')) this.emit('error', { error });
      else console.error(error);
    });
  };

  readonly emitWarning = (message: string): void => {
    this.reportOnce(message, () => {
      if (this.hasListener('warning')) this.emit('warning', { message });
      else console.warn(`burin: ${message}`);
    });
  };

  private reportOnce(message: string, report: () => void): void {
    if (this.reportedMessages.size >= MAX_REMEMBERED_MESSAGES) this.reportedMessages.clear();
    if (this.reportedMessages.has(message)) return;

    this.reportedMessages.add(message);
    report();
  }
}
