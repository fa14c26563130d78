// The last step of the build. It gathers the licences of all the packages that are built into
// dist/, and puts HarfBuzz and two decoders where the standalone module looks for them.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'vite';

const BUNDLED_PACKAGES = [
  '@maplibre/maplibre-gl-style-spec',
  'world-atlas',
  'pixi.js',
  'eventemitter3',
  'earcut',
  'svgpath',
  'flatbush',
  'flatqueue',
  'topojson-client',
  'harfbuzzjs',
  'woff2-encoder',
  'bidi-js',
  'pbf',
  'pmtiles',
  '@maplibre/mlt',
  '@mapbox/point-geometry',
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

const SEPARATOR = `\n${'-'.repeat(80)}\n\n`;

/** A heading with the package's name and the name of its licence, and then its licence files. */
function readLicenseNotice(packageName) {
  const folder = `node_modules/${packageName}`;
  const readText = (file) => readFileSync(`${folder}/${file}`, 'utf8');

  const { license } = JSON.parse(readText('package.json'));
  const licenseFiles = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  const texts = licenseFiles.map((file) => readText(file).trim());
  return `${packageName} (${license})\n\n${texts.join('\n\n')}\n`;
}

const notices = BUNDLED_PACKAGES.map(readLicenseNotice);
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join(SEPARATOR));

// The first two of these take the names that LAZY_MODULES in vite.config.ts gives them.
copyFileSync('node_modules/woff2-encoder/dist/decompress.js', 'dist/woff2.js');
copyFileSync('node_modules/harfbuzzjs/dist/index.mjs', 'dist/harfbuzz-index.js');
copyFileSync('node_modules/harfbuzzjs/dist/harfbuzz.js', 'dist/harfbuzz.js');
copyFileSync('node_modules/harfbuzzjs/dist/harfbuzz.wasm', 'dist/harfbuzz.wasm');

// The MLT decoder imports another package by name, which a page with no bundler cannot resolve.
await build({
  configFile: false,
  logLevel: 'warn',
  build: {
    emptyOutDir: false,
    lib: { entry: { mlt: 'node_modules/@maplibre/mlt/dist/index.mjs' }, formats: ['es'] },
    rolldownOptions: { output: { minify: true } },
  },
});
