import { type Color as SpecColor, Formatted, type Padding, type ResolvedImage, type VariableAnchorOffsetCollection } from '@maplibre/maplibre-gl-style-spec';
import type { Properties } from '../../features/feature.js';
import { EM, type Font } from '../style/font.js';
import { type Halo, type Label, type LabelIcon, type Placing, sharesOf, type TextSection } from '../style/label.js';
import type { Anchor, Style } from '../style/style.js';
import type { Painting } from './paints.js';
import { colorOf, shiftOf } from './properties.js';

/** Text that is set above or below a point is drawn in by this many ems, which is about the room that a line leaves. */
const LEADING = 7 / EM;
/** The zoom whose text size spaces labels along lines. */
const SPACING_ZOOM = 18;

/** A symbol layer's text and icon as a label. */
export function symbol(painting: Painting, properties: Properties, fontsOf: (stack: readonly string[]) => readonly Font[]): Style | undefined {
  const { layer, read, zoom, sprite } = painting;
  const filled = (name: string, text: string): string => (layer.hasTokens(name) ? text.replace(/\{([^{}]+)\}/g, (_, key: string) => String((properties[key] as string | undefined) ?? '')) : text);
  const transform = read<string>('text-transform');
  const field = read<Formatted | string | null>('text-field') ?? '';
  const text = (typeof field === 'string' ? Formatted.fromString(field) : field).sections.flatMap((section): TextSection | [] => {
    const { image, scale, fontStack, textColor, verticalAlign } = section;
    const words = filled('text-field', section.text);
    const content = image ? { image: sprite(image) } : { text: transform === 'uppercase' ? words.toUpperCase() : transform === 'lowercase' ? words.toLowerCase() : words };
    if (!content.image && !content.text) return [];
    return { ...content, scale: scale ?? undefined, font: fontStack ? fontsOf(fontStack.split(',')) : undefined, color: textColor ? colorOf(textColor) : undefined, verticalAlign: verticalAlign ?? undefined };
  });
  const named = read<ResolvedImage | string | null | undefined>('icon-image') ?? '';
  const image = sprite(filled('icon-image', typeof named === 'string' ? named : named.name));
  if (text.length === 0 && !image) return undefined;

  const placement = read<Label['placement']>('symbol-placement');
  const [ofText, ofIcon] = (['text', 'icon'] as const).map((part) => partOf(painting, part));
  const fit = read<LabelIcon['fit'] | 'none'>('icon-text-fit');
  const icon: LabelIcon | undefined = image && {
    ...ofIcon,
    image,
    scale: Math.max(0, layer.sizeAt('icon-size', read, zoom)),
    offset: read('icon-offset'),
    padding: read<Padding>('icon-padding').values,
    fit: fit === 'none' ? undefined : fit,
    fitPadding: read('icon-text-fit-padding'),
  };
  const zOrder = read<string>('symbol-z-order');
  const mayOverlap = [ofText, ofIcon].some(({ overlap, yields }) => overlap !== 'never' || yields);
  const isSorted = zOrder !== 'viewport-y' && layer.has('symbol-sort-key');
  const label: Label = {
    ...ofText,
    ...offsetsOf(painting, placement === 'point'),
    text,
    icon,
    font: text.length > 0 ? fontsOf(read('text-font')) : [],
    size: Math.max(0, layer.sizeAt('text-size', read, zoom)),
    spacingSize: read('text-size', { zoom: SPACING_ZOOM }),
    padding: read('text-padding'),
    justify: read('text-justify'),
    maxWidth: read('text-max-width'),
    lineHeight: read('text-line-height'),
    letterSpacing: read('text-letter-spacing'),
    writingModes: placement === 'point' ? read('text-writing-mode') : ['horizontal', 'vertical'],
    placement,
    spacing: read('symbol-spacing'),
    maxAngle: read('text-max-angle'),
    priority: isSorted ? -read('symbol-sort-key') || 0 : 0,
    order: mayOverlap && zOrder !== 'source' && !isSorted ? 'viewport-y' : 'source',
  };
  return { label };
}

function partOf({ read }: Painting, part: 'text' | 'icon'): Placing & Pick<Label, 'color' | 'opacity' | 'halo' | 'anchor'> {
  const haloColor = read<SpecColor>(`${part}-halo-color`);
  const halo: Halo = { color: colorOf(haloColor), width: Math.max(0, read(`${part}-halo-width`)), blur: Math.max(0, read(`${part}-halo-blur`)) };
  const alignment = read<string>(`${part}-rotation-alignment`);
  return {
    color: colorOf(read(`${part}-color`)),
    opacity: Math.max(0, read(`${part}-opacity`)),
    halo: haloColor.a > 0 && halo.width! > 0 ? halo : undefined,
    anchor: read(`${part}-anchor`),
    rotation: read(`${part}-rotate`),
    alignment: alignment === 'map' || alignment === 'viewport' ? alignment : undefined,
    keepUpright: read(`${part}-keep-upright`),
    overlap: read<Placing['overlap']>(`${part}-overlap`) ?? (read<boolean>(`${part}-allow-overlap`) ? 'always' : 'never'),
    yields: read(`${part}-ignore-placement`),
    optional: read(`${part}-optional`),
    shift: shiftOf(read, part),
  };
}

function offsetsOf({ layer, read }: Painting, isAtPoint: boolean): Pick<Label, 'offset' | 'anchors'> {
  const [radial, offset] = [Math.max(0, read('text-radial-offset')), read<[number, number]>('text-offset')];
  const drawnIn = (anchor: Anchor, [x, y]: readonly number[]): [number, number] => [x, y + LEADING * (2 * sharesOf(anchor)[1] - 1)];
  const awayFrom = (anchor: Anchor): [number, number] => {
    const [x, y] = sharesOf(anchor).map((share) => 1 - 2 * share);
    const lengths = layer.has('text-radial-offset') ? [radial, radial].map((length) => length / (Math.hypot(x, y) || 1)) : offset.map(Math.abs);
    return drawnIn(anchor, [x * lengths[0], y * lengths[1]]);
  };
  const listed = layer.has('text-variable-anchor-offset') ? read<VariableAnchorOffsetCollection | undefined>('text-variable-anchor-offset')?.values : undefined;
  const anchors = listed
    ? listed.flatMap((anchor, i) => (typeof anchor === 'string' ? { anchor: anchor as Anchor, offset: drawnIn(anchor as Anchor, listed[i + 1] as number[]) } : []))
    : read<Anchor[] | undefined>('text-variable-anchor')?.map((anchor) => ({ anchor, offset: awayFrom(anchor) }));
  if (anchors && isAtPoint) return { anchors };
  return { offset: radial > 0 ? awayFrom(read('text-anchor')) : offset };
}
