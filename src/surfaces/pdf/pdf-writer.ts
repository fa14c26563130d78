import type { Box } from '../../geometry/pixel.js';
import type { Rgba } from '../../style/color.js';
import { EM, type Segment } from '../../style/font.js';
import {
  decimal,
  type Figure,
  type Folder,
  type Item,
  type Matrix,
  matrixText,
  type Page,
  type Pen,
  type Run,
  type Tiling,
} from '../vector/page.js';
import { PdfFile, POINTS_PER_PX } from './pdf-file.js';

/** How far along its tangents the controls of a Bézier curve lie, for a quarter of a circle. */
const KAPPA = 0.5523;
const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };

/** The content stream that is being written. */
interface Stream {
  readonly box: Box;
  /** A pattern is placed in its stream's first space, which for the page is points from the bottom left. */
  readonly isPage: boolean;
}

/** Writes one page as PDF. */
export class PdfWriter {
  private readonly file: PdfFile;

  constructor(private readonly page: Page) {
    this.file = new PdfFile(page);
  }

  write(): Promise<Uint8Array> {
    const { box, items } = this.page;
    return this.file.finish(
      `${POINTS_PER_PX} 0 0 ${POINTS_PER_PX} 0 0 cm\n${this.items(items, { box, isPage: true })}`,
    );
  }

  private items(items: readonly Item[], stream: Stream): string {
    return items.map((item) => `q ${this.item(item, stream)} Q\n`).join('');
  }

  private item(item: Item, stream: Stream): string {
    if (item.kind === 'figure') return this.figure(item, stream);
    if (item.kind === 'folder') return this.folder(item, stream);
    if (item.kind === 'run') return this.run(item);
    if (item.kind === 'picture')
      return `${this.alpha('ca', item.opacity)}${matrixText(item.matrix)} cm 1 0 0 -1 0 1 cm ${this.file.image(item.bitmap, item.isSmooth)} Do`;
    const { stamp, matrix } = item;
    const box = {
      left: -stamp.radius,
      top: -stamp.radius,
      right: stamp.radius,
      bottom: stamp.radius,
    };
    const operators = (): string => this.items(stamp.items, { box, isPage: false });
    return `${matrixText(matrix)} cm ${stamp.uses === 1 ? operators() : `${this.form(stamp, box, operators)} Do`}`;
  }

  private figure({ outline, fill, tiling, pen }: Figure, stream: Stream): string {
    const path = pathOperators(typeof outline === 'number' ? circle(outline) : outline);
    const inside = tiling
      ? `${this.alpha('ca', tiling.opacity)}/Pattern cs ${this.pattern(tiling, stream)} scn `
      : fill && this.color(fill, 'fill');
    if (!pen) return `${inside}${path}f`;
    // Filled and stroked at once, a translucent outline would not blend with the fill.
    return `${inside ?? ''}${this.pen(pen)}${path}${!inside ? 'S' : pen.color[3] === 1 ? 'B' : `f ${path}S`}`;
  }

  private folder({ items, name, opacity, clip }: Folder, stream: Stream): string {
    const layer = name === undefined ? undefined : this.file.layer(name);
    const group = { Group: { S: 'Transparency', I: true } };
    const drawn =
      opacity === undefined
        ? this.items(items, stream)
        : `${this.alpha('ca', opacity)}${this.alpha('CA', opacity)}${this.form({}, stream.box, () => this.items(items, { box: stream.box, isPage: false }), group)} Do`;
    const clipped = `${clip ? `${pathOperators(clip)}W n` : ''}\n${drawn}`;
    return layer ? `/OC ${layer} BDC ${clipped} EMC` : clipped;
  }

  /** Glyphs on one baseline are shown as one string, which is what lets a reader find the words. */
  private run({ face, glyphs, text, fill }: Run): string {
    let [operators, pen] = ['', 0];
    let line: (typeof glyphs)[0]['transform'] | undefined;
    for (const { id, text: own, transform } of glyphs) {
      const { font, code, width } = this.file.glyph(face, id, own);
      const at = line?.inverse().after(transform);
      if (at && Math.abs(at.b) < 1e-6 && Math.abs(at.dy) < 1e-3) {
        const back = pen - (1000 * at.dx) / EM;
        operators += Math.abs(back) < 0.05 ? `<${code}>` : `${decimal(back, 1)}<${code}>`;
        pen += width - back;
      } else {
        const { a, b, dx, dy } = transform;
        operators += `${line ? '] TJ' : `BT ${font} 1 Tf`} ${matrixText([a * EM, b * EM, b * EM, -a * EM, dx, dy])} Tm [<${code}>`;
        [line, pen] = [transform, width];
      }
    }
    const actual = Array.from({ length: text.length }, (_, i) =>
      text.charCodeAt(i).toString(16).padStart(4, '0'),
    ).join('');
    return `${fill ? this.color(fill, 'fill') : '3 Tr '}/Span <</ActualText <feff${actual}>>> BDC ${operators}] TJ ET EMC`;
  }

  private form(
    key: object,
    { left, top, right, bottom }: Box,
    operators: () => string,
    more = {},
  ): string {
    return this.file.named('XObject', key, () =>
      this.file.content(
        { Type: 'XObject', Subtype: 'Form', BBox: [left, top, right, bottom], ...more },
        operators(),
      ),
    );
  }

  private pattern({ bitmap, matrix }: Tiling, { isPage }: Stream): string {
    const { width, height } = bitmap;
    const image = this.file.image(bitmap, true);
    const placed = isPage
      ? (matrix.map(
          (value, i) =>
            POINTS_PER_PX * (i === 5 ? this.page.box.bottom - value : i % 2 === 1 ? -value : value),
        ) as unknown as Matrix)
      : matrix;
    const dictionary = {
      Type: 'Pattern',
      PatternType: 1,
      PaintType: 1,
      TilingType: 2,
      BBox: [0, 0, width, height],
      XStep: width,
      YStep: height,
      Matrix: placed,
    };
    return this.file.named('Pattern', `${image} ${matrixText(placed)}`, () =>
      this.file.content(dictionary, `${width} 0 0 ${-height} 0 ${height} cm ${image} Do`),
    );
  }

  private pen({ color, width, cap, join, miterLimit, dash, dashOffset = 0 }: Pen): string {
    const dashes = dash
      ? `[${dash.map((length) => decimal(length, 4)).join(' ')}] ${decimal(dashOffset, 3)} d `
      : '';
    return `${this.color(color, 'stroke')}${decimal(width, 3)} w ${CAPS[cap]} J ${JOINS[join]} j ${miterLimit ? `${decimal(miterLimit)} M ` : ''}${dashes}`;
  }

  private color(color: Rgba, use: 'fill' | 'stroke'): string {
    return `${this.alpha(use === 'fill' ? 'ca' : 'CA', color[3])}${color
      .slice(0, 3)
      .map((channel) => decimal(channel / 255, 4))
      .join(' ')} ${use === 'fill' ? 'rg' : 'RG'} `;
  }

  private alpha(entry: 'ca' | 'CA', value: number): string {
    return value >= 1
      ? ''
      : `${this.file.named('ExtGState', `${entry} ${decimal(value, 3)}`, () => this.file.object({ Type: 'ExtGState', [entry]: Number(decimal(value, 3)) }))} gs `;
  }
}

function pathOperators(segments: readonly Segment[]): string {
  return segments
    .map(({ op, values }) => {
      if (op === 'Z' || op === 'C')
        return op === 'Z' ? 'h ' : `${values.map((value) => decimal(value)).join(' ')} c `;
      return values
        .map(
          (value, i) =>
            `${decimal(value)} ${i % 2 === 0 ? '' : i === 1 && op === 'M' ? 'm ' : 'l '}`,
        )
        .join('');
    })
    .join('');
}

function circle(radius: number): Segment[] {
  const quarters = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ].map(([x, y]): Segment => ({
    op: 'C',
    values: [x - KAPPA * y, y + KAPPA * x, KAPPA * x - y, KAPPA * y + x, -y, x].map(
      (value) => value * radius,
    ),
  }));
  return [{ op: 'M', values: [radius, 0] }, ...quarters, { op: 'Z', values: [] }];
}
