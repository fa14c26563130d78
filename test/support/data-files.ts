// Writers of small data files, from the formats' specifications.

import { strToU8, zipSync } from 'fflate';
import { serialize } from 'flatgeobuf/lib/mjs/geojson.js';

/** The .prj that Esri's programs write for EPSG:27700. */
export const BRITISH_GRID =
  'PROJCS["British_National_Grid",' +
  'GEOGCS["GCS_OSGB_1936",' +
  'DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],' +
  'PRIMEM["Greenwich",0.0],' +
  'UNIT["Degree",0.0174532925199433]],' +
  'PROJECTION["Transverse_Mercator"],' +
  'PARAMETER["False_Easting",400000.0],' +
  'PARAMETER["False_Northing",-100000.0],' +
  'PARAMETER["Central_Meridian",-2.0],' +
  'PARAMETER["Scale_Factor",0.9996012717],' +
  'PARAMETER["Latitude_Of_Origin",49.0],' +
  'UNIT["Meter",1.0]]';

/** A zip of files, each given as text or bytes under its name. */
export function zip(files) {
  const bytesByName = {};
  for (const [name, content] of Object.entries(files)) {
    bytesByName[name] = typeof content === 'string' ? strToU8(content) : content;
  }
  return zipSync(bytesByName);
}

/** A FlatGeobuf file of GeoJSON features, whose header names the system `epsgCode`. */
export function flatgeobuf(features, epsgCode) {
  return serialize({ type: 'FeatureCollection', features }, epsgCode);
}

/** A KML file whose content starts on line 3. */
export function kml(content) {
  return [
    '<?xml version="1.0"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>',
    content,
    '</Document></kml>',
  ].join('\n');
}

/** A GPX file whose content starts on line 3. */
export function gpx(content) {
  return ['<?xml version="1.0"?>', '<gpx version="1.1">', content, '</gpx>'].join('\n');
}

const SHP_FILE_CODE = 9994;
const SHP_VERSION = 1000;
const SHP_HEADER_BYTES = 100;
/** The header ends with the ranges of x, y, z and m, which are left at zero. */
const SHP_RANGES_BYTES = 64;
/** A Shapefile gives lengths in 16-bit words. */
const WORD_BYTES = 2;
const SHAPE_TYPES = { null: 0, point: 1, polygon: 5, pointZ: 11 };

/** The main file of a Shapefile. Each shape is null, a position, or a list of rings. */
export function shp(shapes) {
  const records = Buffer.concat(shapes.map((shape, index) => shapeRecord(shape, index + 1)));
  const fileWords = (SHP_HEADER_BYTES + records.length) / WORD_BYTES;

  return Buffer.concat([
    bigEndianInts(SHP_FILE_CODE, 0, 0, 0, 0, 0, fileWords),
    littleEndianInts(SHP_VERSION, SHAPE_TYPES.point),
    Buffer.alloc(SHP_RANGES_BYTES),
    records,
  ]);
}

function shapeRecord(shape, recordNumber) {
  const content = shapeContent(shape);
  const header = bigEndianInts(recordNumber, content.length / WORD_BYTES);
  return Buffer.concat([header, content]);
}

function shapeContent(shape) {
  if (!shape) return littleEndianInts(SHAPE_TYPES.null);
  if (Array.isArray(shape[0])) return polygonContent(shape);

  const type = shape.length > 2 ? SHAPE_TYPES.pointZ : SHAPE_TYPES.point;
  return Buffer.concat([littleEndianInts(type), doubles(...shape)]);
}

function polygonContent(rings) {
  const positions = rings.flat();
  const ringStarts = rings.map((_ring, index) => rings.slice(0, index).flat().length);
  const emptyBounds = doubles(0, 0, 0, 0);

  return Buffer.concat([
    littleEndianInts(SHAPE_TYPES.polygon),
    emptyBounds,
    littleEndianInts(rings.length, positions.length, ...ringStarts),
    doubles(...positions.flat()),
  ]);
}

const DBF_VERSION = 3;
const DBF_HEADER_BYTES = 32;
const DBF_DESCRIPTOR_BYTES = 32;
const DBF_FIELD_BYTES = 16;
const END_OF_DESCRIPTORS = 0x0d;

/**
 * A dBASE table with a text column NAME and a number column POP. Each row is `[name, pop]`. A name
 * is written one byte to a character, and the name "*" marks a deleted row.
 */
export function dbf(rows, languageDriver = 0) {
  const descriptors = Buffer.concat([
    fieldDescriptor('NAME', 'C'),
    fieldDescriptor('POP', 'N'),
    Buffer.of(END_OF_DESCRIPTORS),
  ]);
  const rowsStart = DBF_HEADER_BYTES + descriptors.length;
  // A row has a deletion flag and then its two fields.
  const rowBytes = 1 + 2 * DBF_FIELD_BYTES;

  const header = Buffer.alloc(DBF_HEADER_BYTES);
  header.writeUInt8(DBF_VERSION, 0);
  header.writeUInt32LE(rows.length, 4);
  header.writeUInt16LE(rowsStart, 8);
  header.writeUInt16LE(rowBytes, 10);
  header.writeUInt8(languageDriver, 29);

  return Buffer.concat([header, descriptors, ...rows.map(dbfRow)]);
}

function fieldDescriptor(name, type) {
  const descriptor = Buffer.alloc(DBF_DESCRIPTOR_BYTES);
  descriptor.write(name, 0);
  descriptor.write(type, 11);
  descriptor.writeUInt8(DBF_FIELD_BYTES, 16);
  return descriptor;
}

function dbfRow([name, pop = '']) {
  const deletionFlag = name === '*' ? '*' : ' ';
  const fields = name.padEnd(DBF_FIELD_BYTES) + String(pop).padStart(DBF_FIELD_BYTES);
  return Buffer.from(deletionFlag + fields, 'latin1');
}

function littleEndianInts(...values) {
  return Buffer.from(Int32Array.from(values).buffer);
}

function bigEndianInts(...values) {
  return littleEndianInts(...values).swap32();
}

function doubles(...values) {
  return Buffer.from(Float64Array.from(values).buffer);
}
