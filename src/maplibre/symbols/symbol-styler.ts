import { Formatted, type FormattedSection } from '@maplibre/maplibre-gl-style-spec';
import type { Properties } from '../../../features/feature.js';
import type { TextSection } from '../../style/label.js';
import type { Sprite, Style } from '../../style/style.js';
import type { FontLookup } from '../fonts.js';
import { PROPERTY_TOKEN } from '../layer-json.js';
import type { LayerProperties } from '../layer-properties.js';
import { Memo } from '../memo.js';
import type { ImageReference, PaintContext } from '../paint/paint-context.js';
import { toColor } from '../property-values.js';
import type { WarningLog } from '../warning-log.js';
import { readAppearance, type SymbolAppearance } from './symbol-appearance.js';

/** These properties give a label's content. All the others give its appearance. */
const CONTENT_PROPERTIES = ['text-field', 'icon-image', 'symbol-sort-key'];

/**
 * Works out the labels of a `symbol` layer's features at one zoom. Most features share their
 * appearance, so that is worked out apart from their text and icon. Features that agree in all of
 * these get the same style object.
 */
export class SymbolStyler {
  private readonly appearances: Memo<SymbolAppearance>;
  private readonly styles: Memo<Style>;
  /** The properties that can make one feature's appearance differ from another's. */
  private readonly appearanceNames: readonly string[];
  private readonly hasIcon: boolean;

  constructor(
    private readonly layer: LayerProperties,
    private readonly findFonts: FontLookup,
    log: WarningLog,
  ) {
    this.appearances = new Memo(log);
    this.styles = new Memo(log);
    this.appearanceNames = layer.dataDrivenNames.filter(
      (name) => !CONTENT_PROPERTIES.includes(name),
    );
    this.hasIcon = layer.has('icon-image');
  }

  /** Returns a feature's style, or `undefined` if it has neither text nor an icon. */
  styleOf(context: PaintContext, properties: Properties): Style | undefined {
    const appearance = this.appearanceOf(context);
    const text = this.readText(context, properties, appearance);
    const image = this.readIcon(context, properties);
    if (text.length === 0 && !image) return undefined;

    // A lower sort key means a higher priority.
    const priority = appearance.usesSortKey ? -context.read('symbol-sort-key') || 0 : 0;
    const createStyle = (): Style => {
      const icon = image && { ...appearance.icon, image };
      return { label: { ...appearance.label, text, icon, priority } };
    };

    // The key does not describe rich text, so a style that has any is not shared.
    if (isRichText(text)) return createStyle();
    const key = [appearance, image, priority, text[0]?.scale, text[0]?.text];
    return this.styles.get(key, createStyle);
  }

  private appearanceOf(context: PaintContext): SymbolAppearance {
    const key = this.layer.styleKey(this.appearanceNames, context.read, context.zoom);
    return this.appearances.get(key, () => readAppearance(context, this.findFonts));
  }

  /** Reads the sections of `text-field`, leaving out empty text and missing images. */
  private readText(
    context: PaintContext,
    properties: Properties,
    { textTransform, hasCrispImages }: SymbolAppearance,
  ): TextSection[] {
    const field = context.read<Formatted | string | null>('text-field') ?? '';
    const formatted = typeof field === 'string' ? Formatted.fromString(field) : field;

    const sections: TextSection[] = [];
    for (const section of formatted.sections) {
      if (section.image) {
        const image = context.findSprite(section.image);
        if (!image) continue;
        sections.push({
          ...this.toTextSection(section, undefined, image),
          isCrisp: hasCrispImages,
        });
      } else {
        const text = this.fillTokens('text-field', section.text, properties);
        if (text) {
          sections.push(this.toTextSection(section, changeCase(text, textTransform), undefined));
        }
      }
    }
    return sections;
  }

  private toTextSection(
    { scale, fontStack, textColor, verticalAlign }: FormattedSection,
    text: string | undefined,
    image: Sprite | undefined,
  ): TextSection {
    return {
      text,
      image,
      scale: scale ?? undefined,
      font: fontStack ? this.findFonts(fontStack.split(',')) : undefined,
      color: textColor ? toColor(textColor) : undefined,
      verticalAlign: verticalAlign ?? undefined,
    };
  }

  private readIcon({ read, findSprite }: PaintContext, properties: Properties): Sprite | undefined {
    if (!this.hasIcon) return undefined;
    const reference = read<ImageReference>('icon-image');
    if (!reference) return undefined;

    const name = typeof reference === 'string' ? reference : reference.name;
    return findSprite(this.fillTokens('icon-image', name, properties));
  }

  /** Replaces each `{key}` in a layout property's value with the feature's property `key`. */
  private fillTokens(propertyName: string, value: string, properties: Properties): string {
    if (!this.layer.hasTokens(propertyName)) return value;

    return value.replace(PROPERTY_TOKEN, (_token, key: string) => {
      const replacement = properties[key] as string | number | undefined;
      return String(replacement ?? '');
    });
  }
}

function changeCase(text: string, transform: string): string {
  if (transform === 'uppercase') return text.toUpperCase();
  if (transform === 'lowercase') return text.toLowerCase();
  return text;
}

/** Whether text has several sections, an image, or a font or colour of its own. */
function isRichText(sections: readonly TextSection[]): boolean {
  if (sections.length !== 1) return sections.length > 1;

  const { image, font, color } = sections[0];
  return image !== undefined || font !== undefined || color !== undefined;
}
