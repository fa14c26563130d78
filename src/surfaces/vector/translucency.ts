// Where translucent shapes overlap, they darken. To blend several as one, draw them opaque and
// fade the group that holds them.

import type { Rgba } from '../../style/color.js';
import type { PageElement } from './page.js';

/** The same colour with another alpha. */
export function withAlpha(color: Rgba, alpha: number): Rgba {
  return [color[0], color[1], color[2], alpha];
}

/** Wraps elements in a translucent group, unless there are none or the opacity is full. */
export function fadeTogether(elements: PageElement[], opacity: number): PageElement[] {
  const needsGroup = opacity < 1 && elements.length > 0;
  return needsGroup ? [{ kind: 'group', elements, opacity }] : elements;
}
