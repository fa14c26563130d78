// Elements are styled through the DOM, which needs no style sheet and is allowed by any Content
// Security Policy.

type InlineStyle = Partial<CSSStyleDeclaration>;

/** Makes an element, and appends it to `parent`. */
export function addElement<Tag extends keyof HTMLElementTagNameMap>(
  parent: HTMLElement,
  tag: Tag,
  className = '',
  style: InlineStyle = {},
): HTMLElementTagNameMap[Tag] {
  const element = parent.ownerDocument.createElement(tag);
  parent.appendChild(element);
  element.className = className;
  Object.assign(element.style, style);
  return element;
}

interface ButtonOptions {
  readonly className: string;
  /** The character that the button shows. */
  readonly text: string;
  /** What the button does, for its tooltip and for screen readers. */
  readonly label: string;
  readonly style: InlineStyle;
  readonly onClick: () => void;
}

const BUTTON_STYLE = { border: '0', padding: '0', cursor: 'pointer', color: '#333' };

/** Makes a button, and appends it to `parent`. */
export function addButton(parent: HTMLElement, options: ButtonOptions): HTMLButtonElement {
  const { className, text, label, style, onClick } = options;
  const button = addElement(parent, 'button', className, { ...BUTTON_STYLE, ...style });
  button.type = 'button';
  button.textContent = text;
  button.title = label;
  button.ariaLabel = label;
  button.onclick = onClick;
  return button;
}
