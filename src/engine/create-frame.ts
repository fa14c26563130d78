import type { View } from '../geometry/view.js';
import type { Surface } from '../surfaces/surface.js';
import type { DrawPass } from './draw-pass.js';
import type { Frame } from './renderer.js';

/** What differs between the frames for painting, for gathering labels and for measuring. */
export interface FrameParts extends Pick<Frame, 'label' | 'warn'> {
  readonly surface: Surface;
  readonly view: View;
  readonly readTime: () => number;
}

/** Makes what a renderer is given to draw with. */
export function createFrame(pass: DrawPass, parts: FrameParts): Frame {
  const { surface, view, readTime, label, warn } = parts;
  const frame: Frame = {
    surface,
    view,
    get timeMs() {
      return readTime();
    },
    draw: (feature, style) => pass.engine.rendererFor(feature).render(feature, style, frame),
    label,
    image: pass.image,
    warn,
  };
  return frame;
}
