import { toBinaryString } from '../../features/binary-string.js';
import type { DataFile } from './reading.js';
import { decodeText } from './text.js';

/** A format that holds records. `'json'` covers GeoJSON and TopoJSON. */
export type DataFormat = 'json' | 'csv' | 'gpx' | 'kml' | 'shapefile' | 'flatgeobuf';
/** A format that holds other files. */
export type ArchiveFormat = 'zip' | 'gzip';

/** Binary formats by the bytes that they start with, written one character to a byte. */
const FORMAT_BY_SIGNATURE = new Map<string, DataFormat | ArchiveFormat>([
  ['PK\x03\x04', 'zip'],
  ['PK\x05\x06', 'zip'], // with no files in it
  ['\x1f\x8b', 'gzip'],
  ['fgb\x03', 'flatgeobuf'],
  ['\0\0\x27\x0a', 'shapefile'],
]);

const PICTURE = 'a picture, not map data';
/** Formats that are not read but are often tried, with what to tell the user that the file is. */
const REFUSAL_BY_SIGNATURE = new Map([
  ['SQLite format', 'a GeoPackage or another SQLite database; export it as FlatGeobuf or GeoJSON'],
  ['\xd0\xcf\x11\xe0', 'a spreadsheet or a document; save it as CSV'],
  ['PMTiles', 'an archive of tiles; give it a name that ends in .pmtiles, or use loadStyle'],
  ['PAR1', 'Parquet; export it as FlatGeobuf or GeoJSON'],
  ['\x89PNG', PICTURE],
  ['\xff\xd8\xff', PICTURE], // JPEG
  ['II*\0', PICTURE], // little-endian TIFF
  ['MM\0*', PICTURE], // big-endian TIFF
  ['%PDF', PICTURE],
]);

/** Enough bytes to hold any signature. */
const SIGNATURE_BYTES = 16;
/** A text file's format is judged by this much of its start. */
const HEAD_BYTES = 1 << 16;
/** This many characters are searched for signs that the file is not text. */
const BINARY_CHECK_LENGTH = 1024;

/** "<?xml", "<!DOCTYPE" or "<kml". */
const XML_START = /^<[?!A-Za-z]/;
/** A comment or an entity's declaration, even if cut off. Either may hold what looks like a tag. */
const XML_COMMENT_OR_ENTITY = /<!--[^]*?(-->|$)|<!ENTITY[^>]*(>|$)/g;
/** The start of a tag. It captures the name without its prefix: "Document" in "<k:Document>". */
const XML_TAG_NAME = /<(?:\w+:)?([A-Za-z][\w.-]*)/;
/** KML is often saved without its outer elements. */
const KML_ROOTS = ['kml', 'Document', 'Folder', 'Placemark'];

/** A record separator, an object, or an array that is empty or starts with an object or array. */
// eslint-disable-next-line no-control-regex -- a GeoJSON text sequence starts with this character
const JSON_START = /^(\x1e|\{|\[\s*([[{\]]|$))/;
// eslint-disable-next-line no-control-regex -- no text has these characters
const BINARY_CHARACTER = /[\x01-\x08]/;
/** The end of a name such as "a.geojson" or "a.jsonl". */
const JSON_FILE_NAME = /json[a-z]*$/i;
const DELIMITER_IN_FIRST_LINE = /^[^\n]*[,;\t|]/;

/**
 * Tells a file's format from its content. Its name counts only where the content leaves a doubt.
 * For a file that cannot be read, it throws an error that says what the file seems to be.
 */
export function detectFormat({ name, bytes }: DataFile): DataFormat | ArchiveFormat {
  const binaryFormat = findBySignature(FORMAT_BY_SIGNATURE, bytes);
  if (binaryFormat) return binaryFormat;

  const refusal = findBySignature(REFUSAL_BY_SIGNATURE, bytes);
  if (refusal) throw new TypeError(`it is ${refusal}`);

  if (/\.(dbf|prj|cpg)$/i.test(name)) {
    throw new TypeError('it is only part of a Shapefile; give the .shp too');
  }
  return detectTextFormat(name, bytes);
}

function findBySignature<T>(table: ReadonlyMap<string, T>, bytes: Uint8Array): T | undefined {
  const fileStart = toBinaryString(bytes.subarray(0, SIGNATURE_BYTES));
  for (const [signature, value] of table) {
    if (fileStart.startsWith(signature)) return value;
  }
  return undefined;
}

function detectTextFormat(fileName: string, bytes: Uint8Array): DataFormat {
  const head = decodeText(bytes.subarray(0, HEAD_BYTES)).trimStart();
  if (head === '' && bytes.length <= HEAD_BYTES) throw new RangeError('there is nothing in it');

  if (XML_START.test(head)) return detectXmlFormat(fileName, head);
  if (JSON_START.test(head)) return 'json';
  if (BINARY_CHARACTER.test(head.slice(0, BINARY_CHECK_LENGTH))) {
    throw new TypeError(
      'it is damaged, or is not GeoJSON, TopoJSON, GPX, KML, KMZ, a Shapefile, FlatGeobuf or CSV',
    );
  }

  // A file that is named as JSON and is plainly no table gets the JSON reader's error.
  const isDamagedJSON = JSON_FILE_NAME.test(fileName) && !DELIMITER_IN_FIRST_LINE.test(head);
  return isDamagedJSON ? 'json' : 'csv';
}

function detectXmlFormat(fileName: string, head: string): 'gpx' | 'kml' {
  const firstTag = XML_TAG_NAME.exec(head.replace(XML_COMMENT_OR_ENTITY, ''))?.[1];
  const extension = /\.(gpx|kml)$/i.exec(fileName)?.[1].toLowerCase();
  const root = firstTag ?? extension;

  if (root === undefined) throw new TypeError('it is XML, but not GPX or KML');
  if (root === 'gpx') return 'gpx';
  if (KML_ROOTS.includes(root)) return 'kml';
  if (root.toLowerCase() === 'html') {
    throw new TypeError('it is a web page, not data; was the download refused?');
  }
  throw new TypeError(`it is XML, but not GPX or KML: its root is <${root.slice(0, 40)}>`);
}
