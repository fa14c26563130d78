import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { collection, DATA, runBurin } from './run-burin.js';

describe('a feature with null geometry', () => {
  const nullFeature = { type: 'Feature', properties: {}, geometry: null };
  const files = { 'data.geojson': collection(nullFeature, ...DATA.features), 'map.png': 'old' };

  test('is a warning', () => {
    const run = runBurin('render data.geojson -o map.png', { files });

    expect(run.status).toBe(0);
    expect(run.stderr).toBe(
      'burin: warning: data.geojson: skipped feature 1: its geometry is null\n',
    );
  });

  test('is a failure with --strict, which leaves the old image as it was', () => {
    const run = runBurin('render data.geojson -o map.png --strict', { files });

    expect(run.status).toBe(1);
    expect(run.readText('map.png')).toBe('old');
  });
});

const BAD_FILES = {
  'broken.json': '{"type":"Point","coordinates":NaN}',
  'empty.json': collection(),
  'plugin.js': 'export default 3',
};

/** A command that fails says why in one line, and writes no file. */
function expectFailure(args, status, message) {
  const run = runBurin(`render ${args}`, { files: BAD_FILES });

  expect(run.status).toBe(status);
  expect(run.stderr).toMatch(message);
  expect(run.stderr.trimEnd().split('\n')).toHaveLength(1);
  expect(readdirSync(run.folder).sort()).toEqual(
    ['data.geojson', ...Object.keys(BAD_FILES)].sort(),
  );
}

test.each([
  ['broken.json -o map.png', /broken\.json: line 1, column 31: .*NaN/],
  ['empty.json -o map.png', /empty\.json: there is nothing to draw/],
  ['absent.json -o map.png', /cannot read absent\.json/],
  ['data.geojson -o absent/map.png', /cannot write absent\/map\.png/],
  ['data.geojson -o map.png --plugin plugin.js', /must export a registry/],
  [
    'data.geojson -o map.png --color-by height',
    /data\.geojson: no feature has the property "height"/,
  ],
])('burin render %s fails with status 1', (args, message) => {
  expectFailure(args, 1, message);
});

test.each([
  ['data.geojson -o map.png --fill blurple', /blurple.*unknown colour/],
  ['data.geojson -o map.png --zoom NaN', /--zoom.*must be a number/],
  ['data.geojson -o map.png --center 41,-120', /latitude -120/],
  ['data.geojson -o map.png --size 20000x10', /limit of 16384/],
  ['data.geojson -o map.png --strok red', /unknown option '--strok'.*--stroke/],
  ['data.geojson -o map.bmp', /cannot tell the format/],
  ['data.geojson -o map.png --color-by a --palette rainbows', /unknown palette/],
  ['data.geojson -o map.png --breaks equal', /need --color-by/],
  ['data.geojson -o map.png --source-crs EPSG:1', /EPSG:1 is not known/],
  ['data.geojson -o map.png --paper B9', /A0 to A5/],
  ['data.geojson -o map.png --projection flat', /unknown projection/],
  ['data.geojson -o map.svg --world-file', /needs a PNG/],
  ['-o map.png', /nothing to draw/],
])('burin render %s is wrong usage, with status 2', (args, message) => {
  expectFailure(args, 2, message);
});
