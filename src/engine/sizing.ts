import { CSS_PIXELS_PER_INCH, MM_PER_INCH } from '../geometry/units.js';
import { DEFAULT_HATCH } from '../style/fill-paint.js';
import { dotReach, strokeReach } from '../style/reach.js';
import { DEFAULT_RADIUS_PX, type Dot, type Fill, type Stroke } from '../style/style.js';

/** The options of a `Sizing`. */
export interface SizingOptions {
  /** The image's width in CSS pixels. */
  width: number;
  /** The image's height in CSS pixels. */
  height: number;
  /** Device pixels per CSS pixel. Default 1. */
  pixelRatio?: number;
  /** Multiplies the width of every line. Default 1. */
  lineScale?: number;
  /** Multiplies the size of every dot, marker and icon. Default 1. */
  symbolScale?: number;
  /** Multiplies the size of all text. Default 1. */
  textScale?: number;
  /** @internal */
  isPaper?: boolean;
}

/** The name of a paper size, or a width and a height in millimetres. */
export type Paper = keyof typeof PAPER_MM | readonly [widthMm: number, heightMm: number];

/** The options of `Sizing.paper`. */
export interface PaperOptions extends Pick<
  SizingOptions,
  'lineScale' | 'symbolScale' | 'textScale'
> {
  /** Device pixels per inch. Default 300. */
  dpi?: number;
  /** Default `'portrait'` for a named size. Millimetres are by default taken as they are given. */
  orientation?: 'portrait' | 'landscape';
}

/** The width and height of each named paper size, in millimetres. */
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

/** An image's size, and how large to draw things on it. A sizing is immutable. */
export class Sizing {
  /** The image's width in CSS pixels. */
  readonly width: number;
  /** The image's height in CSS pixels. */
  readonly height: number;
  /** Device pixels per CSS pixel. Default 1. */
  readonly pixelRatio: number;
  /** Multiplies the width of every line. Default 1. */
  readonly lineScale: number;
  /** Multiplies the size of every dot, marker and icon. Default 1. */
  readonly symbolScale: number;
  /** Multiplies the size of all text. Default 1. */
  readonly textScale: number;
  /** @internal Whether it came from `Sizing.paper`, and so has a physical size. */
  readonly isPaper: boolean;

  /** Throws a `RangeError` unless every number is finite and above 0. */
  constructor(options: SizingOptions) {
    const { pixelRatio = 1, lineScale = 1, symbolScale = 1, textScale = 1 } = options;
    this.width = requirePositive(options.width, 'width');
    this.height = requirePositive(options.height, 'height');
    this.pixelRatio = requirePositive(pixelRatio, 'pixelRatio');
    this.lineScale = requirePositive(lineScale, 'lineScale');
    this.symbolScale = requirePositive(symbolScale, 'symbolScale');
    this.textScale = requirePositive(textScale, 'textScale');
    this.isPaper = options.isPaper ?? false;
    Object.freeze(this);
  }

  /** 256×256 CSS pixels, with lines and symbols at half size, and text at three quarters. */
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

  /** 3600×2400 CSS pixels, with lines, symbols and text at 2.5 times their size. */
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
    const sidesPx = paperSidesMm(paper).map((mm) => (mm / MM_PER_INCH) * CSS_PIXELS_PER_INCH);
    if (orientation === 'portrait') {
      sidesPx.sort((a, b) => a - b);
    } else if (orientation) {
      sidesPx.sort((a, b) => b - a);
    }
    const [width, height] = sidesPx;
    const pixelRatio = requirePositive(dpi, 'dpi') / CSS_PIXELS_PER_INCH;
    return new Sizing({ width, height, pixelRatio, ...scales, isPaper: true });
  }

  /** Device pixels per inch, taking a CSS pixel as 1/96 inch. */
  get dpi(): number {
    return this.pixelRatio * CSS_PIXELS_PER_INCH;
  }

  /** The image's width in whole device pixels. It is at least 1. */
  get deviceWidth(): number {
    return Math.max(1, Math.round(this.width * this.pixelRatio));
  }

  /** The image's height in whole device pixels. It is at least 1. */
  get deviceHeight(): number {
    return Math.max(1, Math.round(this.height * this.pixelRatio));
  }

  /** A stroke with its lengths multiplied by `lineScale`. */
  scaleStroke(stroke: Stroke): Stroke {
    const scale = this.lineScale;
    if (scale === 1) return stroke;
    const { width = 1, offset = 0, blur = 0, gap = 0, dash } = stroke;
    return Object.assign({}, stroke, {
      width: width * scale,
      offset: offset * scale,
      blur: blur * scale,
      gap: gap * scale,
      dash: dash?.map((length) => length * scale),
    });
  }

  /** A fill with the width and spacing of its hatching multiplied by `lineScale`. */
  scaleFill(fill: Fill): Fill {
    const scale = this.lineScale;
    if (scale === 1 || !fill.hatch) return fill;
    const { width = DEFAULT_HATCH.width, spacing = DEFAULT_HATCH.spacing } = fill.hatch;
    return { ...fill, hatch: { ...fill.hatch, width: width * scale, spacing: spacing * scale } };
  }

  /** How many CSS pixels a stroke reaches beyond its path once it is scaled, or 0 for none. */
  strokeReach(stroke: Stroke | undefined): number {
    return stroke ? strokeReach(this.scaleStroke(stroke)) : 0;
  }

  /** How many CSS pixels a dot reaches from its centre once it is scaled, or 0 for none. */
  dotReach(dot: Dot | undefined): number {
    return dot ? dotReach(this.scaleDot(dot)) : 0;
  }

  /** A dot with its lengths multiplied by `symbolScale`. */
  scaleDot(dot: Dot): Dot {
    const scale = this.symbolScale;
    if (scale === 1) return dot;
    const { radius = DEFAULT_RADIUS_PX, blur, stroke } = dot;
    return Object.assign({}, dot, {
      radius: radius * scale,
      blur: blur && blur * scale,
      stroke: stroke && { ...stroke, width: (stroke.width ?? 1) * scale },
    });
  }
}

function paperSidesMm(paper: Paper): readonly number[] {
  if (typeof paper !== 'string') return paper;
  if (!Object.hasOwn(PAPER_MM, paper)) {
    const names = Object.keys(PAPER_MM).join(', ');
    throw new RangeError(`unknown paper "${paper}"; use ${names} or millimetres`);
  }
  return PAPER_MM[paper];
}

function requirePositive(value: number, name: string): number {
  if (Number.isFinite(value) && value > 0) return value;
  // Quotes show that "800" was refused for being a string.
  const given = typeof value === 'string' ? JSON.stringify(value) : value;
  throw new RangeError(`${name} must be a number above 0, not ${given}`);
}
