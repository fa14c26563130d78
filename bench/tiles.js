// The time from a vector tile's bytes to an image of 512 px, beside Mapnik. Both decode each tile
// afresh in every pass.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import mapnik from '@mapnik/mapnik';
import { RenderEngine, Sizing, standardRenderers } from '../dist/index.js';
import { loadStyle, renderImage } from '../dist/node.js';
import { ROOT } from './paths.js';
import { peakSignalToNoise, percentDifferent } from './pictures.js';
import { check, printTable } from './report.js';
import { createMapLibreStyle, createMapnikXml } from './tile-styles.js';
import { race } from './timing.js';

/** This has a folder for each set of tiles, whose files are named {z}-{x}-{y}.mvt. */
const FIXTURES_FOLDER = join(ROOT, 'node_modules/@mapbox/mvt-fixtures/real-world');
const TILE_SETS = ['chicago', 'sanfrancisco', 'bangkok', 'nepal', 'norway'];
const TILE_SIZE_PX = 512;
const PASSES = 5;
const MAX_PERCENT_DIFFERENT = 2;

/** Mapnik's names for Burin's formats. "m=h" picks a palette with Mapnik's hextree. */
const MAPNIK_FORMATS = { png: 'png32', png8: 'png8:m=h' };

function listTiles(tileSet) {
  const folder = join(FIXTURES_FOLDER, tileSet);
  return readdirSync(folder).map((name) => {
    const [z, x, y] = name.match(/\d+/g).map(Number);
    return { file: join(folder, name), z, x, y };
  });
}

/** The view in which a tile just fills the image. */
function tileView({ z, x, y }) {
  const tilesAcross = 2 ** z;
  const lon = ((x + 0.5) / tilesAcross - 0.5) * 360;
  const mercatorY = Math.PI * (1 - (2 * y + 1) / tilesAcross);
  const lat = (Math.atan(Math.sinh(mercatorY)) * 180) / Math.PI;
  return { center: [lon, lat], zoom: z };
}

/**
 * Makes a function that draws all of a set's tiles, and gives the bytes of each image. The style is
 * loaded anew each time, so that it has no tile in its cache.
 */
export function prepareBurinTiles(tileSet, format) {
  const sizing = new Sizing({ width: TILE_SIZE_PX, height: TILE_SIZE_PX });
  const engine = new RenderEngine(sizing, standardRenderers);
  const tiles = listTiles(tileSet);
  const tileTemplate = join(FIXTURES_FOLDER, tileSet, '{z}-{x}-{y}.mvt');

  return async function drawTiles() {
    const scene = await loadStyle(createMapLibreStyle(tileTemplate));
    const images = [];
    for (const tile of tiles) {
      const { bytes } = await renderImage(engine, scene, { format, view: tileView(tile) });
      images.push(bytes);
    }
    return images;
  };
}

function renderMapnikTile(map, { file, z, x, y }) {
  const vectorTile = new mapnik.VectorTile(z, x, y);
  vectorTile.setDataSync(readFileSync(file));
  const blankImage = new mapnik.Image(TILE_SIZE_PX, TILE_SIZE_PX);

  return new Promise((resolve, reject) => {
    vectorTile.render(map, blankImage, (error, image) => {
      if (error) reject(error);
      else resolve(image);
    });
  });
}

/** As `prepareBurinTiles`, for Mapnik. */
function prepareMapnikTiles(tileSet, format) {
  const map = new mapnik.Map(TILE_SIZE_PX, TILE_SIZE_PX, 'epsg:3857');
  map.fromStringSync(createMapnikXml());
  const tiles = listTiles(tileSet);

  return async function drawTiles() {
    const images = [];
    for (const tile of tiles) {
      const image = await renderMapnikTile(map, tile);
      const bytes = format === 'rgba' ? image.data() : image.encodeSync(MAPNIK_FORMATS[format]);
      images.push(bytes);
    }
    return images;
  };
}

/** Each contender's `result` is a list with an image for each tile. */
function raceTiles(tileSet, format) {
  const contenders = {
    burin: prepareBurinTiles(tileSet, format),
    mapnik: prepareMapnikTiles(tileSet, format),
  };
  return race(contenders, { passes: PASSES });
}

function meanPercentDifferent(tileSet, { burin, mapnik }) {
  let sum = 0;
  for (const [i, burinPng] of burin.result.entries()) {
    sum += percentDifferent(`tile-${tileSet}`, { burin: burinPng, mapnik: mapnik.result[i] });
  }
  return sum / burin.result.length;
}

/** How many times faster Burin is, and then each contender's milliseconds for a tile. */
function formatSpeed({ burin, mapnik }) {
  const formatMsPerTile = ({ ms, result }) => (ms / result.length).toFixed(1);
  const speedUp = mapnik.ms / burin.ms;
  return `**${speedUp.toFixed(1)}×** (${formatMsPerTile(burin)}, ${formatMsPerTile(mapnik)})`;
}

function formatSizeRatio({ burin, mapnik }) {
  const totalBytes = ({ result }) => result.reduce((sum, image) => sum + image.length, 0);
  const ratio = totalBytes(burin) / totalBytes(mapnik);
  return `${ratio.toFixed(2)}×`;
}

/** How true each contender's palette images are to its own full-colour ones. */
function formatPaletteQuality(palette, fullColor) {
  const burinDecibels = peakSignalToNoise(palette.burin.result, fullColor.burin.result);
  const mapnikDecibels = peakSignalToNoise(palette.mapnik.result, fullColor.mapnik.result);
  return `${burinDecibels.toFixed(0)}, ${mapnikDecibels.toFixed(0)}`;
}

/** Races the two in each format, and gives a row of the table. */
async function measureTileSet(tileSet) {
  const png = await raceTiles(tileSet, 'png');
  const rgba = await raceTiles(tileSet, 'rgba');
  const png8 = await raceTiles(tileSet, 'png8');

  const percent = meanPercentDifferent(tileSet, png);
  check(
    percent <= MAX_PERCENT_DIFFERENT,
    `${tileSet}: the pictures differ in ${percent.toFixed(2)}% of their pixels`,
  );

  return {
    Tiles: tileSet,
    PNG: formatSpeed(png),
    Bytes: formatSizeRatio(png),
    'Raw pixels': formatSpeed(rgba),
    'Palette PNG': formatSpeed(png8),
    'Its bytes': formatSizeRatio(png8),
    'Its PSNR, dB': formatPaletteQuality(png8, png),
    'Pixels that differ': `${percent.toFixed(2)}%`,
  };
}

/** Prints a row for each set of tiles. */
export async function run() {
  const rows = [];
  for (const tileSet of TILE_SETS) {
    const row = await measureTileSet(tileSet);
    rows.push(row);
  }
  printTable(rows);
}
