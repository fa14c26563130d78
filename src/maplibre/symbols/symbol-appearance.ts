import type { Color as SpecColor, Padding } from '@maplibre/maplibre-gl-style-spec';
import { wholeZoom } from '../../geometry/zoom.js';
import type { Halo, Label, LabelIcon, Placing } from '../../style/label.js';
import type { FontLookup } from '../fonts.js';
import { LABEL_SPACING_ZOOM, type PropertyReader } from '../layer-properties.js';
import type { PaintContext } from '../paint/paint-context.js';
import { readColor, readShift, toColor } from '../property-values.js';
import { readTextPosition } from './text-position.js';

/**
 * Everything about a symbol except its content: its text, its image and its sort key.
 *
 * Each feature gets copies of `label` and `icon` with the content filled in. The fields for that
 * are there from the start, because a copy that gains fields is slow to make.
 */
export interface SymbolAppearance {
  readonly label: Label;
  readonly icon: Omit<LabelIcon, 'image'>;
  /** The value of `text-transform`. */
  readonly textTransform: string;
  /** Whether `symbol-sort-key` gives the label its priority. */
  readonly usesSortKey: boolean;
  /** Whether the images within the text are drawn without smoothing. */
  readonly hasCrispImages: boolean;
}

/** MapLibre does not draw text or an icon that is fainter than this. */
const MIN_OPACITY = 0.1;
const THIN_HALO_PX = 1;

/** A symbol has two parts, and many properties exist for both: `text-color` and `icon-color`. */
type PartName = 'text' | 'icon';
type PartStyle = Placing & Pick<Label, 'color' | 'opacity' | 'halo' | 'anchor'>;

/** Reads the appearance of one feature's symbol. */
export function readAppearance(context: PaintContext, findFonts: FontLookup): SymbolAppearance {
  const { layer, read, zoom } = context;
  const placement = read<Label['placement']>('symbol-placement');
  const isAtPoint = placement === 'point';
  const text = readPart(read, 'text');
  const textAlignment = readTextAlignment(read, isAtPoint);
  const followsLine = !isAtPoint && textAlignment !== 'viewport';
  const icon = readIcon(context, textAlignment, isAtPoint);

  const zOrder = read<string>('symbol-z-order');
  const usesSortKey = zOrder !== 'viewport-y' && layer.isDataDriven('symbol-sort-key');
  // Ordering by position on the screen matters only if symbols can lie on top of each other.
  const mayOverlap = allowsOverlap(text) || allowsOverlap(icon);
  const isOrderedByY = mayOverlap && zOrder !== 'source' && !usesSortKey;

  const { offset, anchors } = readTextPosition(context, followsLine);
  // Variable anchors replace `text-anchor`, but MapLibre applies both to vertical text.
  const isOffCenter = anchors !== undefined && text.anchor !== 'center';
  // An icon that is fitted to text with variable anchors goes wherever the text does.
  const movesWithText = anchors !== undefined && icon.fit !== undefined;

  const label: Label = {
    color: text.color,
    opacity: text.opacity,
    halo: text.halo,
    anchor: text.anchor,
    rotation: text.rotation,
    alignment: text.alignment,
    keepUpright: text.keepUpright,
    overlap: text.overlap,
    yields: text.yields,
    optional: text.optional,
    shift: text.shift,
    offset,
    anchors,

    // These three are filled in for each feature.
    text: [],
    icon: undefined,
    priority: 0,

    font: findFonts(read('text-font')),
    size: Math.max(0, layer.interpolateSize('text-size', read, zoom)),
    spacingSize: read('text-size', { zoom: LABEL_SPACING_ZOOM }),
    roomSize: readRoomSize(context, 'text-size'),
    imageTextSize: Math.max(0, read('text-size')),
    hasRoughRoom: true,
    verticalCenter: isOffCenter ? text.anchor : undefined,
    hasLevelGlyphs: textAlignment === 'viewport-glyph',
    padding: read('text-padding'),
    justify: followsLine ? 'center' : read('text-justify'),
    maxWidth: read('text-max-width'),
    lineHeight: read('text-line-height'),
    letterSpacing: read('text-letter-spacing'),
    writingModes: isAtPoint ? read('text-writing-mode') : ['horizontal', 'vertical'],
    placement,
    spacing: read('symbol-spacing'),
    maxAngle: read('text-max-angle'),
    order: isOrderedByY ? 'viewport-y' : 'source',
    keepsHaloWithText: hasThinHalo(context),
    placesLowestFirst: zOrder === 'viewport-y',
  };

  const hasCrispImages =
    !liesOnMap(read('text-pitch-alignment'), textAlignment) && !layer.dependsOnZoom('text-size');
  return {
    label,
    icon: movesWithText ? { ...icon, shift: text.shift } : icon,
    usesSortKey,
    hasCrispImages,
    textTransform: read('text-transform'),
  };
}

/** The value of `text-rotation-alignment`, with `auto` settled. */
function readTextAlignment(read: PropertyReader, isAtPoint: boolean): string {
  const alignment = read<string>('text-rotation-alignment');
  if (alignment !== 'auto') return alignment;
  return isAtPoint ? 'viewport' : 'map';
}

/** Whether a part's pitch is aligned to the map. Its images are then always smoothed. */
function liesOnMap(pitchAlignment: string, rotationAlignment: string): boolean {
  return (pitchAlignment === 'auto' ? rotationAlignment : pitchAlignment) === 'map';
}

/** MapLibre paints a thin halo together with its letter, unless the letters may run together. */
function hasThinHalo({ layer, read }: PaintContext): boolean {
  const isThin = !layer.isDataDriven('text-halo-width') && read('text-halo-width') <= THIN_HALO_PX;
  return isThin && read('text-letter-spacing') >= 0;
}

/** Room is kept for the size that a part has at the next zoom level. */
function readRoomSize({ read, zoom }: PaintContext, name: string): number {
  return Math.max(0, read(name, { zoom: wholeZoom(zoom) + 1 }));
}

function readIcon(
  context: PaintContext,
  textAlignment: string,
  isAtPoint: boolean,
): SymbolAppearance['icon'] {
  const { layer, read, zoom } = context;
  const part = readPart(read, 'icon');
  // MapLibre accepts an alignment that depends on the feature, but draws it as `auto`.
  const ownAlignment = layer.isDataDriven('icon-rotation-alignment') ? undefined : part.alignment;
  const alignment = ownAlignment ?? (isAtPoint ? 'viewport' : 'map');
  const isResized = layer.isDataDriven('icon-size') || read('icon-size') !== 1;
  const isRotated = layer.isDataDriven('icon-rotate') || read('icon-rotate') !== 0;
  const roomAlignment: Placing['alignment'] = textAlignment === 'map' ? 'map' : 'viewport';
  const fit = read<LabelIcon['fit'] | 'none'>('icon-text-fit');
  return Object.assign(part, {
    // This is filled in for each feature.
    image: undefined,
    alignment: ownAlignment,
    scale: Math.max(0, layer.interpolateSize('icon-size', read, zoom)),
    roomScale: readRoomSize(context, 'icon-size'),
    roomAlignment,
    // An icon turns with its line only if the text is set to do so too.
    facesNorth: textAlignment !== 'map',
    isSmooth: isResized || isRotated || liesOnMap(read('icon-pitch-alignment'), alignment),
    skipsMipmaps: true,
    offset: read<LabelIcon['offset']>('icon-offset'),
    padding: read<Padding>('icon-padding').values,
    fit: fit === 'none' ? undefined : fit,
    fitPadding: read<number[]>('icon-text-fit-padding'),
  });
}

/** Reads the properties that text and icons have in common. */
function readPart(read: PropertyReader, part: PartName): PartStyle {
  const halo = readHalo(read, part);
  const alignment = read<string>(`${part}-rotation-alignment`);
  const opacity = read(`${part}-opacity`);
  return {
    color: readColor(read, `${part}-color`),
    opacity: opacity < MIN_OPACITY ? 0 : opacity,
    halo,
    anchor: read(`${part}-anchor`),
    rotation: read(`${part}-rotate`),
    alignment: alignment === 'map' || alignment === 'viewport' ? alignment : undefined,
    keepUpright: read(`${part}-keep-upright`),
    overlap: readOverlap(read, part),
    yields: read(`${part}-ignore-placement`),
    optional: read(`${part}-optional`),
    shift: readShift(read, part),
  };
}

/** Gives `undefined` for a halo that would not show. */
function readHalo(read: PropertyReader, part: PartName): Halo | undefined {
  const color = read<SpecColor>(`${part}-halo-color`);
  const width = Math.max(0, read(`${part}-halo-width`));
  const blur = Math.max(0, read(`${part}-halo-blur`));
  const isVisible = color.a > 0 && width > 0;
  return isVisible ? { color: toColor(color), width, blur } : undefined;
}

/** If a style sets both `-overlap` and `-allow-overlap`, the first of them counts. */
function readOverlap(read: PropertyReader, part: PartName): Placing['overlap'] {
  const overlap = read<Placing['overlap']>(`${part}-overlap`);
  return overlap ?? (read<boolean>(`${part}-allow-overlap`) ? 'always' : 'never');
}

function allowsOverlap({ overlap, yields }: Placing): boolean {
  return overlap !== 'never' || Boolean(yields);
}
