import { Renderer } from './renderer.js';

/**
 * Whether a renderer says how far it draws. A `reach` that it inherits counts only if it inherits
 * `render` too: a subclass that draws in its own way may draw further than its parent.
 */
export function statesReach(renderer: Renderer): boolean {
  let owner: object | null = renderer;
  while (owner !== null && owner !== Renderer.prototype) {
    if (Object.hasOwn(owner, 'reach')) return true;
    if (Object.hasOwn(owner, 'render')) return false;
    owner = Object.getPrototypeOf(owner) as object | null;
  }
  return false;
}
