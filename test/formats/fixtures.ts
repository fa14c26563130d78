// Two points, named "é" and "b", written in every format that is read.

import { gzipSync } from 'node:zlib';
import { dbf, flatgeobuf, gpx, kml, shp, zip } from '../support/data-files.js';

export function pointFeature(coordinates, properties = {}) {
  return { type: 'Feature', properties, geometry: { type: 'Point', coordinates } };
}

/** The text of a FeatureCollection. Its first feature is on line 2, and each has its own line. */
export function collectionText(featureTexts, laterMembers = '') {
  return `{"type":"FeatureCollection","features":[\n${featureTexts.join(',\n')}\n]${laterMembers}}`;
}

export function placemark(name, geometry, details = '') {
  return `<Placemark><name>${name}</name>${details}${geometry}</Placemark>`;
}

export function kmlPoint(coordinates) {
  return `<Point><coordinates>${coordinates}</coordinates></Point>`;
}

export const POSITIONS = [
  [1, 2],
  [3, 4],
];

const FEATURES = [pointFeature([1, 2], { name: 'é' }), pointFeature([3, 4], { name: 'b' })];
export const FIRST_FEATURE_TEXT = JSON.stringify(FEATURES[0]);
export const SECOND_FEATURE_TEXT = JSON.stringify(FEATURES[1]);
const INDENTED_FEATURE_TEXTS = FEATURES.map((feature) => JSON.stringify(feature, null, 1));

export const GEOJSON = collectionText([FIRST_FEATURE_TEXT, SECOND_FEATURE_TEXT]);
export const CSV = 'name,wkt\né,POINT (1 2)\nb,POINT (3 4)';
export const GPX = gpx(
  '<wpt lat="2" lon="1"><name>é</name></wpt>' + `<wpt lon='3,0' lat=" 4"><name>b</name></wpt>`,
);
export const KML = kml(placemark('é', kmlPoint('1,2')) + placemark('b', kmlPoint('3,4')));
export const KMZ = zip({ 'doc.kml': KML });
export const SHAPEFILE = { 'a.shp': shp(POSITIONS), 'a.dbf': dbf([['é'], ['b']]) };

const SLOPPY_GEOJSON = collectionText([
  FIRST_FEATURE_TEXT.replace('"é"', '"é","n":NaN,'),
  SECOND_FEATURE_TEXT.replace('[3,4]', '["3","4.0"]').replace('Point', 'point'),
]);

const DATABASE_ROWS = FEATURES.map(({ geometry, properties }) => ({ ...properties, geometry }));

const TOPOLOGY = {
  type: 'Topology',
  arcs: [],
  objects: {
    all: {
      type: 'GeometryCollection',
      geometries: FEATURES.map(({ geometry, properties }) => ({ ...geometry, properties })),
    },
  },
};

const KML_WITH_PREFIX = KML.replace(/<(\/?)(?=\w)/g, '<$1k:');
const KML_DECLARING_LATIN_1 = KML_WITH_PREFIX.replace('?>', ' encoding="ISO-8859-1"?>');

/** The content of each file, under a description of its format. */
export const FILES_BY_FORMAT = {
  GeoJSON: GEOJSON,
  'GeoJSON in UTF-16': Buffer.from(`\ufeff${GEOJSON}`, 'utf16le'),
  'GeoJSON in Latin-1': Buffer.from(GEOJSON, 'latin1'),
  'GeoJSON with NaN, a trailing comma, strings and lower case': SLOPPY_GEOJSON,
  'a list of features': JSON.stringify(FEATURES),
  'rows of a database': JSON.stringify(DATABASE_ROWS),
  'lines of GeoJSON': `\ufeff${FIRST_FEATURE_TEXT}\r\n\r\n${SECOND_FEATURE_TEXT}\r\n`,
  'a GeoJSON text sequence': INDENTED_FEATURE_TEXTS.map((text) => `\x1e${text}\n`).join(''),
  "jq's output": INDENTED_FEATURE_TEXTS.join('\n'),
  gzip: gzipSync(GEOJSON),
  TopoJSON: JSON.stringify(TOPOLOGY),
  GPX,
  KML,
  'KML with a prefix, in Latin-1': Buffer.from(KML_DECLARING_LATIN_1, 'latin1'),
  KMZ,
  'a Shapefile zipped on a Mac': zip({
    '__MACOSX/x/._a.shp': 'junk',
    'x/.DS_Store': 'junk',
    'x/A.SHP': SHAPEFILE['a.shp'],
    'x/a.Dbf': SHAPEFILE['a.dbf'],
    'x/notes.txt': 'a,b',
  }),
  FlatGeobuf: flatgeobuf(FEATURES),
  CSV,
};
