import type { GroupElement, PageElement } from './page.js';

/** Whether an element is a group that is blended with what lies beneath it. */
export function isBlended(element: PageElement): element is GroupElement {
  return element.kind === 'group' && element.blend !== undefined;
}

/**
 * In SVG, what is inside a clip cannot blend with what is outside it. A tile's clip must not have
 * that effect, so this splits the tile around each blended group, and clips that group inside.
 */
export function splitAroundBlends(tile: GroupElement): GroupElement[] {
  const groups: GroupElement[] = [];
  let run: GroupElement | undefined;
  for (const element of tile.elements) {
    if (isBlended(element)) {
      groups.push({ ...element, elements: [{ ...tile, elements: element.elements }] });
      run = undefined;
    } else if (run) {
      run.elements.push(element);
    } else {
      run = { ...tile, elements: [element] };
      groups.push(run);
    }
  }
  return groups;
}
