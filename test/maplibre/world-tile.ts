// Styles over a source with one vector tile, 0/0/0, whose only layer is "data".
import { join } from 'node:path';
import { loadStyle } from 'burin/node';
import { folderWith } from '../support/folder.js';
import { encodeVectorTile } from './fixtures.js';

export const POINT = 1;
export const LINE = 2;
export const POLYGON = 3;

const MOVE_TO = 1;
const LINE_TO = 2;
const CLOSE_PATH = 7;
/** The tile is 4,096 units wide, and 512 px at zoom 0. */
const UNITS_PER_PX = 8;

function command(id, count) {
  return 8 * count + id;
}

function zigzag(number) {
  return number >= 0 ? 2 * number : -2 * number - 1;
}

function encodeGeometry(type, pixels) {
  const geometry = [];
  let previous = [0, 0];
  for (const [index, pixel] of pixels.entries()) {
    if (index === 0) geometry.push(command(MOVE_TO, 1));
    if (index === 1) geometry.push(command(LINE_TO, pixels.length - 1));
    geometry.push(zigzag(UNITS_PER_PX * (pixel[0] - previous[0])));
    geometry.push(zigzag(UNITS_PER_PX * (pixel[1] - previous[1])));
    previous = pixel;
  }
  if (type === POLYGON) geometry.push(command(CLOSE_PATH, 1));
  return geometry;
}

/** Each feature is `{ type, pixels, properties }`, with its vertices in pixels at zoom 0. */
function encodeFeatures(features) {
  const keys = [];
  const values = [];
  const encoded = features.map(({ type, pixels, properties = {} }, index) => {
    const tags = [];
    for (const [key, value] of Object.entries(properties)) {
      if (!keys.includes(key)) keys.push(key);
      values.push(typeof value === 'string' ? { string_value: value } : { double_value: value });
      tags.push(keys.indexOf(key), values.length - 1);
    }
    return { id: index + 1, type, tags, geometry: encodeGeometry(type, pixels) };
  });
  return encodeVectorTile({ name: 'data', keys, values, features: encoded });
}

export function loadWorldTile(features, layer) {
  const style = {
    version: 8,
    zoom: 0,
    sources: { tiles: { type: 'vector', tiles: ['{z}/{x}/{y}.pbf'], maxzoom: 0 } },
    layers: [{ id: 'data', source: 'tiles', 'source-layer': 'data', ...layer }],
  };
  const folder = folderWith({ 'style.json': style, '0/0/0.pbf': encodeFeatures(features) });
  return loadStyle(join(folder, 'style.json'));
}
