// How the time and memory of `burin render` grow with the size of a file.
import { closeSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { scatterPositions } from './data.js';
import { makeTempFolder } from './paths.js';
import { measureCli } from './process-usage.js';
import { check, printTable } from './report.js';
import { median } from './timing.js';

const PASSES = 3;
/** A file with ten times the records may take this many times the time, and the memory. */
const MAX_GROWTH = 12;
const MAX_MEGABYTES = 1500;

/** A file is written in pieces of about this many characters. */
const CHUNK_LENGTH = 1e6;

const FEATURE_COLLECTION = {
  header: '{"type":"FeatureCollection","features":[\n',
  separator: ',\n',
  footer: '\n]}',
};

/** `recordCount` is for the larger of the two files that are made of each kind. */
const FILE_KINDS = [
  {
    name: 'points.geojson',
    recordCount: 1_150_000,
    ...FEATURE_COLLECTION,
    formatRecord: (position, i) => formatFeature({ type: 'Point', coordinates: position }, i),
  },
  {
    name: 'polygons.geojson',
    recordCount: 200_000,
    ...FEATURE_COLLECTION,
    formatRecord: (position, i) => formatFeature(polygonAround(position), i),
  },
  {
    name: 'points.csv',
    recordCount: 1_000_000,
    header: 'name,kind,value,lon,lat\n',
    separator: '\n',
    footer: '',
    formatRecord: ([lon, lat], i) => `Place ${i},kind ${i % 7},${i % 1000},${lon},${lat}`,
  },
  {
    name: 'points.kml',
    recordCount: 200_000,
    header: '<kml><Document>',
    separator: '\n',
    footer: '</Document></kml>',
    formatRecord: formatPlacemark,
  },
  {
    name: 'track.gpx',
    recordCount: 1_000_000,
    header: '<gpx><trk><trkseg>',
    separator: '\n',
    footer: '</trkseg></trk></gpx>',
    formatRecord: (_position, i) => formatTrackPoint(i),
  },
];

function formatFeature(geometry, index) {
  const properties = { name: `Place ${index}`, kind: `kind ${index % 7}`, value: index % 1000 };
  return JSON.stringify({ type: 'Feature', id: index, properties, geometry });
}

/** A small circle of 40 sides, with coordinates to six decimal places. */
function polygonAround([lon, lat]) {
  const radiusDegrees = 0.05;
  const round = (degrees) => Number(degrees.toFixed(6));
  const ring = Array.from({ length: 41 }, (_, i) => {
    const angle = (i * Math.PI) / 20;
    const vertex = [lon + radiusDegrees * Math.cos(angle), lat + radiusDegrees * Math.sin(angle)];
    return vertex.map(round);
  });
  return { type: 'Polygon', coordinates: [ring] };
}

function formatPlacemark([lon, lat], index) {
  const point = `<Point><coordinates>${lon},${lat}</coordinates></Point>`;
  return `<Placemark><name>Place ${index}</name>${point}</Placemark>`;
}

/** A point of a track that winds eastwards. */
function formatTrackPoint(index) {
  const lat = 40 + Math.sin(index / 1e4);
  const lon = index / 1e5;
  return `<trkpt lat="${lat}" lon="${lon}"><ele>100</ele></trkpt>`;
}

function writeDataFile(path, { header, separator, footer, formatRecord }, recordCount) {
  const file = openSync(path, 'w');
  let chunk = header;
  let index = 0;
  for (const position of scatterPositions(recordCount)) {
    if (index > 0) chunk += separator;
    chunk += formatRecord(position, index);
    index++;

    if (chunk.length > CHUNK_LENGTH) {
      writeSync(file, chunk);
      chunk = '';
    }
  }
  writeSync(file, chunk + footer);
  closeSync(file);
}

/** Writes a file of some kind, and measures what it takes to draw it. */
function measureFile(folder, kind, recordCount) {
  const path = join(folder, kind.name);
  writeDataFile(path, kind, recordCount);

  const args = ['render', path, '--strict', '-o', `${path}.png`];
  const usages = Array.from({ length: PASSES }, () => measureCli(args));
  return {
    fileMegabytes: statSync(path).size / 1e6,
    cpuSeconds: median(usages.map((usage) => usage.cpuSeconds)),
    peakMegabytes: median(usages.map((usage) => usage.peakMegabytes)),
  };
}

/** Compares a file with one of a tenth of its records, and gives a row of the table. */
function measureGrowth(folder, kind) {
  const small = measureFile(folder, kind, kind.recordCount / 10);
  const large = measureFile(folder, kind, kind.recordCount);

  const timeGrowth = large.cpuSeconds / small.cpuSeconds;
  const memoryGrowth = large.peakMegabytes / small.peakMegabytes;
  check(
    Math.max(timeGrowth, memoryGrowth) <= MAX_GROWTH && large.peakMegabytes < MAX_MEGABYTES,
    `${kind.name} grows too fast, or takes too much memory`,
  );

  return {
    File: kind.name,
    'Size MB': large.fileMegabytes.toFixed(0),
    'CPU s': large.cpuSeconds.toFixed(1),
    'Peak MB': large.peakMegabytes.toFixed(0),
    'Time, to a tenth of the file': `${timeGrowth.toFixed(1)}×`,
    'Memory, to a tenth': `${memoryGrowth.toFixed(1)}×`,
  };
}

/** Prints a row for each kind of file. */
export function run() {
  const folder = makeTempFolder();
  const rows = FILE_KINDS.map((kind) => measureGrowth(folder, kind));
  rmSync(folder, { recursive: true });
  printTable(rows);
}
