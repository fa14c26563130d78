// Writes the operators that set the colour, opacity and line style for what a PDF draws next.

import type { Rgba } from '../../style/color.js';
import { formatNumber, formatNumbers } from '../vector/number-format.js';
import type { StrokePaint } from '../vector/page.js';
import type { PdfFile } from './pdf-file.js';

/** A PDF has one colour and opacity for fills, which text and images use, and one for strokes. */
type PaintTarget = 'fill' | 'stroke';

const COLOR_OPERATORS = { fill: 'rg', stroke: 'RG' };
const OPACITY_ENTRIES = { fill: 'ca', stroke: 'CA' };
const CAP_CODES = { butt: 0, round: 1, square: 2 };
const JOIN_CODES = { miter: 0, round: 1, bevel: 2 };

/** Sets an opacity. No operator takes one, so it is stored in the file as a graphics state. */
export function opacityOperators(target: PaintTarget, opacity: number, file: PdfFile): string {
  if (opacity >= 1) return '';

  const entry = OPACITY_ENTRIES[target];
  const rounded = formatNumber(opacity, 3);
  const stateName = file.resourceName('ExtGState', `${entry} ${rounded}`, () =>
    file.addObject({ Type: 'ExtGState', [entry]: Number(rounded) }),
  );
  return `${stateName} gs `;
}

/** Sets the multiply blend, which is also a graphics state. */
export function multiplyOperators(file: PdfFile): string {
  const stateName = file.resourceName('ExtGState', 'BM Multiply', () =>
    file.addObject({ Type: 'ExtGState', BM: 'Multiply' }),
  );
  return `${stateName} gs `;
}

/** Sets a colour, and its alpha as the opacity. */
export function colorOperators(target: PaintTarget, color: Rgba, file: PdfFile): string {
  const [red, green, blue, alpha] = color;
  const channels = formatNumbers([red / 255, green / 255, blue / 255], 4);
  return `${opacityOperators(target, alpha, file)}${channels} ${COLOR_OPERATORS[target]} `;
}

/** Sets everything about a stroke. */
export function strokePaintOperators(paint: StrokePaint, file: PdfFile): string {
  const { color, width, cap, join, miterLimit, dash, dashOffset = 0 } = paint;

  let operators = colorOperators('stroke', color, file);
  operators += `${formatNumber(width, 3)} w `;
  operators += `${CAP_CODES[cap]} J `;
  operators += `${JOIN_CODES[join]} j `;
  if (miterLimit) operators += `${formatNumber(miterLimit)} M `;
  if (dash) operators += `[${formatNumbers(dash, 4)}] ${formatNumber(dashOffset, 3)} d `;
  return operators;
}
