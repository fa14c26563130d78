import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dbf, shp } from '../support/data-files.js';
import { box, mercator } from '../support/draw.js';
import { DATA, decodePng, feature, runBurin } from './run-burin.js';

const RED = [255, 0, 0, 255];
const LIME = [0, 255, 0, 255];
const BLUE = [0, 0, 255, 255];
const WHITE = [255, 255, 255, 255];
const TRANSPARENT = [0, 0, 0, 0];

test('with no flags, it fits the data on white', () => {
  const defaultFill = [0xa9, 0xcb, 0xe3, 255];

  const image = runBurin('render data.geojson -o map.png').readImage('map.png');

  expect(image.at(400, 30)).toEqual(WHITE);
  expect(image.at(400, 50)).toEqual(defaultFill);
});

test('it says where the image is, and how large', () => {
  const run = runBurin('render data.geojson -o map.png');

  expect(run.status).toBe(0);
  expect(run.stderr).toBe('');
  expect(run.stdout).toMatch(/map\.png \(1200×800\)/);
});

test('flags set the size, the view and the colours', () => {
  const size = '--size 100x80 --pixel-ratio 2';
  const view = '--center -0,0 --zoom 0';
  const look = '--fill red --stroke 00f --stroke-width 2 --radius 6 --background transparent';

  const run = runBurin(`render data.geojson -o map.png ${size} ${view} ${look}`);

  const image = run.readImage('map.png');
  expect(image.width).toBe(200);
  expect(image.at(70, 80), 'inside the rectangle').toEqual(RED);
  expect(image.at(100, 80), "on the rectangle's edge").toEqual(BLUE);
  expect(image.at(157, 80), 'inside the dot').toEqual(RED);
  expect(image.at(170, 80), "on the dot's edge").toEqual(BLUE);
  expect(image.at(2, 2)).toEqual(TRANSPARENT);
});

test('it reads standard input and writes standard output', () => {
  const run = runBurin('render - -o - --size 40x30 --bbox -15,-5,-5,5 --fill lime', {
    stdin: JSON.stringify(DATA),
  });

  expect(decodePng(run.stdoutBytes).at(20, 15)).toEqual(LIME);
});

test('the world basemap has land in the Sahara and sea in the Atlantic', () => {
  const view = { center: [0, 0], zoom: 0, width: 300, height: 200 };
  const sahara = mercator([3, 27], view);
  const atlantic = mercator([-40, 30], view);

  const run = runBurin('render --basemap world -o map.png --size 300x200 --center 0,0 --zoom 0');

  const image = run.readImage('map.png');
  expect(image.at(...sahara)).toEqual([0xf6, 0xf3, 0xea, 255]);
  expect(image.at(...atlantic)).toEqual([0xd3, 0xe4, 0xee, 255]);
});

test('a TypeScript plugin works from any folder', () => {
  const files = {
    'wind.ts': readFileSync('examples/wind/wind.ts'),
    'wind.json': { ...feature('Point', [0, 0], { speed: 20, heading: 90 }), featureClass: 'wind' },
  };
  const line = 'render wind.json --plugin wind.ts --stroke red --strict --size 101x101 -o map.png';

  const image = runBurin(line, { files }).readImage('map.png');

  expect(image.at(30, 50)).toEqual(RED);
  expect(image.at(50, 30)).toEqual(WHITE);
});

test('a Shapefile is coloured by its attributes, in whatever order its parts are named', () => {
  const files = {
    'a.shp': shp([[box(-20, -20, 0, 20)], [box(0, -20, 20, 20)]]),
    'a.dbf': dbf([
      ['west', 1],
      ['east', 9],
    ]),
    'a.shx': '',
  };
  const theme = '--color-by pop --palette red,00f --breaks 5 --no-legend';

  const run = runBurin(`render a.dbf a.shp a.shx ${theme} --size 100x100 -o map.png`, { files });

  const image = run.readImage('map.png');
  expect(run.stderr).toBe('');
  expect(image.at(25, 50)).toEqual(RED);
  expect(image.at(75, 50)).toEqual(BLUE);
});

test('--help has examples', () => {
  const run = runBurin('render --help');

  expect(run.status).toBe(0);
  expect(run.stdout).toMatch(/Examples:\n {2}burin render/);
});
