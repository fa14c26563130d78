import type { Pixel } from '../../geometry/pixel.js';

/** Where in an element an event happened, allowing for a CSS transform that scales the element. */
export function eventPixel({ clientX, clientY }: MouseEvent, element: HTMLElement): Pixel {
  const { left, top, width } = element.getBoundingClientRect();
  // `offsetWidth` is rounded, so a difference of up to a pixel does not mean a transform.
  const isScaled = Math.abs(width - element.offsetWidth) > 1;
  const scale = isScaled ? element.offsetWidth / width : 1;
  return { x: (clientX - left) * scale, y: (clientY - top) * scale };
}
