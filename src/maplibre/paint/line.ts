import { wholeZoom } from '../../geometry/zoom.js';
import type { Gradient, Sprite, Stroke, Style } from '../../style/style.js';
import { readColor, readNonNegative, readShift } from '../property-values.js';
import { sampleColorRamp } from './color-ramp.js';
import { MIN_BLUR_PX } from './edge-blur.js';
import { scaleSinceLevel } from './level-scale.js';
import type { PaintContext } from './paint-context.js';

/** A pattern is widened by one column at each end. */
const PATTERN_EXTRA_COLUMNS = 2;

/** Works out the style of a feature in a `line` layer. A missing pattern means no line at all. */
export function paintLine(context: PaintContext): Style | undefined {
  const { layer, read, zoom, findSprite } = context;
  const atLevel = { zoom: wholeZoom(zoom) };

  const hasPattern = layer.has('line-pattern');
  const pattern = hasPattern ? findSprite(read('line-pattern', atLevel)) : undefined;
  if (hasPattern && !pattern) return undefined;

  const width = readNonNegative(read, 'line-width');
  // Dashes and patterns are sized by the width at the last whole zoom, grown with the map.
  const layoutWidth = read('line-width', atLevel) * scaleSinceLevel(zoom);

  const hasDashes = layer.has('line-dasharray') && !hasPattern;
  const dashesInWidths = hasDashes ? read<number[] | null>('line-dasharray', atLevel) : undefined;
  const dash = dashesInWidths?.length ? toDashesPx(dashesInWidths, layoutWidth) : undefined;
  const cap = read<Stroke['cap']>('line-cap');

  const stroke: Stroke = {
    color: readColor(read, 'line-color'),
    opacity: readNonNegative(read, 'line-opacity'),
    width,
    cap: dash && cap === 'square' ? 'butt' : cap,
    join: read('line-join'),
    miterLimit: readNonNegative(read, 'line-miter-limit'),
    dash,
    offset: read('line-offset'),
    blur: readNonNegative(read, 'line-blur') + MIN_BLUR_PX,
    gap: readNonNegative(read, 'line-gap-width'),
    gradient: readGradient(context),
    pattern: pattern && flipAndWiden(pattern),
    patternScale: pattern && patternScaleFor(pattern, width, layoutWidth),
  };
  return { stroke, shift: readShift(read, 'line') };
}

function toDashesPx(dashesInWidths: readonly number[], widthPx: number): number[] {
  // In a list of odd length the last dash runs into the first, so a gap of 0 goes between them.
  const isOdd = dashesInWidths.length % 2 === 1;
  const lengths = isOdd ? [...dashesInWidths, 0] : dashesInWidths;
  return lengths.map((length) => Math.max(0, length * widthPx));
}

function readGradient({ layer, read }: PaintContext): Gradient | undefined {
  if (!layer.has('line-gradient')) return undefined;
  return sampleColorRamp(layer, read, 'line-gradient', 'lineProgress');
}

/**
 * Prepares a sprite to repeat along a line as it does in MapLibre. There, the top of the image is
 * on the right of the line, and each repeat includes one column from each of its two neighbours.
 */
function flipAndWiden({ width, height, data }: Sprite): Sprite {
  const newWidth = width + PATTERN_EXTRA_COLUMNS;
  const newData = new Uint8Array(4 * newWidth * height);
  for (let byteIndex = 0; byteIndex < newData.length; byteIndex++) {
    const pixelIndex = Math.floor(byteIndex / 4);
    const channel = byteIndex % 4;
    const row = Math.floor(pixelIndex / newWidth);
    const column = pixelIndex % newWidth;

    const sourceRow = height - 1 - row;
    const sourceColumn = (column + width - 1) % width;
    newData[byteIndex] = data[4 * (sourceRow * width + sourceColumn) + channel];
  }
  return { width: newWidth, height, data: newData };
}

/** Gives the scale along the line at which the widened pattern is as long as the original. */
function patternScaleFor(original: Sprite, width: number, layoutWidth: number): number {
  const stretch = layoutWidth > 0 && width > 0 ? layoutWidth / width : 1;
  const squeeze = original.width / (original.width + PATTERN_EXTRA_COLUMNS);
  return stretch * squeeze;
}
