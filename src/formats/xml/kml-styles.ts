// Turns KML's styles into simplestyle properties, such as "stroke" and "marker-color".

import type { Properties } from '../../../features/feature.js';
import { parseKmlRecord } from './kml-record.js';
import { findAttribute, findElements, findElementText, type XmlElement } from './xml-elements.js';

/** Google Earth's own pins have their colour in their file's name, so they need no fetching. */
const PIN_COLORS: ReadonlyMap<string, string> = new Map([
  ['ylw', '#f5d327'],
  ['red', '#e5392f'],
  ['grn', '#3cb043'],
  ['blue', '#3b62e3'],
  ['blu', '#3b62e3'],
  ['ltblu', '#5fd3e6'],
  ['pink', '#f06eb8'],
  ['purple', '#8d4fd1'],
  ['orange', '#f5921e'],
]);
/** It captures "ylw" in "http://maps.google.com/mapfiles/kml/pushpin/ylw-pushpin.png". */
const PIN_URL = /\/mapfiles\/.*\/([a-z]+)-\w+\.png$/;
/** An icon is multiplied by its colour, so white leaves it as it is. */
const NO_TINT = '#ffffff';

const SPACE_BESIDE_TAG = />\s+|\s+</g;

/** A style may refer to another, and that to a third, up to this many in a row. */
const MAX_CHAIN_LENGTH = 32;

/** The styles that a file defines once, for its placemarks to refer to by `styleUrl`. */
export class SharedStyles {
  private readonly textsById = new Map<string | undefined, string>();
  private readonly propertiesById = new Map<string, Properties>();

  /** `elements` are the file's Style, StyleMap and CascadingStyle elements. */
  constructor(
    elements: readonly XmlElement[],
    private readonly warn: (message: string) => void,
  ) {
    for (const { text } of elements) {
      this.textsById.set(findAttribute(text, 'id'), text);
    }
  }

  /** The properties of the style that a URL such as "#roads" names. An unknown style has none. */
  resolve(styleUrl: unknown, chainLength = 0): Properties {
    const id = typeof styleUrl === 'string' ? styleUrl.trim().replace(/^.*#/, '') : '';
    const cached = this.propertiesById.get(id);
    if (cached) return cached;

    const text = this.textsById.get(id);
    if (text === undefined) return {};
    if (chainLength >= MAX_CHAIN_LENGTH) {
      this.warn(`followed only ${MAX_CHAIN_LENGTH} of a chain of styles that refer to each other`);
      return {};
    }

    // This placeholder ends the recursion if styles refer to each other in a circle.
    this.propertiesById.set(id, {});
    const properties = this.parse(text, chainLength + 1);
    this.propertiesById.set(id, properties);
    return properties;
  }

  /** A style may refer to another, and have settings of its own that override that one's. */
  private parse(styleText: string, chainLength: number): Properties {
    const text = findNormalPair(styleText) ?? styleText;
    const [inlineStyle] = findElements(text, ['Style']);

    const inherited = this.resolve(findElementText(text, 'styleUrl'), chainLength);
    const inlineText = inlineStyle?.text.replace(SPACE_BESIDE_TAG, (match) => match.trim()) ?? '';
    // togeojson gives a style's properties only as those of a placemark.
    const placemark = parseKmlRecord(`<Placemark>${inlineText}</Placemark>`);
    return { ...inherited, ...placemark.properties };
  }
}

/** A StyleMap has one Pair for the normal look, and one for when the pointer is over a feature. */
function findNormalPair(styleText: string): string | undefined {
  const pairs = [...findElements(styleText, ['Pair'])];
  return pairs.find((pair) => findElementText(pair.text, 'key') === 'normal')?.text;
}

/**
 * Copies the properties that togeojson gives, without those that only place or tint an icon.
 * An icon is drawn as a dot, so its colour becomes "marker-color".
 */
export function toSimpleStyle(kmlProperties: Properties): Properties {
  const {
    styleUrl: _styleUrl,
    'icon-opacity': _iconOpacity,
    'icon-offset': _iconOffset,
    'icon-offset-units': _iconOffsetUnits,
    'icon-color': iconColor,
    ...properties
  } = kmlProperties;

  const isTinted = iconColor !== undefined && iconColor !== NO_TINT;
  const markerColor = isTinted ? iconColor : findPinColor(properties.icon);
  if (markerColor !== undefined) properties['marker-color'] = markerColor;
  return properties;
}

function findPinColor(iconUrl: unknown): string | undefined {
  if (typeof iconUrl !== 'string') return undefined;
  const colorName = PIN_URL.exec(iconUrl)?.[1];
  return colorName === undefined ? undefined : PIN_COLORS.get(colorName);
}
