import { kml } from '@tmcw/togeojson';
import type { Feature, Polygon } from 'geojson';
import { base64OfBytes } from '../../../features/bitmap.js';
import type { Properties } from '../../../features/feature.js';
import type { FeatureReader } from '../feature-reader.js';
import { LimitError } from '../limits.js';
import type { DataFile } from '../reading.js';
import { createLineCounter } from '../line-counter.js';
import { withTidyCoordinates } from './kml-coordinates.js';
import {
  attributeOf,
  documentOf,
  recordsIn,
  textIn,
  type XmlRecord,
  xmlText,
} from './xml-records.js';

const SHARED = ['Style', 'StyleMap', 'CascadingStyle', 'SimpleField'];
const UNREAD: Readonly<Record<string, string>> = {
  NetworkLink: 'a NetworkLink is not followed',
  ScreenOverlay: 'a ScreenOverlay is not on the map',
  PhotoOverlay: 'a PhotoOverlay is not on the map',
};
/** Google Earth's own pins have their colour in their name. They are never fetched. */
const PIN_COLORS: Readonly<Record<string, string>> = {
  ylw: '#f5d327',
  red: '#e5392f',
  grn: '#3cb043',
  blue: '#3b62e3',
  blu: '#3b62e3',
  ltblu: '#5fd3e6',
  pink: '#f06eb8',
  purple: '#8d4fd1',
  orange: '#f5921e',
};

/** Reads placemarks and ground overlays. Their colours become simplestyle properties. */
export async function readKML({ bytes, sidecars }: DataFile, reader: FeatureReader): Promise<void> {
  const text = xmlText(bytes, 'kml', reader);
  const lineOf = createLineCounter(text);
  const records = [
    ...recordsIn(text, ['Placemark', 'GroundOverlay', ...SHARED, ...Object.keys(UNREAD)]),
  ];
  const styleOf = sharedStyles(records.filter(({ name }) => name.includes('Style')));
  const numeric = records.flatMap(({ name, text }) =>
    name === 'SimpleField' && /int|short|float|double/.test(attributeOf(text, 'type') ?? '')
      ? (attributeOf(text, 'name') ?? [])
      : [],
  );
  reader.faults.recordNoun = 'line';
  await reader.useCrs();

  for (const record of records.filter(({ name }) => !SHARED.includes(name))) {
    const line = lineOf(record.start);
    try {
      if (record.name === 'NetworkLink' && sidecars?.has(textIn(record.text, 'href') ?? ''))
        continue;
      if (UNREAD[record.name]) throw new RangeError(UNREAD[record.name]);
      const { id, geometry, properties: own } = convert(record.text);
      const properties = simplified({ ...styleOf(own?.styleUrl), ...own });
      for (const name of numeric)
        if (typeof properties[name] === 'string' && !Number.isNaN(Number(properties[name])))
          properties[name] = properties[name].trim() ? Number(properties[name]) : null;
      reader.add(
        record.name === 'Placemark'
          ? { id, geometry, properties }
          : overlayOf(record, geometry as Polygon, properties, sidecars),
        line,
      );
    } catch (error) {
      if (error instanceof LimitError) throw error;
      reader.faults.add(
        line,
        record.isWhole ? (error as Error).message : `a ${record.name} is not closed`,
      );
    }
    reader.reportProgress(record.start / text.length);
  }
}

function convert(record: string): Feature {
  // HTML in a description is often neither escaped nor well-formed.
  const guarded = record.replace(
    /<description>(?![^<]*(?:<!\[CDATA\[|<\/description>))([^]*?)<\/description>/,
    (_, html: string) => `<description><![CDATA[${html.replaceAll(']]>', '')}]]></description>`,
  );
  const [feature] = kml(documentOf('kml', withTidyCoordinates(guarded))).features;
  if (!feature) throw new SyntaxError('it is not well-formed XML');
  return feature as Feature;
}

/** A function that gives the properties of the style that a URL names. Of a StyleMap, that is the normal one. */
function sharedStyles(records: readonly XmlRecord[]): (url: unknown) => Properties {
  const texts = new Map(records.map(({ text }) => [attributeOf(text, 'id'), text]));
  const known = new Map<string, Properties>();
  return function styleOf(url): Properties {
    const id = typeof url === 'string' ? url.trim().replace(/^.*#/, '') : '';
    const text = texts.get(id);
    if (text === undefined || known.has(id)) return known.get(id) ?? {};
    known.set(id, {});
    const normal =
      [...recordsIn(text, ['Pair'])].find((pair) => textIn(pair.text, 'key') === 'normal')?.text ??
      text;
    const [style] = recordsIn(normal, ['Style']);
    return known
      .set(id, {
        ...styleOf(textIn(normal, 'styleUrl')),
        ...convert(
          `<Placemark>${style?.text.replace(/>\s+|\s+</g, (edge) => edge.trim()) ?? ''}</Placemark>`,
        ).properties,
      })
      .get(id)!;
  };
}

function simplified({
  styleUrl: _url,
  'icon-opacity': _opacity,
  'icon-offset': _offset,
  'icon-offset-units': _units,
  'icon-color': color,
  ...properties
}: Properties): Properties {
  const pin =
    /\/mapfiles\/.*\/([a-z]+)-\w+\.png$/.exec(
      typeof properties.icon === 'string' ? properties.icon : '',
    )?.[1] ?? '';
  // White leaves an icon as it is.
  const marker =
    color !== undefined && color !== '#ffffff'
      ? color
      : Object.hasOwn(PIN_COLORS, pin)
        ? PIN_COLORS[pin]
        : undefined;
  const { description } = properties as { description?: { value?: string } };
  return {
    ...properties,
    ...(marker !== undefined && { 'marker-color': marker }),
    ...(description?.value !== undefined && { description: description.value }),
  };
}

/** An image that is not in the KMZ stays a path or a URL, and is read only if the user allows it. */
function overlayOf(
  { text }: XmlRecord,
  box: Polygon | null,
  { icon, '@geometry-type': _, ...properties }: Properties,
  files: DataFile['sidecars'],
): object {
  if (typeof icon !== 'string' || !box)
    throw new RangeError('a GroundOverlay has no image or no box');
  const packed = files?.get(icon.trim().replaceAll('\\', '/').replace(/^\.\//, ''));
  const corners = box.coordinates[0].slice(0, 4);
  // A quad starts at the bottom left and runs anticlockwise.
  if (text.includes('LatLonQuad')) corners.reverse();
  return {
    featureClass: 'image',
    image: packed ? `data:;base64,${base64OfBytes(packed)}` : icon.trim(),
    geometry: { type: 'Polygon', coordinates: [[...corners, corners[0]]] },
    properties,
  };
}
