import { createRequire } from 'node:module';
import { loadStyle } from 'burin/node';
import sqlite from 'node-sqlite3-wasm';
import { PbfWriter } from 'pbf';
import { PNG } from 'pngjs';
import { box, draw } from '../support/draw.js';

const PMTILES_HEADER_LENGTH = 127;
const PMTILES_PNG = 2;

/** Loads a style, given as JSON or by its path, and draws it. The default size is 100×100. */
export async function drawStyle(style, drawOptions = {}) {
  const scene = await loadStyle(style);
  return draw(scene, drawOptions);
}

export function geoJSONFeature(type, coordinates, properties = {}) {
  return { type: 'Feature', properties, geometry: { type, coordinates } };
}

/** Two rectangles that meet in the middle of the picture. */
export const WEST_AND_EAST = [
  geoJSONFeature('Polygon', [box(-30, -30, 0, 30)], { kind: 'west', size: 1 }),
  geoJSONFeature('Polygon', [box(0, -30, 30, 30)], { kind: 'east', size: 2 }),
];

/** A style at zoom 0 whose layers, "layer 0", "layer 1" and so on, draw one GeoJSON source. */
export function geoJSONStyle(features, layers, sourceOptions = {}) {
  const data = { type: 'FeatureCollection', features };
  return {
    version: 8,
    zoom: 0,
    sources: { data: { type: 'geojson', data, ...sourceOptions } },
    layers: layers.map((layer, index) => ({ id: `layer ${index}`, source: 'data', ...layer })),
  };
}

/** A style that shows one raster source at zoom 1, where four tiles meet in the middle. */
export function rasterStyle(source) {
  return {
    version: 8,
    zoom: 1,
    sources: { tiles: { type: 'raster', ...source } },
    layers: [{ id: 'tiles', type: 'raster', source: 'tiles' }],
  };
}

function onePixelPNG(rgba) {
  const png = new PNG({ width: 1, height: 1 });
  png.data = Buffer.from(rgba);
  return PNG.sync.write(png);
}

export const RED_TILE = onePixelPNG([255, 0, 0, 255]);
export const BLUE_TILE = onePixelPNG([0, 0, 255, 255]);

/** Encodes a vector tile that has one layer. */
export function encodeVectorTile(layer) {
  const mvtFixtures = createRequire(import.meta.url)('@mapbox/mvt-fixtures');
  return mvtFixtures.create({ layers: [{ version: 2, extent: 4096, ...layer }] }).buffer;
}

/**
 * Names the colours of the four pixels around the middle of a 100×100 picture: top left, top right,
 * bottom left and bottom right.
 */
export function quarterColors({ at }) {
  return [at(49, 49), at(50, 49), at(49, 50), at(50, 50)].map(nameColor);
}

function nameColor([red, , blue, alpha]) {
  if (alpha < 255) return 'none';
  if (red > 0) return 'red';
  return blue > 0 ? 'blue' : 'other';
}

/** Makes a PMTiles file of version 3, with no compression, whose only tile is 0/0/0. */
export function createPMTiles(tile, { tileType = PMTILES_PNG, metadata = {}, maxZoom = 0 } = {}) {
  const pbf = new PbfWriter();
  // The number of entries, then the entry's tile id, run length, length, and offset plus one.
  for (const number of [1, 0, 1, tile.length, 1]) {
    pbf.writeVarint(number);
  }
  const leafDirectories = Buffer.alloc(0);
  const sections = [pbf.finish(), Buffer.from(JSON.stringify(metadata)), leafDirectories, tile];

  const header = Buffer.alloc(PMTILES_HEADER_LENGTH);
  header.write('PMTiles\x03');
  let start = header.length;
  for (const [index, { length }] of sections.entries()) {
    header.writeBigUInt64LE(BigInt(start), 8 + 16 * index);
    header.writeBigUInt64LE(BigInt(length), 16 + 16 * index);
    start += length;
  }
  // The first three say: clustered, plain directories, plain tiles.
  header.set([1, 1, 1, tileType, 0, maxZoom], 96);
  return Buffer.concat([header, ...sections]);
}

/** Writes an MBTiles file whose only tile is the bottom left one of level 1, and gives its path. */
export function writeMBTiles(file, journalMode = 'delete') {
  const database = new sqlite.Database(file);
  database.exec(`PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = ${journalMode}`);
  database.exec('CREATE TABLE metadata (name, value)');
  database.exec('CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)');
  database.run('INSERT INTO tiles VALUES (1, 0, 0, ?)', [RED_TILE]);
  database.close();
  return file;
}

/** A vector tile that one polygon of the layer "land" fills. */
export const LAND_TILE = encodeVectorTile({
  name: 'land',
  features: [{ type: 3, geometry: [9, 0, 0, 26, 8192, 0, 0, 8192, 8191, 0, 15] }],
});

/** A style that fills the layer "land" of one vector source in red, at zoom 1. */
export function landStyle(source) {
  const paint = { 'fill-color': 'red' };
  return {
    version: 8,
    zoom: 1,
    sources: { tiles: { type: 'vector', ...source } },
    layers: [{ id: 'land', type: 'fill', source: 'tiles', 'source-layer': 'land', paint }],
  };
}

/** A rectangle, given in the pixels of a 100×100 picture of the middle of the world at zoom 0. */
export function pixelBox(left, top, right, bottom, properties = {}) {
  const longitude = (x) => ((x - 50) / 512) * 360;
  const latitude = (y) => (Math.atan(Math.sinh(((50 - y) / 256) * Math.PI)) * 180) / Math.PI;
  const ring = box(longitude(left), latitude(bottom), longitude(right), latitude(top));
  return geoJSONFeature('Polygon', [ring], properties);
}
