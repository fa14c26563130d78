import type { DataFile } from './reading.js';
import { decodeText } from './text.js';

export type Format = 'json' | 'csv' | 'gpx' | 'kml' | 'shapefile' | 'flatgeobuf' | 'zip' | 'gzip';

const SIGNATURES: readonly (readonly [string, Format])[] = [
  ['PK\x03\x04', 'zip'],
  ['PK\x05\x06', 'zip'],
  ['\x1f\x8b', 'gzip'],
  ['fgb\x03', 'flatgeobuf'],
  ['\0\0\x27\x0a', 'shapefile'],
];
const OTHERS: readonly (readonly [string, string])[] = [
  ['SQLite format', 'a GeoPackage or another SQLite database; export it as FlatGeobuf or GeoJSON'],
  ['\xd0\xcf\x11\xe0', 'a spreadsheet or a document; save it as CSV'],
  ['PAR1', 'Parquet; export it as FlatGeobuf or GeoJSON'],
  ...['\x89PNG', '\xff\xd8\xff', 'II*\0', 'MM\0*', '%PDF'].map(
    (signature) => [signature, 'a picture, not map data'] as const,
  ),
];
const HEAD_BYTES = 1 << 16;

/** A file's format, by its content. Its name counts only where the content could be either. */
export function formatOf({ name, bytes }: DataFile): Format {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const [, format] = SIGNATURES.find(([signature]) => start.startsWith(signature)) ?? [];
  if (format) return format;
  const [, other] = OTHERS.find(([signature]) => start.startsWith(signature)) ?? [];
  if (other) throw new TypeError(`it is ${other}`);
  if (/\.(dbf|prj|cpg)$/i.test(name))
    throw new TypeError('it is only part of a Shapefile; give the .shp too');

  const head = decodeText(bytes.subarray(0, HEAD_BYTES)).trimStart();
  if (head === '' && bytes.length <= HEAD_BYTES) throw new RangeError('there is nothing in it');
  if (/^<[?!A-Za-z]/.test(head)) {
    const root =
      /<(?:\w+:)?([A-Za-z][\w.-]*)/.exec(
        head.replace(/<!--[^]*?(-->|$)|<!ENTITY[^>]*(>|$)/g, ''),
      )?.[1] ?? /\.(gpx|kml)$/i.exec(name)?.[1].toLowerCase();
    if (root === 'gpx' || /^(kml|Document|Folder|Placemark)$/.test(root ?? ''))
      return root === 'gpx' ? 'gpx' : 'kml';
    throw new TypeError(
      /^html$/i.test(root ?? '')
        ? 'it is a web page, not data; was the download refused?'
        : `it is XML, but not GPX or KML${root ? `: its root is <${root.slice(0, 40)}>` : ''}`,
    );
  }
  /* eslint-disable no-control-regex -- GeoJSON sequences start with a record separator, and no text has the others */
  if (/^(\x1e|\{|\[\s*([[{\]]|$))/.test(head)) return 'json';
  if (/[\x01-\x08]/.test(head.slice(0, 1024)))
    throw new TypeError(
      'it is damaged, or is not GeoJSON, TopoJSON, GPX, KML, KMZ, a Shapefile, FlatGeobuf or CSV',
    );
  /* eslint-enable no-control-regex */
  return /json[a-z]*$/i.test(name) && !/^[^\n]*[,;\t|]/.test(head) ? 'json' : 'csv';
}
