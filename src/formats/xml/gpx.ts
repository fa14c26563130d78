import { gpx } from '@tmcw/togeojson';
import type { Geometry } from 'geojson';
import type { Properties } from '../../../features/feature.js';
import { parseCoordinate } from '../coordinates.js';
import type { FeatureReader } from '../feature-reader.js';
import type { DataFile } from '../reading.js';
import { createLineCounter } from '../line-counter.js';
import {
  attributeOf,
  documentOf,
  recordsIn,
  textIn,
  type XmlRecord,
  xmlText,
} from './xml-records.js';

const ANY_POINTS = '<rtept lon="0" lat="0"/>'.repeat(2);

/** Reads tracks and routes, then waypoints, which so lie on top. */
export async function readGPX({ bytes }: DataFile, reader: FeatureReader): Promise<void> {
  const text = xmlText(bytes, 'gpx', reader);
  const lineOf = createLineCounter(text);
  const records = [...recordsIn(text, ['trk', 'rte', 'wpt'])];
  reader.faults.recordNoun = 'line';
  await reader.useCrs();

  const positionsIn = (parent: XmlRecord, offset: number): number[][] =>
    [...recordsIn(parent.text, ['trkpt', 'rtept', 'wpt'])].flatMap((point) => {
      const [lon, lat, height] = [
        attributeOf(point.text, 'lon'),
        attributeOf(point.text, 'lat'),
        textIn(point.text, 'ele'),
      ].map((value) => parseCoordinate(value ?? '')?.value);
      reader.reportProgress((offset + point.start) / text.length);
      if (
        lon !== undefined &&
        lat !== undefined &&
        Math.min(Math.abs(lon), Math.abs(lat)) <= 90 &&
        Math.max(Math.abs(lon), Math.abs(lat)) <= 360 &&
        (parent.name === 'wpt' || reader.options.swapAxes || Math.abs(lat) <= 90)
      ) {
        return [height === undefined ? [lon, lat] : [lon, lat, height]];
      }
      reader.faults.add(
        lineOf(offset + point.start),
        `a ${point.name} has no usable lat and lon`,
        'skipped a point at',
      );
      return [];
    });

  for (const record of [
    ...records.filter(({ name }) => name !== 'wpt'),
    ...records.filter(({ name }) => name === 'wpt'),
  ]) {
    const line = lineOf(record.start);
    const segments = record.name === 'trk' ? [...recordsIn(record.text, ['trkseg'])] : [];
    const parts = (segments.length > 0 ? segments : [{ ...record, start: 0 }]).map((part) => ({
      start: record.start + part.start,
      positions: positionsIn(part, record.start + part.start),
    }));
    const [lines, points] = [
      parts.map(({ positions }) => positions).filter(({ length }) => length > 1),
      parts.filter(({ positions }) => positions.length === 1),
    ];
    if (lines.length > 0)
      for (const { start } of points)
        reader.faults.add(lineOf(start), 'it has only one point', 'skipped a track segment at');
    if (lines.length + points.length === 0 && record.name === 'wpt') continue;
    const [type, all] =
      lines.length > 0
        ? ['LineString', lines]
        : ['Point', points.map(({ positions }) => positions[0])];
    const geometry = (
      all.length === 1 ? { type, coordinates: all[0] } : { type: `Multi${type}`, coordinates: all }
    ) as Geometry;
    reader.add(
      {
        geometry,
        properties: propertiesOf(record, (cause) =>
          reader.faults.add(line, cause, 'ignored the details at'),
        ),
      },
      line,
    );
  }
}

/** togeojson reads the details. It is given none of the points, since it drops bad ones in silence and holds them all as a DOM. */
function propertiesOf({ name, text }: XmlRecord, fault: (cause: string) => void): Properties {
  const inner = text.slice(text.indexOf('>') + 1);
  const details = inner.slice(
    0,
    Math.max(0, inner.search(/<(trkseg|trkpt|rtept)\b|<\/(trk|rte|wpt)\s*>/)),
  );
  // Garmin names a colour. OsmAnd and the gpx_style extension give one in hex, perhaps with alpha first.
  const color =
    textIn(details, 'DisplayColor')
      ?.replace('DarkYellow', 'olive')
      .replace(/^Transparent$/, '') ??
    textIn(details, 'color')?.replace(/^#?(?:[\da-f]{2})?([\da-f]{6})$/i, '#$1');
  try {
    const [{ properties }] = gpx(
      documentOf(
        'gpx',
        name === 'wpt'
          ? `<wpt lon="0" lat="0">${details}</wpt>`
          : `<rte>${details}${ANY_POINTS}</rte>`,
      ),
    ).features;
    const { _gpxType: _, ...own } = properties as Properties;
    return color ? { ...own, [name === 'wpt' ? 'marker-color' : 'stroke']: color } : own;
  } catch (error) {
    fault((error as Error).message);
    return {};
  }
}
