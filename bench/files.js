// How the time and memory of `burin render` grow with the size of a file.
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { usageOf } from './command.js';
import { scatter } from './data.js';
import { check, median, printTable } from './measure.js';

const MAX_GROWTH = 12;
const MAX_MEGABYTES = 1500;

const feature = (geometry, i) =>
  JSON.stringify({
    type: 'Feature',
    id: i,
    properties: { name: `Place ${i}`, kind: `kind ${i % 7}`, value: i % 1000 },
    geometry,
  });
const ring = ([x, y]) =>
  Array.from({ length: 41 }, (_, i) =>
    [x + 0.05 * Math.cos((i * Math.PI) / 20), y + 0.05 * Math.sin((i * Math.PI) / 20)].map(
      (value) => Number(value.toFixed(6)),
    ),
  );
const collection = ['{"type":"FeatureCollection","features":[\n', ',\n', '\n]}'];

/** The number of records in the larger file, its start, separator and end, and a record. */
const FILES = {
  'points.geojson': [
    1_150_000,
    collection,
    (coordinates, i) => feature({ type: 'Point', coordinates }, i),
  ],
  'polygons.geojson': [
    200_000,
    collection,
    (position, i) => feature({ type: 'Polygon', coordinates: [ring(position)] }, i),
  ],
  'points.csv': [
    1_000_000,
    ['name,kind,value,lon,lat\n', '\n', ''],
    (position, i) => `Place ${i},kind ${i % 7},${i % 1000},${position}`,
  ],
  'points.kml': [
    200_000,
    ['<kml><Document>', '\n', '</Document></kml>'],
    (position, i) =>
      `<Placemark><name>Place ${i}</name><Point><coordinates>${position}</coordinates></Point></Placemark>`,
  ],
  'track.gpx': [
    1_000_000,
    ['<gpx><trk><trkseg>', '\n', '</trkseg></trk></gpx>'],
    (_, i) => `<trkpt lat="${40 + Math.sin(i / 1e4)}" lon="${i / 1e5}"><ele>100</ele></trkpt>`,
  ],
};

function measure(path, count, [start, separator, end], record) {
  const file = openSync(path, 'w');
  let [text, i] = [start, 0];
  for (const position of scatter(count)) {
    text += (i > 0 ? separator : '') + record(position, i++);
    if (text.length > 1e6) text = writeSync(file, text) && '';
  }
  writeSync(file, text + end);
  closeSync(file);
  const runs = Array.from({ length: 3 }, () =>
    usageOf('render', path, '--strict', '-o', `${path}.png`),
  );
  return {
    size: statSync(path).size / 1e6,
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: median(runs.map(({ megabytes }) => megabytes)),
  };
}

export function run() {
  const folder = mkdtempSync(join(tmpdir(), 'burin-bench-'));
  const rows = Object.entries(FILES).map(([name, [count, ...parts]]) => {
    const [small, large] = [count / 10, count].map((records) =>
      measure(join(folder, name), records, ...parts),
    );
    const [time, memory] = [large.seconds / small.seconds, large.megabytes / small.megabytes];
    check(
      Math.max(time, memory) <= MAX_GROWTH && large.megabytes < MAX_MEGABYTES,
      `${name} grows too fast, or takes too much memory`,
    );
    return {
      File: name,
      'Size MB': large.size.toFixed(0),
      'CPU s': large.seconds.toFixed(1),
      'Peak MB': large.megabytes.toFixed(0),
      'Time, to a tenth of the file': `${time.toFixed(1)}×`,
      'Memory, to a tenth': `${memory.toFixed(1)}×`,
    };
  });
  rmSync(folder, { recursive: true });
  printTable(rows);
}
