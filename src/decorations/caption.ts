import type { AnyEngine } from '../engine/render-engine.js';
import type { View } from '../geometry/view.js';
import { LabelLayout } from '../labels/label-layout.js';
import { makeLettering } from '../labels/lettering.js';
import { PaddedImages } from '../labels/padded-images.js';
import type { Label } from '../style/label.js';
import type { Block } from './block.js';

/** What is needed to lay out any text over a map. */
export interface CaptionContext {
  readonly engine: AnyEngine;
  readonly view: View;
  readonly font: Label['font'];
  readonly warn: (message: string) => void;
}

/** How a caption looks. By default it is nearly black, and lined up at the left. */
interface CaptionStyle extends Pick<Label, 'color' | 'justify'> {
  /** The size of the text in CSS pixels, before the sizing's `textScale` is applied. */
  readonly size: number;
  /** Roughly the width at which lines wrap. */
  readonly maxWidthPx: number;
}

/** The colour of the decorations' text and lines. */
export const INK_COLOR = '#222';

/** Lays out some text as a block, in the same way as a label on the map. */
export async function layOutCaption(
  text: string,
  { size, maxWidthPx, color = INK_COLOR, justify = 'left' }: CaptionStyle,
  { engine, view, font, warn }: CaptionContext,
): Promise<Block> {
  const { sizing } = engine;
  const maxWidthEms = maxWidthPx / size / sizing.textScale;
  const label: Label = {
    text,
    font,
    size,
    color,
    justify,
    anchor: 'top-left',
    padding: 0,
    maxWidth: maxWidthEms,
  };

  const { typesetter } = engine.caches;
  await typesetter.prepare([label]);
  const layout = new LabelLayout(label, false, {
    typesetter,
    paddedImages: new PaddedImages(),
    scales: sizing,
    warn,
  });

  // A label with a single anchor has one choice of place. Empty text takes no room.
  const box = layout.choicesAt({ x: 0, y: 0 }, view)[0].text?.spaces[0];
  return {
    width: Math.ceil(box?.right ?? 0),
    height: Math.ceil(box?.bottom ?? 0),
    paint(surface, at) {
      const marks = layout.choicesAt(at, view)[0].text?.marks();
      if (marks?.length) surface.text(makeLettering(marks, label, at, false, sizing.pixelRatio));
    },
  };
}
