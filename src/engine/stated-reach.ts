import { Renderer } from './renderer.js';

/**
 * Whether a renderer says how far it draws. A `reach` that it inherits counts only if it inherits
 * `render` too: a subclass that draws in its own way may draw further than its parent.
 */
export function statesReach(renderer: Renderer): boolean {
  // Either method may be a field of the instance, and then counts as its own class's.
  if (Object.hasOwn(renderer, 'reach')) return renderer.reach !== Renderer.prototype.reach;

  let prototype = Object.getPrototypeOf(renderer) as object | null;
  while (prototype !== null && prototype !== Renderer.prototype) {
    if (Object.hasOwn(prototype, 'reach')) return true;
    if (Object.hasOwn(prototype, 'render') || Object.hasOwn(renderer, 'render')) return false;
    prototype = Object.getPrototypeOf(prototype) as object | null;
  }
  return false;
}
