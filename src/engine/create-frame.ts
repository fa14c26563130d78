import { StyleError } from '../errors/style-error.js';
import type { View } from '../geometry/view.js';
import { checkAmount } from '../style/amount.js';
import type { Surface } from '../surfaces/surface.js';
import type { DrawPass } from './draw-pass.js';
import type { Frame, SymbolOptions } from './renderer.js';
import { drawText, measureText } from './text-drawer.js';

/** What differs between the frames for painting, for gathering labels and for measuring. */
export interface FrameParts extends Pick<Frame, 'label' | 'symbol' | 'warn'> {
  readonly surface: Surface;
  readonly view: View;
  readonly readTime: () => number;
}

/** Makes what a renderer is given to draw with. */
export function createFrame(pass: DrawPass, parts: FrameParts): Frame {
  const { surface, view, readTime, label, symbol, warn } = parts;
  const frame: Frame = {
    surface,
    view,
    get timeMs() {
      return readTime();
    },
    draw: (feature, style) => pass.engine.rendererFor(feature).render(feature, style, frame),
    label,
    text: (at, text) => drawText(pass, parts, at, text),
    measureText: (text) => measureText(pass, view, text),
    symbol(options, draw) {
      checkSymbolOptions(options);
      symbol(options, draw);
    },
    image: pass.image,
    warn,
  };
  return frame;
}

function checkSymbolOptions({ room, priority = 0, padding = 0 }: SymbolOptions): void {
  if (room !== 'reserve' && room !== 'compete') {
    throw new StyleError(`a symbol's room is "reserve" or "compete", not ${JSON.stringify(room)}`);
  }
  if (typeof priority !== 'number' || Number.isNaN(priority)) {
    throw new StyleError(`a symbol's priority must be a number, not ${String(priority)}`);
  }
  checkAmount(padding, "a symbol's padding");
}
