import { StyleError } from '../errors/style-error.js';
import type { Pixel } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';
import type { LabelPart } from '../labels/choice.js';
import { LabelLayout } from '../labels/label-layout.js';
import { makeLettering } from '../labels/lettering.js';
import { ORIGIN } from '../labels/part-geometry.js';
import { checkAmount } from '../style/amount.js';
import type { Label } from '../style/label.js';
import type { TextBox, TextStyle } from '../style/text.js';
import type { Surface } from '../surfaces/surface.js';
import type { DrawPass } from './draw-pass.js';

const EMPTY_BOX: TextBox = { left: 0, top: 0, right: 0, bottom: 0, width: 0, height: 0 };

/** Draws text at a pixel. It is laid out as a label is, but takes no part in placing labels. */
export function drawText(
  pass: DrawPass,
  { surface, view }: { readonly surface: Surface; readonly view: View },
  at: Pixel,
  text: TextStyle,
): void {
  if (!Number.isFinite(at.x + at.y)) {
    throw new StyleError('text needs a pixel with a finite x and y');
  }
  const part = layOut(pass, view, at, text);
  const marks = part?.marks() ?? [];
  if (!part || marks.length === 0) return;

  surface.text(makeLettering(marks, text, at, part.turns, pass.engine.sizing.pixelRatio));
}

/** The box that a text would take if it were drawn at the origin. */
export function measureText(pass: DrawPass, view: View, text: TextStyle): TextBox {
  const box = layOut(pass, view, ORIGIN, text)?.spaces[0];
  if (!box) return EMPTY_BOX;

  const { left, top, right, bottom } = box;
  return { left, top, right, bottom, width: right - left, height: bottom - top };
}

/** Gives `undefined` if the text is empty, or its fonts are still loading. */
function layOut(pass: DrawPass, view: View, at: Pixel, text: TextStyle): LabelPart | undefined {
  if (typeof text !== 'object' || text === null) {
    throw new StyleError("text is given as an object, such as { text: 'Oslo', size: 14 }");
  }
  checkAmount(text.size ?? 0, "a text's size");

  const label: Label = { ...text, padding: 0, icon: undefined, roomSize: undefined };
  if (!pass.hasFontsFor(label)) return undefined;

  const { caches, sizing } = pass.engine;
  const { typesetter, paddedImages } = caches;
  const context = { typesetter, paddedImages, scales: sizing, warn: pass.warnings.once };
  const [choice] = new LabelLayout(label, false, context).choicesAt(at, view);
  return choice.text;
}
