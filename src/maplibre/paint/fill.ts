import { wholeZoom } from '../../geometry/zoom.js';
import type { Color, Fill, Hairline, Style } from '../../style/style.js';
import { readColor, readNonNegative, readShift } from '../property-values.js';
import { scaleSinceLevel } from './level-scale.js';
import type { PaintContext } from './paint-context.js';

/** This leaves a fill with the hard edge that its hairline would have smoothed. */
const NO_HAIRLINE: Hairline = { color: 'transparent' };

/** Works out the style of a polygon in a `fill` layer. */
export function paintFill(context: PaintContext): Style {
  const { layer, read } = context;
  const antialias = read<boolean>('fill-antialias');
  const shift = readShift(read, 'fill');
  // An edge on or past a tile's side may be a real one. It is safe to draw if the tile's cuts are
  // known to be further out, and it has to be drawn if a shift can move it into the tile.
  const followsCuts = shift !== undefined || hasBufferedTiles(context);
  const hairline = antialias ? { color: readHairlineColor(context), followsCuts } : NO_HAIRLINE;

  const inside = readFill(context, 'fill');
  if (inside) return { fill: { antialias, hairline, ...inside }, shift };

  // The pattern's image is missing, but an outline that has its own colour is still drawn.
  if (!antialias || !layer.has('fill-outline-color')) return {};
  const opacity = readNonNegative(read, 'fill-opacity');
  return { fill: { color: 'transparent', opacity, hairline }, shift };
}

/** The outline's colour, if it cannot simply be painted along with the fill. */
function readHairlineColor({ layer, read }: PaintContext): Color | undefined {
  if (layer.has('fill-outline-color')) return readColor(read, 'fill-outline-color');

  // MapLibre draws a layer's outlines after all its fills. That shows only if their colours differ.
  const colorsDiffer = layer.isDataDriven('fill-color') && !layer.has('fill-pattern');
  return colorsDiffer ? readColor(read, 'fill-color') : undefined;
}

/** Only a GeoJSON source says how far its tiles reach past their sides. */
function hasBufferedTiles({ layer, root }: PaintContext): boolean {
  const source = root.sources[layer.json.source ?? ''];
  return source?.type === 'geojson' && source.buffer !== 0;
}

/** Works out the style of a `background` layer. */
export function paintBackground(context: PaintContext): Style {
  return { fill: readFill(context, 'background') };
}

/** Works out the style of a polygon in a `fill-extrusion` layer. Only its footprint is drawn. */
export function paintExtrusion(context: PaintContext): Style {
  const { layer, read, zoom, root } = context;
  const shift = readShift(read, 'fill-extrusion');
  // An opacity that all the features share is applied to the layer as a whole.
  const opacityName = 'fill-extrusion-opacity';
  const opacity = layer.isDataDriven(opacityName) ? readNonNegative(read, opacityName) : 1;

  if (!layer.has('fill-extrusion-pattern')) {
    const color = root.light.shadeColor(read('fill-extrusion-color'), zoom);
    return { fill: { color, opacity }, shift };
  }

  const fill = readFill(context, 'fill-extrusion');
  if (!fill?.pattern) return {};
  const pattern = root.light.shadePattern(fill.pattern, zoom);
  return { fill: { ...fill, pattern, opacity }, shift };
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
