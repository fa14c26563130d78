import type { Rgba } from '../../style/color.js';
import type { Segment } from '../../style/font.js';
import { decimal, type Matrix, matrixText, type Pen } from '../vector/page.js';

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Text that stays text. What XML cannot hold at all becomes the replacement character. */
export function escaped(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"'\t\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** `content` is markup. */
export function element(name: string, attributes: Attributes, content = ''): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined)
      tag += ` ${key}="${typeof value === 'number' ? decimal(value, 3) : escaped(value)}"`;
  return content === '' ? `<${tag}/>` : `<${tag}>${content}</${name}>`;
}

export function pathData(segments: readonly Segment[]): string {
  return segments
    .map(({ op, values }) => op + values.map((value) => decimal(value)).join(' '))
    .join('');
}

export function placing(matrix: Matrix): string {
  return matrix.slice(0, 4).join() === '1,0,0,1'
    ? `translate(${decimal(matrix[4])} ${decimal(matrix[5])})`
    : `matrix(${matrixText(matrix)})`;
}

export function paint(name: 'fill' | 'stroke', color: Rgba | undefined): Attributes {
  if (!color) return { [name]: 'none' };
  return {
    [name]: `#${color
      .slice(0, 3)
      .map((channel) => Math.round(channel).toString(16).padStart(2, '0'))
      .join('')}`,
    [`${name}-opacity`]: color[3] < 1 ? color[3] : undefined,
  };
}

export function penAttributes(pen: Pen | undefined): Attributes {
  if (!pen) return {};
  const { color, width, cap, join, miterLimit, dash, dashOffset } = pen;
  return {
    ...paint('stroke', color),
    'stroke-width': width,
    'stroke-linecap': cap === 'butt' ? undefined : cap,
    'stroke-linejoin': join,
    'stroke-miterlimit': miterLimit,
    'stroke-dasharray': dash?.map((length) => decimal(length, 4)).join(' '),
    'stroke-dashoffset': dashOffset,
  };
}
