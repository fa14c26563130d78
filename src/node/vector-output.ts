import type { Output } from '../engine/draw-scene.js';
import type { Scene } from '../engine/scene.js';
import type { Sizing } from '../engine/sizing.js';
import { CSS_PIXELS_PER_INCH } from '../geometry/pixel.js';
import { SvgWriter, type SvgOptions } from '../surfaces/svg/svg-writer.js';
import { VectorSurface } from '../surfaces/vector/vector-surface.js';
import { PngEncoder } from './png/png-encoder.js';

interface Options {
  readonly format: 'svg' | 'pdf';
  readonly svgText: 'outlines' | 'editable';
  readonly warn: (message: string) => void;
}

const MAX_PDF_SIDE_PX = 200 * CSS_PIXELS_PER_INCH;

export function vectorOutput(
  { background, title }: Scene,
  sizing: Sizing,
  { format, svgText, warn }: Options,
): Output<Promise<Uint8Array>> {
  const surface = new VectorSurface({
    ...sizing,
    background,
    title,
    warn,
    text: format === 'pdf' ? 'text' : svgText === 'editable' ? 'text with halo' : 'outlines',
  });
  if (format === 'pdf' && Math.max(sizing.width, sizing.height) > MAX_PDF_SIDE_PX)
    warn('the page is over 200 inches a side, which some PDF readers refuse');
  let png: PngEncoder | undefined;
  const encodePng: SvgOptions['encodePng'] = ({ width, height, data }) =>
    (png ??= new PngEncoder()).encode({
      width,
      height,
      data: Uint8Array.from(data),
      isOpaque: data.every((byte, i) => i % 4 < 3 || byte === 255),
    });
  return {
    begin: () => surface,
    async end() {
      if (format === 'svg')
        return new SvgWriter({ unit: sizing.isPaper ? 'mm' : 'px', encodePng }).write(surface.page);
      return new (await import('../surfaces/pdf/pdf-writer.js')).PdfWriter(surface.page).write();
    },
  };
}
