// Puts together the streets suite's own style folder, from three packages: Mapbox's Bright style
// and its icons, the Mapbox Streets tiles that it was made for, and glyph ranges of Noto Sans.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import sharp from 'sharp';
import { OUTPUT_FOLDER, ROOT } from './paths.js';

const STYLES_PACKAGE = join(ROOT, 'bench/node_modules/@mapbox/mapbox-gl-styles');
const GLYPHS_FOLDER = join(ROOT, 'bench/node_modules/tileserver-gl-styles/fonts');
const TILES_FOLDER = join(ROOT, 'node_modules/@mapbox/mvt-fixtures/real-world');
const TILE_SETS = ['chicago', 'sanfrancisco', 'bangkok', 'norway', 'uruguay'];
const FONT_NAME = 'Noto Sans Regular';
const SPRITE_COLUMNS = 20;

/** Each lies within its tiles. San Francisco's are of zoom 15, so two views are overzoomed. */
const VIEWS = [
  { name: 'chicago-z13.6', center: [-87.69, 41.87], zoom: 13.6 },
  { name: 'sanfrancisco-z15.2-rotated', center: [-122.448, 37.7665], zoom: 15.2, bearing: 30 },
  { name: 'sanfrancisco-z16.5', center: [-122.451, 37.767], zoom: 16.5 },
  { name: 'sanfrancisco-z18', center: [-122.4469, 37.77], zoom: 18 },
  { name: 'bangkok-z12', center: [100.53, 13.74], zoom: 12 },
  { name: 'norway-z12.5', center: [10.9, 64.85], zoom: 12.5 },
  { name: 'uruguay-z9', center: [-56.2, -32.85], zoom: 9 },
];

/** Only the URLs and the names of the fonts are changed. */
function readStyle() {
  const style = JSON.parse(readFileSync(join(STYLES_PACKAGE, 'styles/bright-v9.json'), 'utf8'));
  for (const { layout } of style.layers) {
    if (layout?.['text-font']) layout['text-font'] = [FONT_NAME];
  }
  return {
    ...style,
    sources: { mapbox: { type: 'vector', tiles: ['tiles/{z}-{x}-{y}.mvt'], maxzoom: 15 } },
    glyphs: 'glyphs/{fontstack}/{range}.pbf',
    sprite: 'sprite',
  };
}

async function drawIcon(file) {
  const { data, info } = await sharp(file).png().toBuffer({ resolveWithObject: true });
  return { name: basename(file, '.svg'), png: data, width: info.width, height: info.height };
}

/** The package has its icons only as SVG files. This draws them in a grid, as a sprite sheet. */
async function writeSprite(folder) {
  const iconFolder = join(STYLES_PACKAGE, 'sprites/bright-v9/_svg');
  const files = readdirSync(iconFolder).filter((name) => name.endsWith('.svg'));
  const icons = await Promise.all(files.map((name) => drawIcon(join(iconFolder, name))));
  const cellWidth = Math.max(...icons.map(({ width }) => width));
  const cellHeight = Math.max(...icons.map(({ height }) => height));

  const index = {};
  const pieces = [];
  for (const [i, { name, png, width, height }] of icons.entries()) {
    const x = cellWidth * (i % SPRITE_COLUMNS);
    const y = cellHeight * Math.floor(i / SPRITE_COLUMNS);
    index[name] = { x, y, width, height, pixelRatio: 1 };
    pieces.push({ input: png, left: x, top: y });
  }

  const width = cellWidth * SPRITE_COLUMNS;
  const height = cellHeight * Math.ceil(icons.length / SPRITE_COLUMNS);
  const sheet = sharp({ create: { width, height, channels: 4, background: 'transparent' } });
  await sheet.composite(pieces).toFile(join(folder, 'sprite.png'));
  writeFileSync(join(folder, 'sprite.json'), JSON.stringify(index));
}

/** Writes bench/out/bright, and gives its path. */
export async function writeBrightFolder() {
  const folder = join(OUTPUT_FOLDER, 'bright');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });

  writeFileSync(join(folder, 'style.json'), JSON.stringify(readStyle()));
  writeFileSync(join(folder, 'views.json'), JSON.stringify(VIEWS));
  cpSync(GLYPHS_FOLDER, join(folder, 'glyphs'), { recursive: true });
  for (const tileSet of TILE_SETS) {
    cpSync(join(TILES_FOLDER, tileSet), join(folder, 'tiles'), { recursive: true });
  }
  await writeSprite(folder);
  return folder;
}
