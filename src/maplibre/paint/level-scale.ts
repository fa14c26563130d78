import { wholeZoom } from '../../geometry/zoom.js';

/**
 * Gives how much the map has grown since the last whole zoom, from 1 up to 2. Patterns and dashes
 * are laid out at a whole zoom, and grow with the map until the next one.
 */
export function scaleSinceLevel(zoom: number): number {
  return 2 ** (zoom - wholeZoom(zoom));
}
