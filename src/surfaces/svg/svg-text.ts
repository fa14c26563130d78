// Writes text that can be edited. Whoever opens the file sees it in their own copy of the font, or
// in another font with other widths. So each run is placed by its middle, where it still sits well.

import { RADIANS } from '../../../features/sphere.js';
import { EM, type Segment } from '../../style/font.js';
import { formatNumber } from '../vector/number-format.js';
import { lineOutline, toPairs } from '../vector/outline.js';
import type { TextRun } from '../vector/page.js';
import { baselineEnd, naturalWidth } from '../vector/text-runs.js';
import { fillAttributes, pathData, strokeAttributes, translateValue } from './svg-attributes.js';
import type { SvgDefinitions } from './svg-definitions.js';
import { type Attributes, escapeXml, xmlElement } from './svg-syntax.js';

const NORMAL_FONT_WEIGHT = 400;
/** A run that is wider than its glyphs by no more than this has no letter spacing. */
const MIN_EXTRA_WIDTH_PX = 0.05;
/** Letters that fall off a text path are not drawn, so it runs on by this much at both ends. */
const PATH_EXTENSION = 2 * EM;

/** Writes a `<text>` element. A curved run adds the path that it follows to `definitions`. */
export function textMarkup(run: TextRun, definitions: SvgDefinitions): string {
  const style = textAttributes(run);
  const text = escapeXml(run.text);
  if (run.isStraight) return xmlElement('text', { transform: centerOn(run), ...style }, text);

  const d = pathData(curvedBaseline(run));
  const pathId = definitions.define(d, (id) => xmlElement('path', { id, d }));
  const textPath = xmlElement('textPath', { 'xlink:href': `#${pathId}`, startOffset: '50%' }, text);
  return xmlElement('text', style, textPath);
}

function textAttributes(run: TextRun): Attributes {
  const { face, glyphs, fill, halo } = run;
  // These characters would break out of a quoted CSS string.
  const family = face.family.replace(/['\\\n]/g, '');
  return {
    'font-family': `'${family}', sans-serif`,
    'font-size': EM * glyphs[0].transform.scale,
    'font-weight': face.weight === NORMAL_FONT_WEIGHT ? undefined : face.weight,
    'font-style': face.isItalic ? 'italic' : undefined,
    'letter-spacing': letterSpacing(run),
    'text-anchor': 'middle',
    'xml:space': 'preserve',
    ...fillAttributes(fill),
    ...strokeAttributes(halo),
    // The halo is painted first, so that it lies behind the letters.
    'paint-order': halo && 'stroke',
  };
}

/** Works out the space between a straight run's letters, in CSS pixels, from how wide it is. */
function letterSpacing(run: TextRun): number | undefined {
  const gapCount = run.glyphs.length - 1;
  if (!run.isStraight || gapCount === 0) return undefined;

  const start = run.glyphs[0].transform;
  const end = baselineEnd(run);
  const width = Math.hypot(end.x - start.dx, end.y - start.dy);
  const extraWidth = width - start.scale * naturalWidth(run);
  return extraWidth > MIN_EXTRA_WIDTH_PX ? extraWidth / gapCount : undefined;
}

/** The `transform` that puts the origin in the middle of a straight run, with x along it. */
function centerOn(run: TextRun): string {
  const { a, b, dx, dy } = run.glyphs[0].transform;
  const end = baselineEnd(run);
  const translation = translateValue((dx + end.x) / 2, (dy + end.y) / 2);

  const isUpright = Math.abs(b) < 1e-9 && a > 0;
  if (isUpright) return translation;

  const degrees = Math.atan2(b, a) / RADIANS;
  return `${translation} rotate(${formatNumber(degrees)})`;
}

/** A line through the middle of each glyph's baseline. */
function curvedBaseline({ glyphs }: TextRun): Segment[] {
  const first = glyphs[0];
  const last = glyphs[glyphs.length - 1];
  const start = first.transform.apply(-PATH_EXTENSION, 0);
  const middles = glyphs.map(({ transform, advance }) => transform.apply(advance / 2, 0));
  const end = last.transform.apply(last.advance + PATH_EXTENSION, 0);
  return lineOutline(toPairs([start, ...middles, end]));
}
