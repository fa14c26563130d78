import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { dbf, shp } from '../support/data-files.js';
import { box, measurable, mercator } from '../support/draw.js';
import { folderWith } from '../support/folder.js';

const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: type && { type, coordinates },
});
const collection = (...features) => ({ type: 'FeatureCollection', features });
const DATA = collection(feature('Polygon', [box(-20, -20, 0, 20)]), feature('Point', [20, 0]));

function burin(line, files = {}, input) {
  const cwd = folderWith({ 'data.geojson': DATA, ...files });
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [resolve('dist/cli.js'), ...line.split(' ')],
    { cwd, input },
  );
  return {
    status,
    stdout,
    stderr: stderr.toString(),
    cwd,
    image: (bytes = readFileSync(join(cwd, 'map.png'))) => measurable(PNG.sync.read(bytes)),
  };
}

test('with no flags, it fits the data on white and says where the image is', () => {
  const { status, stdout, stderr, image } = burin('render data.geojson -o map.png');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout.toString()).toMatch(/map\.png \(1200×800\)/);
  const { at } = image();
  expect([at(400, 30), at(400, 50)]).toEqual([
    [255, 255, 255, 255],
    [0xa9, 0xcb, 0xe3, 255],
  ]);
});

test('flags set the size, the view and the colours', () => {
  const { at, width } = burin(
    'render data.geojson -o map.png --size 100x80 --pixel-ratio 2 --center -0,0 --zoom 0 --fill red --stroke 00f --stroke-width 2 --radius 6 --background transparent',
  ).image();
  expect([width, at(70, 80), at(100, 80), at(157, 80), at(170, 80), at(2, 2)]).toEqual([
    200,
    [255, 0, 0, 255],
    [0, 0, 255, 255],
    [255, 0, 0, 255],
    [0, 0, 255, 255],
    [0, 0, 0, 0],
  ]);
});

test('it reads standard input and writes standard output', () => {
  const { stdout, image } = burin(
    'render - -o - --size 40x30 --bbox -15,-5,-5,5 --fill lime',
    {},
    JSON.stringify(DATA),
  );
  expect(image(stdout).at(20, 15)).toEqual([0, 255, 0, 255]);
});

test('the world basemap has land in the Sahara and sea in the Atlantic', () => {
  const view = { center: [0, 0], zoom: 0, width: 300, height: 200 };
  const { at } = burin(
    'render --basemap world -o map.png --size 300x200 --center 0,0 --zoom 0',
  ).image();
  expect([at(...mercator([3, 27], view)), at(...mercator([-40, 30], view))]).toEqual([
    [0xf6, 0xf3, 0xea, 255],
    [0xd3, 0xe4, 0xee, 255],
  ]);
});

test('a TypeScript plugin works from any folder', () => {
  const files = {
    'wind.ts': readFileSync('examples/wind/wind.ts'),
    'wind.json': { ...feature('Point', [0, 0], { speed: 20, heading: 90 }), featureClass: 'wind' },
  };
  const { at } = burin(
    'render wind.json --plugin wind.ts --stroke red --strict --size 101x101 -o map.png',
    files,
  ).image();
  expect([at(30, 50), at(50, 30)]).toEqual([
    [255, 0, 0, 255],
    [255, 255, 255, 255],
  ]);
});

test('null geometry is a warning, and with --strict a failure that leaves the old image whole', () => {
  const files = { 'data.geojson': collection(feature(null), ...DATA.features), 'map.png': 'old' };
  expect(burin('render data.geojson -o map.png', files)).toMatchObject({
    status: 0,
    stderr: 'burin: warning: data.geojson: skipped feature 1: its geometry is null\n',
  });
  const { status, cwd } = burin('render data.geojson -o map.png --strict', files);
  expect([status, readFileSync(join(cwd, 'map.png'), 'utf8')]).toEqual([1, 'old']);
});

test.each([
  ['render broken.json -o map.png', 1, /broken\.json: line 1, column 31: .*NaN/],
  ['render empty.json -o map.png', 1, /empty\.json: there is nothing to draw/],
  ['render absent.json -o map.png', 1, /cannot read absent\.json/],
  ['render data.geojson -o absent/map.png', 1, /cannot write absent\/map\.png/],
  ['render data.geojson -o map.png --plugin plugin.js', 1, /must export a registry/],
  ['render data.geojson -o map.png --fill blurple', 2, /blurple.*unknown colour/],
  ['render data.geojson -o map.png --zoom NaN', 2, /--zoom.*must be a number/],
  ['render data.geojson -o map.png --center 41,-120', 2, /latitude -120/],
  ['render data.geojson -o map.png --size 20000x10', 2, /limit of 16384/],
  ['render data.geojson -o map.png --strok red', 2, /unknown option '--strok'.*--stroke/],
  ['render data.geojson -o map.bmp', 2, /cannot tell the format/],
  [
    'render data.geojson -o map.png --color-by height',
    1,
    /data\.geojson: no feature has the property "height"/,
  ],
  ['render data.geojson -o map.png --color-by a --palette rainbows', 2, /unknown palette/],
  ['render data.geojson -o map.png --breaks equal', 2, /need --color-by/],
  ['render data.geojson -o map.png --source-crs EPSG:1', 2, /EPSG:1 is not known/],
  ['render data.geojson -o map.png --paper B9', 2, /A0 to A5/],
  ['render data.geojson -o map.png --projection flat', 2, /unknown projection/],
  ['render data.geojson -o map.svg --world-file', 2, /needs a PNG/],
  ['render -o map.png', 2, /nothing to draw/],
])('burin %s exits with %d and one line', (line, expected, message) => {
  const files = {
    'broken.json': '{"type":"Point","coordinates":NaN}',
    'empty.json': collection(),
    'plugin.js': 'export default 3',
  };
  const { status, stderr, cwd } = burin(line, files);
  expect(stderr).toMatch(message);
  expect([status, stderr.trimEnd().split('\n').length, readdirSync(cwd).length]).toEqual([
    expected,
    1,
    4,
  ]);
});

test('--help has examples', () => {
  const { status, stdout } = burin('render --help');
  expect([status, stdout.toString()]).toEqual([
    0,
    expect.stringMatching(/Examples:\n {2}burin render/),
  ]);
});

test('a loose Shapefile is coloured by its attributes, however its parts are named on the line', () => {
  const files = {
    'a.shp': shp([[box(-20, -20, 0, 20)], [box(0, -20, 20, 20)]]),
    'a.dbf': dbf([
      ['west', 1],
      ['east', 9],
    ]),
    'a.shx': '',
  };
  const { stderr, image } = burin(
    'render a.dbf a.shp a.shx --color-by pop --palette red,00f --breaks 5 --no-legend --size 100x100 -o map.png',
    files,
  );
  expect([stderr, image().at(25, 50), image().at(75, 50)]).toEqual([
    '',
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
});

test('paper, scale and a world file', () => {
  const { stderr, cwd, image } = burin(
    'render data.geojson -o map.png --paper A5 --landscape --dpi 50 --projection EPSG:32631 --center 3,0 --map-scale 1:50,000 --world-file',
  );
  const [side, , , , west] = readFileSync(join(cwd, 'map.pgw'), 'utf8').split('\n').map(Number);
  expect([stderr, image().width, image().height, side, west]).toEqual([
    '',
    413,
    291,
    expect.closeTo(25.4 * 0.9996),
    expect.closeTo(500_000 - 206.2 * side, -1),
  ]);
  expect(
    ['map.prj', 'map.png.aux.xml'].map((name) => readFileSync(join(cwd, name), 'utf8')),
  ).toEqual([expect.stringContaining('+zone=31'), expect.stringContaining('EPSG:32631')]);
});
