// A PDF page is drawn by a stream of operators, each of which follows its operands. This file uses:
//
//   q … Q      save and restore the graphics state
//   cm         applies a matrix to all that follows
//   f, S, B    fill a path, stroke it, or do both
//   W n        clips to a path
//   cs, scn    choose a colour space, and a pattern in it
//   Do         draws an image, or a form, which is a stream of operators that is stored apart
//   BDC … EMC  mark content, here as belonging to a layer

import type { Box } from '../../geometry/box.js';
import type { Matrix } from '../vector/matrix.js';
import { formatMatrix } from '../vector/number-format.js';
import type {
  GroupElement,
  ImageElement,
  Page,
  PageElement,
  PatternFill,
  ShapeElement,
  SymbolElement,
} from '../vector/page.js';
import { PdfFile, POINTS_PER_PX } from './pdf-file.js';
import { gradientOperators } from './pdf-gradient.js';
import {
  colorOperators,
  multiplyOperators,
  opacityOperators,
  strokePaintOperators,
} from './pdf-paint.js';
import { circleOutline, pathOperators } from './pdf-paths.js';
import { textOperators } from './pdf-text.js';
import type { PdfDictionary } from './pdfkit-internals.js';

/** A PDF draws an image in the unit square with y pointing up, so the square has to be flipped. */
const FLIP_UNIT_SQUARE = '1 0 0 -1 0 1 cm';
/** Makes a form an isolated transparency group, which is drawn apart and blended as a whole. */
const TRANSPARENCY_GROUP = { Group: { S: 'Transparency', I: true } };

// The values of a pattern's entries, from section 8.7.3 of ISO 32000-1.
const TILING_PATTERN = 1;
const PATTERN_HAS_OWN_COLORS = 1;
const UNDISTORTED_TILING = 2;

/** The stream of operators that is being written: the page's, or a form's. */
interface ContentStream {
  /** All that the stream draws is inside this box. */
  readonly box: Box;
  readonly isPage: boolean;
}

/** Elements that are stored apart from the page, to be drawn by name. */
interface Form {
  readonly elements: readonly PageElement[];
  readonly box: Box;
  /** More entries for the form's dictionary. */
  readonly entries?: PdfDictionary;
}

/** Writes a page as a PDF file. */
export class PdfWriter {
  private readonly file: PdfFile;

  constructor(private readonly page: Page) {
    this.file = new PdfFile(page);
  }

  /** Returns the file's bytes. It can be called only once. */
  write(): Promise<Uint8Array> {
    const { box, elements } = this.page;
    const useCssPixels = `${POINTS_PER_PX} 0 0 ${POINTS_PER_PX} 0 0 cm`;
    const content = this.listOperators(elements, { box, isPage: true });
    return this.file.finish(`${useCssPixels}\n${content}`);
  }

  /** Each element has a graphics state of its own, so that its paint does not reach the next. */
  private listOperators(elements: readonly PageElement[], stream: ContentStream): string {
    return elements.map((element) => `q ${this.elementOperators(element, stream)} Q\n`).join('');
  }

  private elementOperators(element: PageElement, stream: ContentStream): string {
    switch (element.kind) {
      case 'shape':
        return this.shapeOperators(element, stream);
      case 'group':
        return this.groupOperators(element, stream);
      case 'text':
        return textOperators(element, this.file);
      case 'image':
        return this.imageOperators(element);
      case 'symbol':
        return this.symbolOperators(element);
    }
  }

  private shapeOperators(shape: ShapeElement, stream: ContentStream): string {
    const { outline, gradient, stroke } = shape;
    const path = pathOperators(typeof outline === 'number' ? circleOutline(outline) : outline);
    if (gradient) return `${path}W n ${gradientOperators(gradient, this.file)}`;

    const setFill = this.fillPaintOperators(shape, stream);
    if (!stroke) return `${setFill}${path}f`;

    const setStroke = strokePaintOperators(stroke, this.file);
    if (setFill === '') return `${setStroke}${path}S`;

    // With `B`, the stroke replaces the fill beneath it, and a translucent one would not blend.
    const isStrokeOpaque = stroke.color[3] === 1;
    const paintPath = isStrokeOpaque ? `${path}B` : `${path}f ${path}S`;
    return `${setFill}${setStroke}${paintPath}`;
  }

  /** Sets the pattern or colour that fills a shape. It is empty if the shape is not filled. */
  private fillPaintOperators({ fill, pattern }: ShapeElement, stream: ContentStream): string {
    if (pattern) {
      const setOpacity = opacityOperators('fill', pattern.opacity, this.file);
      const patternName = this.definePattern(pattern, stream);
      return `${setOpacity}/Pattern cs ${patternName} scn `;
    }
    return fill ? colorOperators('fill', fill, this.file) : '';
  }

  private groupOperators(group: GroupElement, stream: ContentStream): string {
    const { elements, layerName, opacity, clip, blend, isIsolated } = group;
    const layer = layerName === undefined ? undefined : this.file.addLayer(layerName);
    const setClip = clip ? `${pathOperators(clip)}W n` : '';
    const isDrawnApart = opacity !== undefined || blend !== undefined || isIsolated;
    const content = isDrawnApart
      ? this.wholeGroupOperators(group, stream)
      : this.listOperators(elements, stream);

    const operators = `${setClip}\n${content}`;
    return layer ? `/OC ${layer} BDC ${operators} EMC` : operators;
  }

  /** Fades and blends a group as a whole, so that its elements do not show through each other. */
  private wholeGroupOperators(
    { elements, opacity = 1, blend }: GroupElement,
    { box }: ContentStream,
  ): string {
    const setBlend = blend ? multiplyOperators(this.file) : '';
    const setFillOpacity = opacityOperators('fill', opacity, this.file);
    const setStrokeOpacity = opacityOperators('stroke', opacity, this.file);
    const uniqueKey = {};
    const formName = this.defineForm(uniqueKey, { elements, box, entries: TRANSPARENCY_GROUP });
    return `${setBlend}${setFillOpacity}${setStrokeOpacity}${formName} Do`;
  }

  private imageOperators({ bitmap, matrix, opacity, isSmooth }: ImageElement): string {
    const setOpacity = opacityOperators('fill', opacity, this.file);
    const imageName = this.file.embedImage(bitmap, isSmooth);
    return `${setOpacity}${formatMatrix(matrix)} cm ${FLIP_UNIT_SQUARE} ${imageName} Do`;
  }

  private symbolOperators({ symbol, matrix }: SymbolElement): string {
    const { elements, radius, useCount } = symbol;
    const box = { left: -radius, top: -radius, right: radius, bottom: radius };
    const content =
      useCount === 1
        ? this.listOperators(elements, { box, isPage: false })
        : `${this.defineForm(symbol, { elements, box })} Do`;
    return `${formatMatrix(matrix)} cm ${content}`;
  }

  /** Returns the name of the form that `key` stands for, and writes the form if the key is new. */
  private defineForm(key: object, { elements, box, entries }: Form): string {
    return this.file.resourceName('XObject', key, () => {
      const dictionary = {
        Type: 'XObject',
        Subtype: 'Form',
        BBox: [box.left, box.top, box.right, box.bottom],
        ...entries,
      };
      const operators = this.listOperators(elements, { box, isPage: false });
      return this.file.addContentStream(dictionary, operators);
    });
  }

  /** Returns the name of a pattern, and writes the pattern if it is new. */
  private definePattern({ bitmap, matrix }: PatternFill, stream: ContentStream): string {
    const { width, height } = bitmap;
    const imageName = this.file.embedImage(bitmap, true);
    // A pattern ignores `cm`, and is placed in the coordinates that its stream starts with.
    const placement = stream.isPage ? this.inPageCoordinates(matrix) : matrix;

    return this.file.resourceName('Pattern', `${imageName} ${formatMatrix(placement)}`, () => {
      const { a, b, c, d, e, f } = placement;
      const dictionary = {
        Type: 'Pattern',
        PatternType: TILING_PATTERN,
        PaintType: PATTERN_HAS_OWN_COLORS,
        TilingType: UNDISTORTED_TILING,
        BBox: [0, 0, width, height],
        XStep: width,
        YStep: height,
        Matrix: [a, b, c, d, e, f],
      };
      const flipAndScaleToCell = `${width} 0 0 ${-height} 0 ${height} cm`;
      return this.file.addContentStream(dictionary, `${flipAndScaleToCell} ${imageName} Do`);
    });
  }

  /** Makes a matrix give points from the page's bottom left, and not pixels from its top left. */
  private inPageCoordinates({ a, b, c, d, e, f }: Matrix): Matrix {
    return {
      a: POINTS_PER_PX * a,
      b: POINTS_PER_PX * -b,
      c: POINTS_PER_PX * c,
      d: POINTS_PER_PX * -d,
      e: POINTS_PER_PX * e,
      f: POINTS_PER_PX * (this.page.box.bottom - f),
    };
  }
}
