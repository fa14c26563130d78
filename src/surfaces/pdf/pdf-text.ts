// Writes text in a PDF. The operators are:
//
//   BT … ET    begin and end text
//   Tf         sets the font and its size
//   Tm         sets the matrix that places a baseline
//   [ … ] TJ   shows glyphs, which are codes in hex; a number between two moves the second back
//   BDC … EMC  mark content, here with the characters that it stands for

import type { Transform } from '../../geometry/transform.js';
import { EM } from '../../style/font.js';
import { formatMatrix, formatNumber } from '../vector/number-format.js';
import type { TextRun } from '../vector/page.js';
import type { PdfFile } from './pdf-file.js';
import { colorOperators } from './pdf-paint.js';

/** A PDF measures glyphs, and moves between them, in thousandths of an em. */
const UNITS_PER_EM = 1000;
/** A move of fewer of those units than this would round to nothing. */
const MIN_ADJUSTMENT = 0.05;
/** The text rendering mode that neither fills nor strokes. */
const INVISIBLE_TEXT = '3 Tr ';
const BYTE_ORDER_MARK = 'feff';

/** Draws a run. Its characters go with it, for a viewer to search and copy. */
export function textOperators(run: TextRun, file: PdfFile): string {
  const glyphs = glyphOperators(run, file);
  const paint = run.fill ? colorOperators('fill', run.fill, file) : INVISIBLE_TEXT;
  const properties = `<</ActualText <${toUtf16Hex(run.text)}>>>`;
  return `${paint}/Span ${properties} BDC ${glyphs} EMC`;
}

/** Glyphs on one baseline are shown by one `TJ`, which is what lets a viewer find the words. */
function glyphOperators({ face, glyphs }: TextRun, file: PdfFile): string {
  let operators = '';
  // The transform of the first glyph on the current baseline.
  let baseline: Transform | undefined;
  // How far along that baseline the viewer would put the next glyph, in thousandths of an em.
  let cursor = 0;

  for (const { id, text, transform } of glyphs) {
    const { fontName, hexCode, width } = file.embedGlyph(face, id, text);
    const relative = baseline?.inverse().after(transform);

    if (relative && isOnBaseline(relative)) {
      const adjustment = cursor - (UNITS_PER_EM * relative.dx) / EM;
      const isInPlace = Math.abs(adjustment) < MIN_ADJUSTMENT;
      if (!isInPlace) operators += formatNumber(adjustment, 1);
      cursor += width - adjustment;
    } else {
      // The first glyph begins the text. A later one ends the array of the baseline before it.
      operators += baseline ? '] TJ' : `BT ${fontName} 1 Tf`;
      operators += ` ${formatTextMatrix(transform)} Tm [`;
      baseline = transform;
      cursor = width;
    }
    operators += `<${hexCode}>`;
  }
  return `${operators}] TJ ET`;
}

/** Whether a glyph, placed relative to a baseline, is neither turned from it nor off it. */
function isOnBaseline({ b, dy }: Transform): boolean {
  return Math.abs(b) < 1e-6 && Math.abs(dy) < 1e-3;
}

/** The font's size is 1, so the matrix scales it. It also flips y, which points up in a font. */
function formatTextMatrix({ a, b, dx, dy }: Transform): string {
  return formatMatrix({ a: a * EM, b: b * EM, c: b * EM, d: -a * EM, e: dx, f: dy });
}

function toUtf16Hex(text: string): string {
  let hex = BYTE_ORDER_MARK;
  for (let i = 0; i < text.length; i++) {
    hex += text.charCodeAt(i).toString(16).padStart(4, '0');
  }
  return hex;
}
