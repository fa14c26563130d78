import { creditsOf } from '../../decorations/credits.js';
import type { Scene } from '../../engine/scene.js';
import { addElement } from './dom.js';
import { SMALL_PRINT_STYLE } from './panel-styles.js';

const STYLE = { ...SMALL_PRINT_STYLE, right: '0', bottom: '0', maxWidth: 'calc(100% - 130px)' };

/** The attributions of a scene's layers. They are added as text and links, never as HTML. */
export class AttributionControl {
  private readonly element: HTMLElement;
  private shownScene: Scene | undefined;

  constructor(root: HTMLElement) {
    this.element = addElement(root, 'div', 'burin-attribution', STYLE);
  }

  update(scene: Scene): void {
    if (scene === this.shownScene) return;
    this.shownScene = scene;

    this.element.replaceChildren();
    for (const { text, link } of creditsOf(scene)) {
      if (link) this.addLink(text, link);
      else this.element.append(text);
    }
    this.element.hidden = !this.element.hasChildNodes();
  }

  private addLink(text: string, url: string): void {
    const anchor = addElement(this.element, 'a', '', { color: 'inherit' });
    anchor.textContent = text;
    anchor.href = url;
    anchor.target = '_blank';
    anchor.rel = 'noopener noreferrer';
  }
}
