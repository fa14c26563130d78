import { wholeZoom } from '../../geometry/zoom.js';
import type { Fill, Style } from '../../style/style.js';
import { readColor, readNonNegative, readShift } from '../property-values.js';
import { scaleSinceLevel } from './level-scale.js';
import type { PaintContext } from './paint-context.js';

/** Works out the style of a polygon in a `fill` layer. */
export function paintFill(context: PaintContext): Style {
  const { layer, read } = context;
  const fill = readFill(context, 'fill');
  const antialias = read<boolean>('fill-antialias');

  const hasOutline = antialias && layer.has('fill-outline-color');
  const outline = hasOutline
    ? { color: readColor(read, 'fill-outline-color'), opacity: fill?.opacity }
    : undefined;

  return { fill: fill && { ...fill, antialias }, stroke: outline, shift: readShift(read, 'fill') };
}

/** Works out the style of a `background` layer. */
export function paintBackground(context: PaintContext): Style {
  return { fill: readFill(context, 'background') };
}

/** Works out the style of a polygon in a `fill-extrusion` layer. Only its footprint is drawn. */
export function paintExtrusion(context: PaintContext): Style {
  return {
    fill: readFill(context, 'fill-extrusion'),
    shift: readShift(context.read, 'fill-extrusion'),
  };
}

/** Reads a colour or a pattern. It gives `undefined` if the pattern's sprite is missing. */
function readFill(context: PaintContext, prefix: string): Fill | undefined {
  const { layer, read, zoom, findSprite } = context;
  const opacity = readNonNegative(read, `${prefix}-opacity`);
  if (!layer.has(`${prefix}-pattern`)) {
    return { color: readColor(read, `${prefix}-color`), opacity };
  }

  const pattern = findSprite(read(`${prefix}-pattern`, { zoom: wholeZoom(zoom) }));
  if (!pattern) return undefined;
  return { pattern, patternScale: scaleSinceLevel(zoom), opacity };
}
