import { addElement } from './dom.js';

const SHOWN_MS = 1200;

const STYLE = {
  position: 'absolute',
  inset: '0',
  display: 'grid',
  placeItems: 'center',
  padding: '1em',
  font: '18px/1.3 system-ui, sans-serif',
  textAlign: 'center',
  color: 'white',
  background: 'rgb(0 0 0 / 45%)',
  pointerEvents: 'none',
};

/** A short message over the whole map, which goes away by itself. */
export class Hint {
  private element: HTMLElement | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly root: HTMLElement) {}

  readonly show = (text: string): void => {
    this.element ??= addElement(this.root, 'div', 'burin-hint', STYLE);
    this.element.role = 'status';
    this.element.textContent = text;

    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.element?.remove();
      this.element = undefined;
    }, SHOWN_MS);
  };
}
