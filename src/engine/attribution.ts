import { Path } from '../geometry/path.js';
import type { View } from '../geometry/view.js';
import { PaddedImages } from '../labels/icon-marks.js';
import { LabelLayout } from '../labels/label-layout.js';
import { letteringOf } from '../labels/marks.js';
import type { Label } from '../style/label.js';
import type { Surface } from '../surfaces/surface.js';
import { Typesetter } from '../text/typesetter.js';
import { creditsOf } from './credits.js';
import type { AnyEngine } from './render-engine.js';
import type { Scene } from './scene.js';

const SIZE_PX = 10;
const PADDING = [1, 4];

/** A function that writes a scene's attributions in the bottom right corner, if it has any. */
export async function attributionOverlay(engine: AnyEngine, scene: Scene, view: View): Promise<((surface: Surface) => void) | undefined> {
  const text = creditsOf(scene).map((credit) => credit.text).join('');
  const maxWidth = (0.8 * view.width) / SIZE_PX / engine.sizing.textScale;
  const label: Label = { text, size: SIZE_PX, color: '#333', anchor: 'bottom-right', justify: 'right', maxWidth, padding: PADDING };
  const typesetter = engine.keep(Typesetter, () => new Typesetter());
  await typesetter.prepare([label]);
  const corner = { x: view.width - PADDING[1], y: view.height - PADDING[0] };
  const [{ text: part }] = new LabelLayout(label, false, { typesetter, padded: new PaddedImages(), scales: engine.sizing, warn: () => {} }).choicesAt(corner, view);
  if (!part) return undefined;
  return (surface) => {
    surface.fill(Path.box(part.spaces[0]), { color: 'white', opacity: 0.75 });
    surface.text(letteringOf(part.marks(), label, corner, false, engine.sizing.pixelRatio));
  };
}
