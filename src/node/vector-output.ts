import type { Output } from '../engine/draw-scene.js';
import type { Scene } from '../engine/scene.js';
import type { Sizing } from '../engine/sizing.js';
import { CSS_PIXELS_PER_INCH } from '../geometry/units.js';
import { SvgWriter, type SvgOptions } from '../surfaces/svg/svg-writer.js';
import { VectorSurface } from '../surfaces/vector/vector-surface.js';
import { PngEncoder } from './png/png-encoder.js';

interface VectorOutputOptions {
  readonly format: 'svg' | 'pdf';
  readonly svgText: 'outlines' | 'editable';
  readonly warn: (message: string) => void;
}

const MAX_PDF_SIDE_INCHES = 200;
const MAX_PDF_SIDE_PX = MAX_PDF_SIDE_INCHES * CSS_PIXELS_PER_INCH;

/** Makes an output that records what is drawn, and then writes it as an SVG or a PDF. */
export function createVectorOutput(
  { background, title }: Scene,
  sizing: Sizing,
  options: VectorOutputOptions,
): Output<Promise<Uint8Array>> {
  const { format, warn } = options;
  const text = chooseTextMode(options);
  const surface = new VectorSurface({ ...sizing, background, title, warn, text });
  if (format === 'pdf' && Math.max(sizing.width, sizing.height) > MAX_PDF_SIDE_PX) {
    warn(`the page is over ${MAX_PDF_SIDE_INCHES} inches a side, which some PDF readers refuse`);
  }

  return {
    begin: () => surface,
    async end() {
      if (format === 'svg') {
        const unit = sizing.isPaper ? 'mm' : 'px';
        return new SvgWriter({ unit, encodePng: createPngEncoding() }).write(surface.page);
      }
      const { PdfWriter } = await import('../surfaces/pdf/pdf-writer.js');
      return new PdfWriter(surface.page).write();
    },
  };
}

function chooseTextMode(options: VectorOutputOptions): 'text' | 'text with halo' | 'outlines' {
  if (options.format === 'pdf') return 'text';
  return options.svgText === 'editable' ? 'text with halo' : 'outlines';
}

/** Encodes the images in an SVG. Many have none, so the encoder is made on first use. */
function createPngEncoding(): SvgOptions['encodePng'] {
  let encoder: PngEncoder | undefined;
  return ({ width, height, data }) => {
    encoder ??= new PngEncoder();
    return encoder.encode({ width, height, data: Uint8Array.from(data), isOpaque: isOpaque(data) });
  };
}

function isOpaque(rgba: ArrayLike<number>): boolean {
  for (let alphaIndex = 3; alphaIndex < rgba.length; alphaIndex += 4) {
    if (rgba[alphaIndex] !== 255) return false;
  }
  return true;
}
