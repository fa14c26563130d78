// Turns a page's outlines, matrices and paints into SVG attributes. An attribute that would have
// its default value is left out.

import type { Rgba } from '../../style/color.js';
import type { Segment } from '../../style/font.js';
import type { Matrix } from '../vector/matrix.js';
import { formatMatrix, formatNumber, formatNumbers } from '../vector/number-format.js';
import type { StrokePaint } from '../vector/page.js';
import type { Attributes } from './svg-syntax.js';

/** The value of a path's `d` attribute. */
export function pathData(outline: readonly Segment[]): string {
  return outline.map(({ op, values }) => op + formatNumbers(values)).join('');
}

/** The value of a `transform` attribute. */
export function transformValue(matrix: Matrix): string {
  const { a, b, c, d, e, f } = matrix;
  const isTranslation = a === 1 && b === 0 && c === 0 && d === 1;
  return isTranslation ? translateValue(e, f) : `matrix(${formatMatrix(matrix)})`;
}

/** The value of a `transform` attribute that only moves the origin to (x, y). */
export function translateValue(x: number, y: number): string {
  return `translate(${formatNumber(x)} ${formatNumber(y)})`;
}

/** The value of any attribute that holds an opacity. */
export function opacityValue(opacity: number): number | undefined {
  return opacity < 1 ? opacity : undefined;
}

/** The attributes that fill with a colour. SVG fills with black unless it is told not to fill. */
export function fillAttributes(color: Rgba | undefined): Attributes {
  if (!color) return { fill: 'none' };
  return { fill: hexColor(color), 'fill-opacity': opacityValue(color[3]) };
}

/** The attributes that stroke with a paint, if there is one. */
export function strokeAttributes(paint: StrokePaint | undefined): Attributes {
  if (!paint) return {};

  const { color, width, cap, join, miterLimit, dash, dashOffset } = paint;
  return {
    stroke: hexColor(color),
    'stroke-opacity': opacityValue(color[3]),
    'stroke-width': width,
    'stroke-linecap': cap === 'butt' ? undefined : cap,
    'stroke-linejoin': join,
    'stroke-miterlimit': miterLimit,
    'stroke-dasharray': dash && formatNumbers(dash, 4),
    'stroke-dashoffset': dashOffset,
  };
}

/** A colour without its alpha. */
export function hexColor(color: Rgba): string {
  return `#${hexByte(color[0])}${hexByte(color[1])}${hexByte(color[2])}`;
}

function hexByte(channel: number): string {
  return Math.round(channel).toString(16).padStart(2, '0');
}
