import { CSS_PIXELS_PER_INCH, MM_PER_INCH } from '../geometry/pixel.js';
import { DEFAULT_RADIUS_PX, type Dot, type Stroke } from '../style/style.js';

export interface SizingOptions {
  /** CSS pixels. */
  width: number;
  /** CSS pixels. */
  height: number;
  /** Device pixels to a CSS pixel. Default 1. */
  pixelRatio?: number;
  /** Times the width of every line. Default 1. */
  lineScale?: number;
  /** Times the size of every dot, marker and icon. Default 1. */
  symbolScale?: number;
  /** Times the size of all text. Default 1. */
  textScale?: number;
  /** @internal */
  isPaper?: boolean;
}

/** A named sheet, or a width and height in millimetres. */
export type Paper = keyof typeof PAPER_MM | readonly [widthMm: number, heightMm: number];

export interface PaperOptions extends Pick<
  SizingOptions,
  'lineScale' | 'symbolScale' | 'textScale'
> {
  /** Device pixels to an inch. Default 300. */
  dpi?: number;
  /** Default `'portrait'` for a named sheet, and as given for millimetres. */
  orientation?: 'portrait' | 'landscape';
}

const PAPER_MM = {
  A0: [841, 1189],
  A1: [594, 841],
  A2: [420, 594],
  A3: [297, 420],
  A4: [210, 297],
  A5: [148, 210],
  letter: [215.9, 279.4],
  legal: [215.9, 355.6],
  tabloid: [279.4, 431.8],
} as const;

/** An image's size, and how large to draw things on it. It never changes. */
export class Sizing {
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
  readonly lineScale: number;
  readonly symbolScale: number;
  readonly textScale: number;
  /** @internal */ readonly isPaper: boolean;

  constructor(options: SizingOptions) {
    const {
      width,
      height,
      pixelRatio = 1,
      lineScale = 1,
      symbolScale = 1,
      textScale = 1,
      isPaper = false,
    } = options;
    this.width = positive(width, 'width');
    this.height = positive(height, 'height');
    this.pixelRatio = positive(pixelRatio, 'pixelRatio');
    this.lineScale = positive(lineScale, 'lineScale');
    this.symbolScale = positive(symbolScale, 'symbolScale');
    this.textScale = positive(textScale, 'textScale');
    this.isPaper = isPaper;
    Object.freeze(this);
  }

  /** 256×256, with finer lines and smaller symbols. */
  static thumbnail(options: Partial<SizingOptions> = {}): Sizing {
    return new Sizing({
      width: 256,
      height: 256,
      lineScale: 0.5,
      symbolScale: 0.5,
      textScale: 0.75,
      ...options,
    });
  }

  /** 3600×2400, with lines, symbols and text that read from across a room. */
  static poster(options: Partial<SizingOptions> = {}): Sizing {
    return new Sizing({
      width: 3600,
      height: 2400,
      lineScale: 2.5,
      symbolScale: 2.5,
      textScale: 2.5,
      ...options,
    });
  }

  /** A sheet of paper. A CSS pixel prints as 1/96 inch at any DPI. */
  static paper(paper: Paper, { dpi = 300, orientation, ...scales }: PaperOptions = {}): Sizing {
    if (typeof paper === 'string' && !Object.hasOwn(PAPER_MM, paper))
      throw new RangeError(
        `unknown paper "${paper}"; use ${Object.keys(PAPER_MM).join(', ')} or millimetres`,
      );
    const sides = (typeof paper === 'string' ? PAPER_MM[paper] : paper).map(
      (mm) => (mm / MM_PER_INCH) * CSS_PIXELS_PER_INCH,
    );
    const [width, height] = orientation
      ? sides.sort((a, b) => (orientation === 'portrait' ? a - b : b - a))
      : sides;
    return new Sizing({
      width,
      height,
      pixelRatio: positive(dpi, 'dpi') / CSS_PIXELS_PER_INCH,
      ...scales,
      isPaper: true,
    });
  }

  /** Device pixels to an inch, when a CSS pixel is 1/96 of one. */
  get dpi(): number {
    return this.pixelRatio * CSS_PIXELS_PER_INCH;
  }

  /** The image's width in its own pixels. */
  get deviceWidth(): number {
    return Math.max(1, Math.round(this.width * this.pixelRatio));
  }

  get deviceHeight(): number {
    return Math.max(1, Math.round(this.height * this.pixelRatio));
  }

  /** A stroke with its lengths multiplied by `lineScale`. */
  scaleStroke(stroke: Stroke): Stroke {
    const scale = this.lineScale;
    if (scale === 1) return stroke;
    const { width = 1, offset = 0, blur = 0, gap = 0, dash } = stroke;
    return {
      ...stroke,
      width: width * scale,
      offset: offset * scale,
      blur: blur * scale,
      gap: gap * scale,
      dash: dash?.map((length) => length * scale),
    };
  }

  /** A dot with its lengths multiplied by `symbolScale`. */
  scaleDot(dot: Dot): Dot {
    const scale = this.symbolScale;
    if (scale === 1) return dot;
    const { radius = DEFAULT_RADIUS_PX, stroke } = dot;
    return {
      ...dot,
      radius: radius * scale,
      blur: dot.blur && dot.blur * scale,
      stroke: stroke && { ...stroke, width: (stroke.width ?? 1) * scale },
    };
  }
}

function positive(value: number, name: string): number {
  if (Number.isFinite(value) && value > 0) return value;
  throw new RangeError(
    `${name} must be a number above 0, not ${typeof value === 'string' ? JSON.stringify(value) : value}`,
  );
}
