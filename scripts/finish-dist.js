// Copies HarfBuzz to where the standalone module looks for it, and gathers the licences of all that is built into dist/.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const BUILT_IN = [
  '@maplibre/maplibre-gl-style-spec',
  'world-atlas',
  'pixi.js',
  'eventemitter3',
  'earcut',
  'flatbush',
  'flatqueue',
  'topojson-client',
  'harfbuzzjs',
  'bidi-js',
  'pbf',
  'pmtiles',
  'fflate',
  'polylabel',
  'tinyqueue',
  'supercluster',
  'kdbush',
  'geojson-vt',
  'proj4',
  'mgrs',
  'wkt-parser',
  'epsg-index',
  'papaparse',
  '@tmcw/togeojson',
  '@xmldom/xmldom',
  'shpjs',
  'flatgeobuf',
  'flatbuffers',
  'd3-scale-chromatic',
  'd3-interpolate',
  'd3-color',
  'd3-geo',
  'd3-array',
  '@expo-google-fonts/noto-sans',
];

const texts = BUILT_IN.map((name) => {
  const files = readdirSync(`node_modules/${name}`).filter((each) => /^licen[cs]e/i.test(each));
  const { license } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8'));
  return `${name} (${license})\n\n${files.map((file) => readFileSync(`node_modules/${name}/${file}`, 'utf8').trim()).join('\n\n')}\n`;
});
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', texts.join(`\n${'-'.repeat(80)}\n\n`));
for (const [from, to] of [['index.mjs', 'harfbuzz-index.js'], ['harfbuzz.js'], ['harfbuzz.wasm']])
  copyFileSync(`node_modules/harfbuzzjs/dist/${from}`, `dist/${to ?? from}`);
