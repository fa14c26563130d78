import type { Pixel } from '../../geometry/pixel.js';

/** A new last child of `parent`. It is styled through the DOM, which needs no style sheet and passes any CSP. */
export function addElement<Tag extends keyof HTMLElementTagNameMap>(
  parent: HTMLElement,
  tag: Tag,
  className: string,
  style: Partial<CSSStyleDeclaration>,
): HTMLElementTagNameMap[Tag] {
  const element = parent.appendChild(parent.ownerDocument.createElement(tag));
  element.className = className;
  Object.assign(element.style, style);
  return element;
}

export function addButton(
  parent: HTMLElement,
  className: string,
  sign: string,
  name: string,
  style: Partial<CSSStyleDeclaration>,
  act: () => void,
): HTMLButtonElement {
  const button = addElement(parent, 'button', className, {
    border: '0',
    padding: '0',
    cursor: 'pointer',
    color: '#333',
    ...style,
  });
  return Object.assign(button, {
    type: 'button',
    textContent: sign,
    title: name,
    ariaLabel: name,
    onclick: act,
  });
}

/** Where an event happened in an element, which a CSS transform may have scaled. */
export function pixelOf({ clientX, clientY }: MouseEvent, element: HTMLElement): Pixel {
  const { left, top, width } = element.getBoundingClientRect();
  const scale = Math.abs(width - element.offsetWidth) > 1 ? element.offsetWidth / width : 1;
  return { x: (clientX - left) * scale, y: (clientY - top) * scale };
}
