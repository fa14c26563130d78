import { addButton, addElement } from './dom.js';

const COLUMN_STYLE = {
  position: 'absolute',
  top: '10px',
  left: '10px',
  display: 'grid',
  gap: '8px',
};

const GROUP_STYLE = {
  display: 'grid',
  gap: '1px',
  background: '#ddd',
  borderRadius: '4px',
  boxShadow: '0 0 0 1px rgb(0 0 0 / 25%)',
};

const BUTTON_STYLE = {
  width: '30px',
  height: '30px',
  font: '18px/1 system-ui, sans-serif',
  background: 'white',
  borderRadius: '4px',
};

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

/** A shape of an icon that is 20 units wide. */
export interface IconShape {
  /** SVG path data. */
  readonly path: string;
  readonly color: string;
}

/** Adds the column in the top left corner, which the groups of buttons go in. */
export function addButtonColumn(root: HTMLElement): HTMLElement {
  return addElement(root, 'div', 'burin-buttons', COLUMN_STYLE);
}

/** Buttons that are joined together. */
export class ButtonGroup {
  private readonly element: HTMLElement;

  constructor(column: HTMLElement, className: string) {
    this.element = addElement(column, 'div', className, GROUP_STYLE);
  }

  /** Adds a button that shows a character or an icon. `label` says what it does. */
  add(face: string | readonly IconShape[], label: string, onClick: () => void): HTMLButtonElement {
    const text = typeof face === 'string' ? face : '';
    const options = { className: 'burin-button', text, label, style: BUTTON_STYLE, onClick };
    const button = addButton(this.element, options);
    if (typeof face !== 'string') button.append(createIcon(button.ownerDocument, face));
    return button;
  }
}

/** Makes an SVG element of some shapes. By default it is 20 px wide and high. */
export function createIcon(
  document: Document,
  shapes: readonly IconShape[],
  { width = 20, height = 20 } = {},
): SVGElement {
  const icon = document.createElementNS(SVG_NAMESPACE, 'svg');
  icon.setAttribute('width', String(width));
  icon.setAttribute('height', String(height));
  icon.ariaHidden = 'true';
  Object.assign(icon.style, { display: 'block', margin: 'auto' });

  for (const { path, color } of shapes) {
    const shape = document.createElementNS(SVG_NAMESPACE, 'path');
    shape.setAttribute('d', path);
    shape.setAttribute('fill-rule', 'evenodd');
    shape.style.fill = color;
    icon.append(shape);
  }
  return icon;
}
