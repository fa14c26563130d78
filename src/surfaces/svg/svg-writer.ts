import { base64OfBytes } from '../../../features/base64.js';
import type { Bitmap } from '../../../features/bitmap.js';
import { MM_PER_PX } from '../../geometry/units.js';
import type { Segment } from '../../style/font.js';
import { fromBitmapPixels } from '../vector/matrix.js';
import { formatNumber, formatNumbers } from '../vector/number-format.js';
import type {
  GroupElement,
  ImageElement,
  Page,
  PageElement,
  PatternFill,
  ShapeElement,
  SymbolDefinition,
  SymbolElement,
} from '../vector/page.js';
import { LayerIds } from './layer-ids.js';
import {
  fillAttributes,
  opacityValue,
  pathData,
  strokeAttributes,
  transformValue,
} from './svg-attributes.js';
import { SvgDefinitions } from './svg-definitions.js';
import { gradientAttributes } from './svg-gradient.js';
import { type Attributes, escapeXml, xmlElement } from './svg-syntax.js';
import { textMarkup } from './svg-text.js';

const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const NAMESPACES = {
  xmlns: 'http://www.w3.org/2000/svg',
  'xmlns:xlink': 'http://www.w3.org/1999/xlink',
  'xmlns:inkscape': 'http://www.inkscape.org/namespaces/inkscape',
};

export interface SvgOptions {
  /** The unit in which the file gives its width and height. */
  readonly unit: 'px' | 'mm';
  /** Encodes the images that are embedded in the file. */
  readonly encodePng: (bitmap: Bitmap) => Uint8Array;
}

/** Writes a page as an SVG file. Each page needs a writer of its own. */
export class SvgWriter {
  private readonly definitions = new SvgDefinitions();
  private readonly layerIds = new LayerIds();

  constructor(private readonly options: SvgOptions) {}

  /** Returns the file, in UTF-8. */
  write({ box, title, elements }: Page): Uint8Array {
    // The body is written first, because writing it gathers the definitions.
    const body = this.listMarkup(elements);
    const titleLine = title ? `${xmlElement('title', {}, escapeXml(title))}\n` : '';
    const content = `\n${titleLine}${this.definitions.toMarkup()}${body}`;

    const attributes = {
      ...NAMESPACES,
      width: this.lengthValue(box.right),
      height: this.lengthValue(box.bottom),
      viewBox: formatNumbers([0, 0, box.right, box.bottom], 3),
    };
    const root = xmlElement('svg', attributes, content);
    return new TextEncoder().encode(`${XML_DECLARATION}\n${root}\n`);
  }

  private lengthValue(lengthPx: number): string | number {
    return this.options.unit === 'mm' ? `${formatNumber(lengthPx * MM_PER_PX)}mm` : lengthPx;
  }

  private listMarkup(elements: readonly PageElement[]): string {
    return elements.map((element) => `${this.elementMarkup(element)}\n`).join('');
  }

  /** `extra` gives an id or a transform to the shape or group that a symbol consists of. */
  private elementMarkup(element: PageElement, extra: Attributes = {}): string {
    switch (element.kind) {
      case 'shape':
        return this.shapeMarkup(element, extra);
      case 'group':
        return this.groupMarkup(element, extra);
      case 'text':
        return textMarkup(element, this.definitions);
      case 'image':
        return this.imageMarkup(element);
      case 'symbol':
        return this.symbolMarkup(element);
    }
  }

  private shapeMarkup(shape: ShapeElement, extra: Attributes): string {
    const { outline, stroke } = shape;
    const paint = { ...this.insideAttributes(shape), ...strokeAttributes(stroke) };
    if (typeof outline === 'number') {
      return xmlElement('circle', { ...extra, r: outline, ...paint });
    }
    return xmlElement('path', { ...extra, d: pathData(outline), ...paint });
  }

  private insideAttributes({ fill, pattern, gradient }: ShapeElement): Attributes {
    if (gradient) return gradientAttributes(gradient, this.definitions);
    return pattern ? this.patternAttributes(pattern) : fillAttributes(fill);
  }

  private patternAttributes(pattern: PatternFill): Attributes {
    const patternId = this.definePattern(pattern);
    return { fill: `url(#${patternId})`, 'fill-opacity': opacityValue(pattern.opacity) };
  }

  private groupMarkup(group: GroupElement, extra: Attributes): string {
    const { elements, layerName, opacity, clip, isTile } = group;
    const clipId = clip && this.defineClip(clip, isTile);
    const layer = layerName === undefined ? {} : this.layerAttributes(layerName);
    const attributes = {
      ...extra,
      ...layer,
      opacity,
      'clip-path': clipId && `url(#${clipId})`,
      style: blendStyle(group),
    };
    return xmlElement('g', attributes, `\n${this.listMarkup(elements)}`);
  }

  /** Drawing programs differ in which attribute they take a layer's name from. */
  private layerAttributes(name: string): Attributes {
    return {
      id: this.layerIds.claim(name),
      'data-name': name,
      'inkscape:groupmode': 'layer',
      'inkscape:label': name,
    };
  }

  private imageMarkup({ bitmap, matrix, opacity, isSmooth }: ImageElement): string {
    const imageId = this.defineImage(bitmap);
    return xmlElement('use', {
      'xlink:href': `#${imageId}`,
      transform: transformValue(fromBitmapPixels(matrix, bitmap.width, bitmap.height)),
      opacity: opacityValue(opacity),
      // SVG 1.1 and CSS each have their own way to ask for sharp pixels.
      'image-rendering': isSmooth ? undefined : 'optimizeSpeed',
      style: isSmooth ? undefined : 'image-rendering:pixelated',
    });
  }

  private symbolMarkup({ symbol, matrix }: SymbolElement): string {
    const content = asSingleElement(symbol);
    const transform = transformValue(matrix);
    if (symbol.useCount === 1) return this.elementMarkup(content, { transform });

    const symbolId = this.definitions.define(symbol, (id) => this.elementMarkup(content, { id }));
    return xmlElement('use', { 'xlink:href': `#${symbolId}`, transform });
  }

  private definePattern({ bitmap, matrix }: PatternFill): string {
    const { width, height } = bitmap;
    const imageId = this.defineImage(bitmap);
    const patternTransform = transformValue(matrix);

    return this.definitions.define(`${imageId} ${patternTransform}`, (id) => {
      const attributes = { id, width, height, patternUnits: 'userSpaceOnUse', patternTransform };
      const image = xmlElement('use', { 'xlink:href': `#${imageId}` });
      return xmlElement('pattern', attributes, image);
    });
  }

  private defineClip(outline: readonly Segment[], isTile: boolean | undefined): string {
    const d = pathData(outline);
    return this.definitions.define(`clip ${isTile} ${d}`, (id) => {
      const path = xmlElement('path', { d, 'shape-rendering': isTile ? 'crispEdges' : undefined });
      return xmlElement('clipPath', { id }, path);
    });
  }

  private defineImage(bitmap: Bitmap): string {
    return this.definitions.define(bitmap, (id) => {
      const png = this.options.encodePng(bitmap);
      return xmlElement('image', {
        id,
        width: bitmap.width,
        height: bitmap.height,
        preserveAspectRatio: 'none',
        'xlink:href': `data:image/png;base64,${base64OfBytes(png)}`,
      });
    });
  }
}

/** Only CSS can say this. A group that is blended is isolated too. */
function blendStyle({ blend, isIsolated }: GroupElement): string | undefined {
  if (blend) return `mix-blend-mode:${blend}`;
  return isIsolated ? 'isolation:isolate' : undefined;
}

function asSingleElement({ elements }: SymbolDefinition): PageElement {
  return elements.length === 1 ? elements[0] : { kind: 'group', elements: [...elements] };
}
