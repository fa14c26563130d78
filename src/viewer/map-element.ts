import { addElement } from './controls/dom.js';

/** The elements that a viewer puts in its container, and a watch on their size and on the screen's pixel ratio. */
export class MapElement {
  readonly root: HTMLElement;
  /** It holds the canvas, and takes the pointer and the keyboard. */
  readonly map: HTMLElement;
  readonly window: Window;

  constructor(container: HTMLElement) {
    if (container?.nodeType !== 1)
      throw new TypeError(
        `MapViewer.create needs an element to put the map in, not ${container === null ? 'null' : typeof container}`,
      );
    this.window = container.ownerDocument.defaultView ?? window;
    // Size containment keeps the canvas from propping the container open. With no height of its own, a container gets a modest one.
    this.root = addElement(container, 'div', 'burin', {
      position: 'relative',
      width: '100%',
      height: '100%',
      overflow: 'hidden',
      contain: 'strict',
      containIntrinsicSize: '300px 300px',
    });
    this.map = addElement(this.root, 'div', 'burin-map', {
      position: 'absolute',
      inset: '0',
      cursor: 'grab',
      touchAction: 'none',
      userSelect: 'none',
      outlineOffset: '-2px',
    });
    Object.assign(this.map, {
      tabIndex: 0,
      role: 'application',
      ariaLabel: 'Map. The arrow keys pan, and plus and minus zoom.',
    });
  }

  /** A map that is not shown has a size of 1×1. */
  get size(): { width: number; height: number; pixelRatio: number } {
    return {
      width: Math.max(1, this.root.clientWidth),
      height: Math.max(1, this.root.clientHeight),
      pixelRatio: this.window.devicePixelRatio,
    };
  }

  watch(changed: () => void, signal: AbortSignal): void {
    const observer = new ResizeObserver(changed);
    observer.observe(this.root);
    signal.addEventListener('abort', () => observer.disconnect());
    const watchRatio = (): void => {
      const onChange = (): void => {
        watchRatio();
        changed();
      };
      this.window
        .matchMedia(`(resolution: ${this.window.devicePixelRatio}dppx)`)
        .addEventListener('change', onChange, { once: true, signal });
    };
    watchRatio();
  }
}
