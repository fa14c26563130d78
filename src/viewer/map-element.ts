import type { ImageSize } from '../geometry/create-view.js';
import { addElement } from './controls/dom.js';
import { createPixelFinder, type PixelFinder } from './input/event-pixel.js';
import type { Gestures } from './input/input-surface.js';

const ROOT_STYLE = {
  position: 'relative',
  width: '100%',
  height: '100%',
  // Unlike 'hidden', this lets nothing scroll it, not even a popup that takes the focus.
  overflow: 'clip',
  // Without size containment, the canvas would keep the container from shrinking.
  contain: 'strict',
  // This is the map's size in a container that has no height of its own.
  containIntrinsicSize: '300px 300px',
};

const MAP_STYLE = {
  position: 'absolute',
  inset: '0',
  userSelect: 'none',
  outlineOffset: '-2px',
};

/** Which touches the browser keeps for itself. */
const TOUCH_ACTIONS: Readonly<Record<Gestures, string>> = {
  all: 'none',
  cooperative: 'pan-x pan-y',
  none: 'auto',
};

/** The elements that a viewer puts in its container. */
export class MapElement {
  /** Holds `map`, and the controls on top of it. */
  readonly root: HTMLElement;
  /** Holds the canvas, and takes pointer and keyboard input. */
  readonly map: HTMLElement;
  /** The container's window, which may be that of an iframe. */
  readonly window: Window;
  readonly pixelOf: PixelFinder;

  constructor(container: HTMLElement, gestures: Gestures) {
    checkContainer(container);
    if (!Object.hasOwn(TOUCH_ACTIONS, gestures)) {
      const given = JSON.stringify(gestures);
      throw new RangeError(`"gestures" must be "all", "cooperative" or "none", not ${given}`);
    }

    this.window = container.ownerDocument.defaultView ?? window;
    this.root = addElement(container, 'div', 'burin', ROOT_STYLE);

    this.map = addElement(this.root, 'div', 'burin-map', MAP_STYLE);
    this.map.tabIndex = 0;
    this.map.role = 'application';
    this.map.ariaLabel = 'Map';
    this.map.style.touchAction = TOUCH_ACTIONS[gestures];
    if (gestures !== 'none') {
      this.map.ariaLabel = 'Map. The arrow keys pan, and plus and minus zoom.';
      this.map.style.cursor = 'grab';
    }
    this.pixelOf = createPixelFinder(this.root);
  }

  /** A hidden map has a size of 1×1. */
  get size(): ImageSize {
    return {
      width: Math.max(1, this.root.clientWidth),
      height: Math.max(1, this.root.clientHeight),
      pixelRatio: this.window.devicePixelRatio,
    };
  }

  /** Calls back when the size or the screen's pixel ratio changes, until the signal aborts. */
  watchSize(onChange: () => void, signal: AbortSignal): void {
    const observer = new ResizeObserver(onChange);
    observer.observe(this.root);
    signal.addEventListener('abort', () => observer.disconnect());
    this.watchPixelRatio(onChange, signal);
  }

  /** A media query only tells when the ratio leaves one value, so each change needs a new one. */
  private watchPixelRatio(onChange: () => void, signal: AbortSignal): void {
    const query = this.window.matchMedia(`(resolution: ${this.window.devicePixelRatio}dppx)`);
    const onQueryChange = (): void => {
      this.watchPixelRatio(onChange, signal);
      onChange();
    };
    query.addEventListener('change', onQueryChange, { once: true, signal });
  }
}

const ELEMENT_NODE = 1;

function checkContainer(container: HTMLElement | null | undefined): void {
  // `instanceof` would turn down an element from an iframe.
  if (container?.nodeType === ELEMENT_NODE) return;

  const found = container === null ? 'null' : typeof container;
  throw new TypeError(`MapViewer.create needs an element to put the map in, not ${found}`);
}
