// From a vector tile's bytes to an image of 512 px, beside Mapnik. Each tile is decoded afresh, by both, in every pass.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import mapnik from '@mapnik/mapnik';
import { PNG } from 'pngjs';
import { RenderEngine, Sizing, standardRenderers } from '../dist/index.js';
import { loadStyle, renderImage } from '../dist/node.js';
import { check, percentDifferent, printTable, race } from './measure.js';

const FIXTURES = new URL('../node_modules/@mapbox/mvt-fixtures/real-world/', import.meta.url);
const SETS = ['chicago', 'sanfrancisco', 'bangkok', 'nepal', 'norway'];
const SIDE = 512;
const BACKGROUND = '#f1ede4';
const MAJOR = ['motorway', 'motorway_link', 'trunk', 'primary', 'secondary', 'tertiary'];
const MAX_PERCENT_DIFFERENT = 2;

/** One list makes both styles. A layer with a width is a line. */
const LAYERS = [
  { from: 'landcover', color: '#dbe8c8' },
  { from: 'hillshade', color: '#5a5040', opacity: 0.08 },
  { from: 'landuse', color: '#cfe3bd' },
  { from: 'contour', color: '#b99c78', width: 0.5 },
  { from: 'water', color: '#a9cfe3' },
  { from: 'waterway', color: '#a9cfe3', width: 1.5 },
  { from: 'building', color: '#e0d9cc' },
  { from: 'road', color: '#cfc6b4', width: 3.5, isMajor: false },
  { from: 'road', color: '#d9a05b', width: 6, isMajor: true },
  { from: 'road', color: '#ffffff', width: 2, isMajor: false },
  { from: 'road', color: '#f7cf8d', width: 4, isMajor: true },
];

const styleFor = (set) => ({
  version: 8,
  sources: {
    tiles: { type: 'vector', tiles: [`${fileURLToPath(FIXTURES)}${set}/{z}-{x}-{y}.mvt`] },
  },
  layers: [
    { id: 'ground', type: 'background', paint: { 'background-color': BACKGROUND } },
    ...LAYERS.map(({ from, color, opacity = 1, width, isMajor }, i) => ({
      id: String(i),
      source: 'tiles',
      'source-layer': from,
      ...(isMajor !== undefined && {
        filter: ['match', ['get', 'class'], MAJOR, isMajor, !isMajor],
      }),
      ...(width
        ? {
            type: 'line',
            layout: { 'line-cap': 'round', 'line-join': 'round' },
            paint: { 'line-color': color, 'line-width': width },
          }
        : { type: 'fill', paint: { 'fill-color': color, 'fill-opacity': opacity } }),
    })),
  ],
});

/** With cache-features, Mapnik decodes the roads once for all four of their styles. */
function mapnikMap() {
  const major = MAJOR.map((name) => `[class]='${name}'`).join(' or ');
  const styles = LAYERS.map(({ color, opacity = 1, width, isMajor }, i) => {
    const symbolizer = width
      ? `<LineSymbolizer stroke="${color}" stroke-width="${width}" stroke-linejoin="round" stroke-linecap="round"/>`
      : `<PolygonSymbolizer fill="${color}" fill-opacity="${opacity}"/>`;
    return `<Style name="${i}"><Rule>${isMajor === undefined ? '' : `<Filter>${isMajor ? major : `not (${major})`}</Filter>`}${symbolizer}</Rule></Style>`;
  });
  const layers = [...new Set(LAYERS.map(({ from }) => from))].map(
    (name) =>
      `<Layer name="${name}" srs="epsg:3857" cache-features="true">${LAYERS.map(({ from }, i) => (from === name ? `<StyleName>${i}</StyleName>` : '')).join('')}</Layer>`,
  );
  const map = new mapnik.Map(SIDE, SIDE, 'epsg:3857');
  map.fromStringSync(
    `<Map srs="epsg:3857" background-color="${BACKGROUND}">${styles.join('')}${layers.join('')}</Map>`,
  );
  return map;
}

export const tilesOf = (set) =>
  readdirSync(new URL(set, FIXTURES)).map((file) => ({
    file: new URL(`${set}/${file}`, FIXTURES),
    id: file.match(/\d+/g).map(Number),
  }));

/** A function that draws all of a set's tiles. The style is loaded anew each time, so that it has no tile in its cache. */
export function burinTiles(set, format) {
  const [engine, tiles] = [
    new RenderEngine(new Sizing({ width: SIDE, height: SIDE }), standardRenderers),
    tilesOf(set),
  ];
  return async () => {
    const [scene, images] = [await loadStyle(styleFor(set)), []];
    for (const {
      id: [z, x, y],
    } of tiles) {
      const center = [
        ((x + 0.5) / 2 ** z - 0.5) * 360,
        (Math.atan(Math.sinh(Math.PI * (1 - (2 * y + 1) / 2 ** z))) * 180) / Math.PI,
      ];
      images.push((await renderImage(engine, scene, { format, view: { center, zoom: z } })).bytes);
    }
    return images;
  };
}

function mapnikTiles(set, format) {
  const [map, tiles] = [mapnikMap(), tilesOf(set)];
  return async () => {
    const images = [];
    for (const { file, id } of tiles) {
      const tile = new mapnik.VectorTile(...id);
      tile.setDataSync(readFileSync(file));
      const image = await new Promise((done, fail) =>
        tile.render(map, new mapnik.Image(SIDE, SIDE), (error, drawn) =>
          error ? fail(error) : done(drawn),
        ),
      );
      images.push(
        format === 'rgba'
          ? image.data()
          : image.encodeSync(format === 'png' ? 'png32' : 'png8:m=h'),
      );
    }
    return images;
  };
}

/** Of palette images beside their own full-colour ones, in dB. */
function fidelity(palettes, originals) {
  const errors = palettes.map((bytes, i) => {
    const [one, other] = [bytes, originals[i]].map((png) => PNG.sync.read(Buffer.from(png)).data);
    return one.reduce((sum, value, at) => sum + (value - other[at]) ** 2, 0) / (3 * SIDE * SIDE);
  });
  return 10 * Math.log10(255 ** 2 / (errors.reduce((sum, error) => sum + error) / errors.length));
}

export async function run() {
  const rows = [];
  for (const set of SETS) {
    const races = {};
    for (const format of ['png', 'rgba', 'png8'])
      races[format] = await race(
        { burin: burinTiles(set, format), mapnik: mapnikTiles(set, format) },
        { passes: 5 },
      );
    const { png, rgba, png8 } = races;
    const count = png.burin.result.length;
    const different =
      png.burin.result.reduce(
        (sum, bytes, i) =>
          sum + percentDifferent(`tile-${set}`, { burin: bytes, mapnik: png.mapnik.result[i] }),
        0,
      ) / count;
    check(
      different <= MAX_PERCENT_DIFFERENT,
      `${set}: the pictures differ in ${different.toFixed(2)}% of their pixels`,
    );
    const speed = ({ burin, mapnik }) =>
      `**${(mapnik.ms / burin.ms).toFixed(1)}×** (${(burin.ms / count).toFixed(1)}, ${(mapnik.ms / count).toFixed(1)})`;
    const bytes = ({ burin, mapnik }) =>
      `${(Buffer.concat(burin.result).length / Buffer.concat(mapnik.result).length).toFixed(2)}×`;
    const quality = ['burin', 'mapnik']
      .map((by) => fidelity(png8[by].result, png[by].result).toFixed(0))
      .join(', ');
    rows.push({
      Tiles: set,
      PNG: speed(png),
      Bytes: bytes(png),
      'Raw pixels': speed(rgba),
      'Palette PNG': speed(png8),
      'Its bytes': bytes(png8),
      'Its PSNR, dB': quality,
      'Pixels that differ': `${different.toFixed(2)}%`,
    });
  }
  printTable(rows);
}
