import { base64OfBytes, type Bitmap } from '../../../features/bitmap.js';
import { RADIANS } from '../../../features/sphere.js';
import { MM_PER_PX } from '../../geometry/pixel.js';
import { EM } from '../../style/font.js';
import {
  decimal,
  type Figure,
  type Folder,
  type Item,
  type Page,
  type Run,
  segmentsOf,
} from '../vector/page.js';
import {
  type Attributes,
  element,
  escaped,
  paint,
  pathData,
  penAttributes,
  placing,
} from './svg-syntax.js';

export interface SvgOptions {
  /** What the size is given in. */
  readonly unit: 'px' | 'mm';
  readonly encodePng: (bitmap: Bitmap) => Uint8Array;
}

/** Writes one page as SVG. */
export class SvgWriter {
  private readonly definitions: string[] = [];
  private readonly defined = new Map<unknown, string>();
  private readonly layerIds = new Set<string>();

  constructor(private readonly options: SvgOptions) {}

  write({ box: { right, bottom }, title, items }: Page): Uint8Array {
    const body = this.items(items);
    const [width, height] = [right, bottom].map((side) =>
      this.options.unit === 'mm' ? `${decimal(side * MM_PER_PX)}mm` : side,
    );
    const spaces = {
      xmlns: 'http://www.w3.org/2000/svg',
      'xmlns:xlink': 'http://www.w3.org/1999/xlink',
      'xmlns:inkscape': 'http://www.inkscape.org/namespaces/inkscape',
    };
    const head =
      (title ? `${element('title', {}, escaped(title))}\n` : '') +
      (this.definitions.length > 0 ? `<defs>\n${this.definitions.join('\n')}\n</defs>\n` : '');
    return new TextEncoder().encode(
      `<?xml version="1.0" encoding="UTF-8"?>\n${element('svg', { ...spaces, width, height, viewBox: `0 0 ${decimal(right, 3)} ${decimal(bottom, 3)}` }, `\n${head}${body}`)}\n`,
    );
  }

  private items(items: readonly Item[]): string {
    return items.map((item) => `${this.item(item)}\n`).join('');
  }

  /** `own` is more attributes for the item's outermost element. */
  private item(item: Item, own: Attributes = {}): string {
    if (item.kind === 'figure') return this.figure(item, own);
    if (item.kind === 'folder') return this.folder(item, own);
    if (item.kind === 'run') return this.run(item);
    if (item.kind === 'picture') {
      const {
        bitmap,
        matrix: [a, b, c, d, e, f],
        opacity,
        isSmooth,
      } = item;
      const transform = placing([
        a / bitmap.width,
        b / bitmap.width,
        c / bitmap.height,
        d / bitmap.height,
        e,
        f,
      ]);
      return element('use', {
        'xlink:href': `#${this.image(bitmap)}`,
        transform,
        opacity: opacity < 1 ? opacity : undefined,
        'image-rendering': isSmooth ? undefined : 'optimizeSpeed',
        style: isSmooth ? undefined : 'image-rendering:pixelated',
      });
    }
    const { stamp, matrix } = item;
    const whole: Item =
      stamp.items.length === 1 ? stamp.items[0] : { kind: 'folder', items: [...stamp.items] };
    if (stamp.uses === 1) return this.item(whole, { transform: placing(matrix) });
    return element('use', {
      'xlink:href': `#${this.define(stamp, (id) => this.item(whole, { id }))}`,
      transform: placing(matrix),
    });
  }

  private figure({ outline, fill, tiling, pen }: Figure, own: Attributes): string {
    const inside =
      tiling &&
      this.define(`${this.image(tiling.bitmap)} ${placing(tiling.matrix)}`, (id) => {
        const { width, height } = tiling.bitmap;
        return element(
          'pattern',
          {
            id,
            width,
            height,
            patternUnits: 'userSpaceOnUse',
            patternTransform: placing(tiling.matrix),
          },
          element('use', { 'xlink:href': `#${this.image(tiling.bitmap)}` }),
        );
      });
    const look = {
      ...(inside
        ? {
            fill: `url(#${inside})`,
            'fill-opacity': tiling.opacity < 1 ? tiling.opacity : undefined,
          }
        : paint('fill', fill)),
      ...penAttributes(pen),
    };
    return typeof outline === 'number'
      ? element('circle', { ...own, r: outline, ...look })
      : element('path', { ...own, d: pathData(outline), ...look });
  }

  private folder({ items, name, opacity, clip, isTile }: Folder, own: Attributes): string {
    const d = clip && pathData(clip);
    const window =
      d &&
      this.define(`clip ${isTile} ${d}`, (id) =>
        element(
          'clipPath',
          { id },
          element('path', { d, 'shape-rendering': isTile ? 'crispEdges' : undefined }),
        ),
      );
    const layer =
      name === undefined
        ? {}
        : {
            id: this.layerId(name),
            'data-name': name,
            'inkscape:groupmode': 'layer',
            'inkscape:label': name,
          };
    return element(
      'g',
      { ...own, ...layer, opacity, 'clip-path': window && `url(#${window})` },
      `\n${this.items(items)}`,
    );
  }

  /** The reader's own copy of the font sets it, so it is placed by its middle, and a font of other widths still sits well. */
  private run({ face, glyphs, text, isStraight, fill, halo }: Run): string {
    const [first, last] = [glyphs[0], glyphs[glyphs.length - 1]];
    const { scale, a, b } = first.transform;
    const end = last.transform.apply(last.advance, 0);
    const spare =
      Math.hypot(end.x - first.transform.dx, end.y - first.transform.dy) -
      scale * glyphs.reduce((sum, { advance }) => sum + advance, 0);
    const look = {
      'font-family': `'${face.family.replace(/['\\\n]/g, '')}', sans-serif`,
      'font-size': EM * scale,
      'font-weight': face.weight === 400 ? undefined : face.weight,
      'font-style': face.isItalic ? 'italic' : undefined,
      'letter-spacing':
        isStraight && spare > 0.05 && glyphs.length > 1 ? spare / (glyphs.length - 1) : undefined,
      'text-anchor': 'middle',
      'xml:space': 'preserve',
      ...paint('fill', fill),
      ...penAttributes(halo),
      'paint-order': halo && 'stroke',
    };
    if (isStraight) {
      const middle = `translate(${decimal((first.transform.dx + end.x) / 2)} ${decimal((first.transform.dy + end.y) / 2)})`;
      return element(
        'text',
        {
          transform:
            Math.abs(b) < 1e-9 && a > 0
              ? middle
              : `${middle} rotate(${decimal(Math.atan2(b, a) / RADIANS)})`,
          ...look,
        },
        escaped(text),
      );
    }
    // The path runs on at both ends, since letters that fall off it are not drawn.
    const along = [
      first.transform.apply(-2 * EM, 0),
      ...glyphs.map(({ transform, advance }) => transform.apply(advance / 2, 0)),
      last.transform.apply(last.advance + 2 * EM, 0),
    ];
    const d = pathData(segmentsOf([along.flatMap(({ x, y }) => [x, y])], false));
    return element(
      'text',
      look,
      element(
        'textPath',
        {
          'xlink:href': `#${this.define(d, (id) => element('path', { id, d }))}`,
          startOffset: '50%',
        },
        escaped(text),
      ),
    );
  }

  private image(bitmap: Bitmap): string {
    const { width, height } = bitmap;
    return this.define(bitmap, (id) =>
      element('image', {
        id,
        width,
        height,
        preserveAspectRatio: 'none',
        'xlink:href': `data:image/png;base64,${base64OfBytes(this.options.encodePng(bitmap))}`,
      }),
    );
  }

  /** Definitions' ids start with "_", and layers' never do. */
  private define(key: unknown, markup: (id: string) => string): string {
    if (!this.defined.has(key))
      this.definitions.push(
        markup(this.defined.set(key, `_${this.defined.size.toString(36)}`).get(key)!),
      );
    return this.defined.get(key)!;
  }

  private layerId(name: string): string {
    const plain = name
      .replace(/[^\w.\-\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0388-\u1fff\u3041-\ud7a3]+/g, '-')
      .replace(/^(?=[\d_.-]|$)/, 'layer-');
    let id = plain;
    for (let count = 2; this.layerIds.has(id); count++) id = `${plain}-${count}`;
    this.layerIds.add(id);
    return id;
  }
}
