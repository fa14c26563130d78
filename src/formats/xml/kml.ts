import type { Polygon } from 'geojson';
import { base64OfBytes } from '../../../features/base64.js';
import type { Properties } from '../../../features/feature.js';
import type { FeatureReader } from '../feature-reader.js';
import { LimitError } from '../limits.js';
import { createLineCounter } from '../line-counter.js';
import type { DataFile } from '../reading.js';
import { parseKmlRecord } from './kml-record.js';
import { SharedStyles, toSimpleStyle } from './kml-styles.js';
import { findAttribute, findElements, findElementText, type XmlElement } from './xml-elements.js';
import { decodeXml } from './xml-text.js';

/** What the records of one file have in common. */
interface KmlContext {
  readonly styles: SharedStyles;
  /** The names of the properties that the file's schemas declare to be numbers. */
  readonly numericFields: readonly string[];
  /** The other files in the KMZ, by their paths. */
  readonly kmzFiles: DataFile['sidecars'];
}

/** togeojson gives a description that is in CDATA as an object. */
interface HtmlDescription {
  readonly value?: string;
}

const STYLE_ELEMENTS = ['Style', 'StyleMap', 'CascadingStyle'];
/** The records that are skipped, with the reason that the warning gives. */
const UNSUPPORTED_RECORDS: Readonly<Record<string, string>> = {
  NetworkLink: 'a NetworkLink is not followed',
  ScreenOverlay: 'a ScreenOverlay is not on the map',
  PhotoOverlay: 'a PhotoOverlay is not on the map',
};
const RECORD_ELEMENTS = ['Placemark', 'GroundOverlay', ...Object.keys(UNSUPPORTED_RECORDS)];

/** The types of a schema's field that are numbers. It also matches "uint" and "ushort". */
const NUMERIC_FIELD_TYPE = /int|short|float|double/;

/** Reads placemarks and ground overlays. Their colours become simplestyle properties. */
export async function readKML({ bytes, sidecars }: DataFile, reader: FeatureReader): Promise<void> {
  const text = decodeXml(bytes, 'kml', reader);
  const lineAt = createLineCounter(text);

  const elements = [...findElements(text, [...RECORD_ELEMENTS, ...STYLE_ELEMENTS, 'SimpleField'])];
  const records = elements.filter(({ name }) => RECORD_ELEMENTS.includes(name));
  const styleElements = elements.filter(({ name }) => STYLE_ELEMENTS.includes(name));
  const fieldElements = elements.filter(({ name }) => name === 'SimpleField');
  const context: KmlContext = {
    styles: new SharedStyles(styleElements, reader.warn),
    numericFields: findNumericFields(fieldElements),
    kmzFiles: sidecars,
  };

  reader.faults.recordNoun = 'line';
  await reader.useCrs();

  for (const record of records) {
    // Every KML file in a KMZ is read anyway, so a link to one loses nothing.
    if (isLinkWithinKmz(record, context)) continue;

    const line = lineAt(record.start);
    try {
      reader.add(toGeoJSON(record, context), line);
    } catch (error) {
      if (error instanceof LimitError) throw error;
      const cause = record.isClosed ? (error as Error).message : `a ${record.name} is not closed`;
      reader.faults.add(line, cause);
    }
    reader.reportProgress(record.start / text.length);
  }
}

function findNumericFields(fieldElements: readonly XmlElement[]): string[] {
  const names: string[] = [];
  for (const { text } of fieldElements) {
    const name = findAttribute(text, 'name');
    const type = findAttribute(text, 'type') ?? '';
    if (name !== undefined && NUMERIC_FIELD_TYPE.test(type)) names.push(name);
  }
  return names;
}

function isLinkWithinKmz(record: XmlElement, { kmzFiles }: KmlContext): boolean {
  if (record.name !== 'NetworkLink' || !kmzFiles) return false;
  return kmzFiles.has(findElementText(record.text, 'href') ?? '');
}

/** Throws if the record is damaged, or is of a kind that is not read. */
function toGeoJSON(record: XmlElement, context: KmlContext): object {
  const reasonToSkip = UNSUPPORTED_RECORDS[record.name];
  if (reasonToSkip) throw new RangeError(reasonToSkip);

  const { id, geometry, properties: recordProperties } = parseKmlRecord(record.text);
  const sharedStyle = context.styles.resolve(recordProperties?.styleUrl);
  const properties = toSimpleStyle({ ...sharedStyle, ...recordProperties });
  unwrapDescription(properties);
  parseNumericFields(properties, context.numericFields);

  if (record.name === 'Placemark') return { id, geometry, properties };
  return toImageFeature(record, geometry as Polygon | null, properties, context);
}

function unwrapDescription(properties: Properties): void {
  const html = (properties.description as HtmlDescription | undefined)?.value;
  if (html !== undefined) properties.description = html;
}

/** A blank value becomes null. Text that is not a number is left as it is. */
function parseNumericFields(properties: Properties, numericFields: readonly string[]): void {
  for (const name of numericFields) {
    const value = properties[name];
    if (typeof value !== 'string' || Number.isNaN(Number(value))) continue;
    properties[name] = value.trim() === '' ? null : Number(value);
  }
}

/** A GroundOverlay as the GeoJSON of an `ImageFeature`. */
function toImageFeature(
  overlay: XmlElement,
  box: Polygon | null,
  overlayProperties: Properties,
  context: KmlContext,
): object {
  const { icon: imageUrl, '@geometry-type': _geometryType, ...properties } = overlayProperties;
  if (typeof imageUrl !== 'string' || !box) {
    throw new RangeError('a GroundOverlay has no image or no box');
  }

  // An image's corners run clockwise from the top left, but a quad's run anticlockwise from the
  // bottom left.
  const corners = box.coordinates[0].slice(0, 4);
  if (overlay.text.includes('LatLonQuad')) corners.reverse();

  const geometry = { type: 'Polygon', coordinates: [[...corners, corners[0]]] };
  const image = resolveImage(imageUrl.trim(), context);
  return { featureClass: 'image', image, geometry, properties };
}

/**
 * An image in the KMZ becomes a data URL. Any other stays a path or a URL, and is read only if the
 * user allows it.
 */
function resolveImage(url: string, { kmzFiles }: KmlContext): string {
  const pathInKmz = url.replaceAll('\\', '/').replace(/^\.\//, '');
  const bytes = kmzFiles?.get(pathInKmz);
  return bytes ? `data:;base64,${base64OfBytes(bytes)}` : url;
}
