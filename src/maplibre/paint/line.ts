import { BYTES_PER_PIXEL } from '../../../features/bitmap.js';
import { wholeZoom } from '../../geometry/zoom.js';
import { ALPHA, parseColor } from '../../style/color.js';
import type { Gradient, Ribbon, Sprite, Stroke, Style } from '../../style/style.js';
import { readColor, readNonNegative, readShift } from '../property-values.js';
import { sampleColorRamp } from './color-ramp.js';
import { MIN_BLUR_PX } from './edge-blur.js';
import { scaleSinceLevel } from './level-scale.js';
import type { PaintContext } from './paint-context.js';

/** A pattern gets a border of one pixel, which adds this much to its width and to its height. */
const PATTERN_BORDERS_PX = 2;
/** In a wider line, a plain stroke's bevel is visibly further out than MapLibre's. */
const MAX_PLAIN_CORNER_WIDTH_PX = 10;

/** Works out the style of a feature in a `line` layer. A missing pattern means no line at all. */
export function paintLine(context: PaintContext): Style | undefined {
  const { layer, read, zoom, findSprite } = context;
  const atLevel = { zoom: wholeZoom(zoom) };

  const hasPattern = layer.has('line-pattern');
  const pattern = hasPattern ? findSprite(read('line-pattern', atLevel)) : undefined;
  if (hasPattern && !pattern) return undefined;

  const width = readNonNegative(read, 'line-width');
  // Dashes and patterns are sized by the width at the last whole zoom, grown with the map.
  const levelScale = scaleSinceLevel(zoom);
  const layoutWidth = read('line-width', atLevel) * levelScale;

  const dashesInWidths = hasPattern ? undefined : readDashes(context, atLevel.zoom);
  const dash = dashesInWidths && toDashesPx(dashesInWidths, layoutWidth);
  if (dash && sumOf(dash) === 0) return undefined;

  const cap = read<Stroke['cap']>('line-cap');

  const stroke: Stroke = {
    color: readColor(read, 'line-color'),
    opacity: readNonNegative(read, 'line-opacity'),
    width,
    cap: dash ? capOfDashes(context, cap) : cap,
    join: read('line-join'),
    miterLimit: readNonNegative(read, 'line-miter-limit'),
    dash,
    offset: read('line-offset'),
    blur: readNonNegative(read, 'line-blur') + MIN_BLUR_PX,
    gap: readNonNegative(read, 'line-gap-width'),
    gradient: readGradient(context),
    pattern: pattern && flipAndAddBorder(pattern),
    patternScale: pattern && patternScaleFor(pattern, width, layoutWidth),
    ribbon: undefined,
  };
  const shift = readShift(read, 'line');
  if (looksPlain(stroke)) return { stroke, shift };

  const ribbon: Ribbon = {
    cap,
    roundLimit: read('line-round-limit'),
    dashFadeScale: dashesInWidths ? levelScale * dashSoftening(context, dashesInWidths) : 1,
    dashWidthScale: layoutWidth / width,
  };
  return { stroke: { ...stroke, ribbon }, shift };
}

/**
 * Whether a line looks the same as a plain stroke, which is quicker to draw than a ribbon. It must
 * hide its own overlaps, and be too thin to show just where its sharp corners are cut off.
 */
function looksPlain(stroke: Stroke): boolean {
  const { color = 'black', opacity = 1, width = 1, blur = 0, join } = stroke;
  const { gap, dash, offset, gradient, pattern } = stroke;
  if (gap || dash || offset || gradient || pattern) return false;

  const isOpaque = opacity >= 1 && parseColor(color)[ALPHA] === 1 && blur <= MIN_BLUR_PX;
  return isOpaque && (join === 'round' || width <= MAX_PLAIN_CORNER_WIDTH_PX);
}

/** Reads the lengths of dashes and gaps, in line widths. A solid line has none. */
function readDashes({ layer, read }: PaintContext, level: number): readonly number[] | undefined {
  if (!layer.has('line-dasharray')) return undefined;
  return read<number[] | null>('line-dasharray', { zoom: level }) ?? undefined;
}

/** Dashes are never square. A cap that varies by feature rounds only dashes that vary too. */
function capOfDashes({ layer }: PaintContext, lineCap: Stroke['cap']): Stroke['cap'] {
  const followsLineCap = !layer.isDataDriven('line-cap') || layer.isDataDriven('line-dasharray');
  return followsLineCap && lineCap === 'round' ? 'round' : 'butt';
}

/**
 * MapLibre fades between the dashes of neighbouring zoom levels, and softens both as much as the
 * shorter pattern needs. This gives how much softer than usual that leaves these dashes.
 */
function dashSoftening(context: PaintContext, dashesInWidths: readonly number[]): number {
  // Features share a style if they agree at this level, so another level must not set them apart.
  if (context.layer.isDataDriven('line-dasharray')) return 1;

  const level = wholeZoom(context.zoom);
  const otherLevel = context.zoom > level ? level - 1 : level + 1;
  const otherPeriod = sumOf(readDashes(context, otherLevel) ?? []);
  return otherPeriod > 0 ? Math.max(1, sumOf(dashesInWidths) / otherPeriod) : 1;
}

function sumOf(lengths: readonly number[]): number {
  return lengths.reduce((sum, length) => sum + length, 0);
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
 * on the right of the line, and each repeat has a border that is copied from its opposite sides.
 */
function flipAndAddBorder({ width, height, data }: Sprite): Sprite {
  const newWidth = width + PATTERN_BORDERS_PX;
  const newHeight = height + PATTERN_BORDERS_PX;
  const newData = new Uint8Array(BYTES_PER_PIXEL * newWidth * newHeight);
  for (let row = 0; row < newHeight; row++) {
    const sourceRow = (2 * height - row) % height;
    const isBorderRow = row === 0 || row === newHeight - 1;
    // The border's four corners stay transparent.
    const inset = isBorderRow ? 1 : 0;
    for (let column = inset; column < newWidth - inset; column++) {
      const sourceColumn = (column + width - 1) % width;
      const source = BYTES_PER_PIXEL * (sourceRow * width + sourceColumn);
      const target = BYTES_PER_PIXEL * (row * newWidth + column);
      newData.set(data.subarray(source, source + BYTES_PER_PIXEL), target);
    }
  }
  return { width: newWidth, height: newHeight, data: newData };
}

/** Gives the scale along the line at which the bordered pattern is as long as the original. */
function patternScaleFor(original: Sprite, width: number, layoutWidth: number): number {
  const stretch = layoutWidth > 0 && width > 0 ? layoutWidth / width : 1;
  const aspect = original.width / original.height;
  const borderedAspect =
    (original.width + PATTERN_BORDERS_PX) / (original.height + PATTERN_BORDERS_PX);
  return (stretch * aspect) / borderedAspect;
}
