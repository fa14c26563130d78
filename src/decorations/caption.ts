import type { AnyEngine } from '../engine/render-engine.js';
import type { View } from '../geometry/view.js';
import { LabelLayout } from '../labels/label-layout.js';
import { makeLettering } from '../labels/lettering.js';
import { PaddedImages } from '../labels/padded-images.js';
import type { Label } from '../style/label.js';
import type { Block } from './block.js';

export interface CaptionMeans {
  readonly engine: AnyEngine;
  readonly view: View;
  readonly font: Label['font'];
  readonly warn: (message: string) => void;
}

/** Text in lines of about `maxWidthPx`. */
export async function captionOf(
  text: string,
  look: Pick<Label, 'color' | 'justify'> & { size: number; maxWidthPx: number },
  { engine, view, font, warn }: CaptionMeans,
): Promise<Block> {
  const { sizing } = engine;
  const label: Label = {
    color: '#222',
    justify: 'left',
    ...look,
    text,
    font,
    anchor: 'top-left',
    padding: 0,
    maxWidth: look.maxWidthPx / look.size / sizing.textScale,
  };
  const { typesetter } = engine.caches;
  await typesetter.prepare([label]);
  const layout = new LabelLayout(label, false, {
    typesetter,
    paddedImages: new PaddedImages(),
    scales: sizing,
    warn,
  });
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
