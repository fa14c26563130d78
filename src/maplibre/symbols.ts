import {
  type Color as SpecColor,
  Formatted,
  type Padding,
  type ResolvedImage,
  type VariableAnchorOffsetCollection,
} from '@maplibre/maplibre-gl-style-spec';
import type { Properties } from '../../features/feature.js';
import { EM, type Font } from '../style/font.js';
import {
  type Halo,
  type Label,
  type LabelIcon,
  type Placing,
  sharesOf,
  type TextSection,
} from '../style/label.js';
import type { Anchor, Style } from '../style/style.js';
import { Memo } from './memo.js';
import type { Painting } from './paints.js';
import { colorOf, type LayerProperties, shiftOf, SPACING_ZOOM } from './properties.js';

/** Text that is set above or below a point is drawn in by this many ems, which is about the room that a line leaves. */
const LEADING = 7 / EM;
/** These say what a label is. All others say how it looks, which most features share. */
const CONTENT = ['text-field', 'icon-image', 'symbol-sort-key'];

/** A function that gives a symbol layer's text and icon as a label, for features at one zoom. Those that say the same get the same style. */
export function symbolStyler(
  layer: LayerProperties,
  fontsOf: (stack: readonly string[]) => readonly Font[],
): (painting: Painting, properties: Properties) => Style | undefined {
  const looks = new Memo<{
    label: Label;
    icon: Omit<LabelIcon, 'image'>;
    transform: string;
    isSorted: boolean;
  }>();
  const styles = new Memo<Style>();
  const varying = layer.varying.filter((name) => !CONTENT.includes(name));
  const hasIcon = layer.has('icon-image');
  return (painting, properties) => {
    const { read, zoom, sprite } = painting;
    const look = looks.get(layer.valuesOf(varying, read, zoom), () => lookOf(painting, fontsOf));
    const filled = (name: string, text: string): string =>
      layer.hasTokens(name)
        ? text.replace(/\{([^{}]+)\}/g, (_, key: string) =>
            String((properties[key] as string | undefined) ?? ''),
          )
        : text;
    const field = read<Formatted | string | null>('text-field') ?? '';
    const text: TextSection[] = [];
    for (const section of (typeof field === 'string' ? Formatted.fromString(field) : field)
      .sections) {
      const { scale, fontStack, textColor, verticalAlign } = section;
      const image = section.image ? sprite(section.image) : undefined;
      const words = section.image ? '' : filled('text-field', section.text);
      if (!image && !words) continue;
      const cased =
        look.transform === 'uppercase'
          ? words.toUpperCase()
          : look.transform === 'lowercase'
            ? words.toLowerCase()
            : words;
      text.push({
        text: image ? undefined : cased,
        image,
        scale: scale ?? undefined,
        font: fontStack ? fontsOf(fontStack.split(',')) : undefined,
        color: textColor ? colorOf(textColor) : undefined,
        verticalAlign: verticalAlign ?? undefined,
      });
    }
    const named = (hasIcon && read<ResolvedImage | string | null | undefined>('icon-image')) || '';
    const image = sprite(filled('icon-image', typeof named === 'string' ? named : named.name));
    if (text.length === 0 && !image) return undefined;
    const priority = look.isSorted ? -read('symbol-sort-key') || 0 : 0;
    const make = (): Style => ({
      label: { ...look.label, text, icon: image && { ...look.icon, image }, priority },
    });
    return text.length > 1 || text[0]?.image || text[0]?.font || text[0]?.color
      ? make()
      : styles.get([look, image, priority, text[0]?.scale, text[0]?.text], make);
  };
}

/** What varies has a place in it from the start, since a copy that gains members is slow to make. */
function lookOf(
  painting: Painting,
  fontsOf: (stack: readonly string[]) => readonly Font[],
): { label: Label; icon: Omit<LabelIcon, 'image'>; transform: string; isSorted: boolean } {
  const { layer, read, zoom } = painting;
  const placement = read<Label['placement']>('symbol-placement');
  const [ofText, ofIcon] = (['text', 'icon'] as const).map((part) => partOf(painting, part));
  const fit = read<LabelIcon['fit'] | 'none'>('icon-text-fit');
  const icon = Object.assign(ofIcon, {
    image: undefined,
    scale: Math.max(0, layer.sizeAt('icon-size', read, zoom)),
    offset: read<LabelIcon['offset']>('icon-offset'),
    padding: read<Padding>('icon-padding').values,
    fit: fit === 'none' ? undefined : fit,
    fitPadding: read<number[]>('icon-text-fit-padding'),
  });
  const zOrder = read<string>('symbol-z-order');
  const mayOverlap = [ofText, ofIcon].some(({ overlap, yields }) => overlap !== 'never' || yields);
  const isSorted = zOrder !== 'viewport-y' && layer.has('symbol-sort-key');
  const {
    color,
    opacity,
    halo,
    anchor,
    rotation,
    alignment,
    keepUpright,
    overlap,
    yields,
    optional,
    shift,
  } = ofText;
  const { offset, anchors } = offsetsOf(painting, placement === 'point');
  const label: Label = {
    color,
    opacity,
    halo,
    anchor,
    rotation,
    alignment,
    keepUpright,
    overlap,
    yields,
    optional,
    shift,
    offset,
    anchors,
    text: [],
    icon: undefined,
    priority: 0,
    font: fontsOf(read('text-font')),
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
    order: mayOverlap && zOrder !== 'source' && !isSorted ? 'viewport-y' : 'source',
  };
  return { label, icon, isSorted, transform: read('text-transform') };
}

function partOf(
  { read }: Painting,
  part: 'text' | 'icon',
): Placing & Pick<Label, 'color' | 'opacity' | 'halo' | 'anchor'> {
  const haloColor = read<SpecColor>(`${part}-halo-color`);
  const halo: Halo = {
    color: colorOf(haloColor),
    width: Math.max(0, read(`${part}-halo-width`)),
    blur: Math.max(0, read(`${part}-halo-blur`)),
  };
  const alignment = read<string>(`${part}-rotation-alignment`);
  return {
    color: colorOf(read(`${part}-color`)),
    opacity: Math.max(0, read(`${part}-opacity`)),
    halo: haloColor.a > 0 && halo.width! > 0 ? halo : undefined,
    anchor: read(`${part}-anchor`),
    rotation: read(`${part}-rotate`),
    alignment: alignment === 'map' || alignment === 'viewport' ? alignment : undefined,
    keepUpright: read(`${part}-keep-upright`),
    overlap:
      read<Placing['overlap']>(`${part}-overlap`) ??
      (read<boolean>(`${part}-allow-overlap`) ? 'always' : 'never'),
    yields: read(`${part}-ignore-placement`),
    optional: read(`${part}-optional`),
    shift: shiftOf(read, part),
  };
}

function offsetsOf(
  { layer, read }: Painting,
  isAtPoint: boolean,
): Pick<Label, 'offset' | 'anchors'> {
  const [radial, offset] = [
    Math.max(0, read('text-radial-offset')),
    read<[number, number]>('text-offset'),
  ];
  const drawnIn = (anchor: Anchor, [x, y]: readonly number[]): [number, number] => [
    x,
    y + LEADING * (2 * sharesOf(anchor)[1] - 1),
  ];
  const awayFrom = (anchor: Anchor): [number, number] => {
    const [x, y] = sharesOf(anchor).map((share) => 1 - 2 * share);
    const lengths = layer.has('text-radial-offset')
      ? [radial, radial].map((length) => length / (Math.hypot(x, y) || 1))
      : offset.map(Math.abs);
    return drawnIn(anchor, [x * lengths[0], y * lengths[1]]);
  };
  const listed = layer.has('text-variable-anchor-offset')
    ? read<VariableAnchorOffsetCollection | undefined>('text-variable-anchor-offset')?.values
    : undefined;
  const anchors = listed
    ? listed.flatMap((anchor, i) =>
        typeof anchor === 'string'
          ? {
              anchor: anchor as Anchor,
              offset: drawnIn(anchor as Anchor, listed[i + 1] as number[]),
            }
          : [],
      )
    : read<Anchor[] | undefined>('text-variable-anchor')?.map((anchor) => ({
        anchor,
        offset: awayFrom(anchor),
      }));
  if (anchors && isAtPoint) return { anchors };
  return { offset: radial > 0 ? awayFrom(read('text-anchor')) : offset };
}
