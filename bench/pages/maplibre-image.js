// The streets suite's contender: MapLibre GL JS as a maker of PNGs. This runs in the browser.
import { Map as MapLibreMap } from '/bench/node_modules/maplibre-gl/dist/maplibre-gl.mjs';

let map;
let reloadCount = 0;

function createMap(style) {
  return new MapLibreMap({
    container: 'map',
    style,
    attributionControl: false,
    fadeDuration: 0,
    canvasContextAttributes: { preserveDrawingBuffer: true },
  });
}

/** A new query in the tiles' URL makes MapLibre fetch and decode them again. */
function reloadTiles(style) {
  const [template] = style.sources.streets.tiles;
  map.getSource('streets').setTiles([`${template}?${reloadCount}`]);
  reloadCount++;
}

/**
 * Draws a style, and gives a PNG in base64. The first call makes the map. Later calls keep it, with
 * its shaders, style and glyphs, and load only its tiles again.
 */
export async function renderPng(style) {
  if (map) reloadTiles(style);
  else map = createMap(style);
  await map.once('idle');

  const dataUrl = map.getCanvas().toDataURL('image/png');
  const [, base64] = dataUrl.split(',');
  return base64;
}
