import { Map } from '/bench/node_modules/maplibre-gl/dist/maplibre-gl.mjs';

let map;
let pass = 0;

/** The first call makes the map. Later ones keep it, with its shaders, style and glyphs, and load only its tiles again. */
export async function image(style) {
  if (map) map.getSource('streets').setTiles([`${style.sources.streets.tiles[0]}?${pass++}`]);
  else
    map = new Map({
      container: 'map',
      style,
      attributionControl: false,
      fadeDuration: 0,
      canvasContextAttributes: { preserveDrawingBuffer: true },
    });
  await map.once('idle');
  return map.getCanvas().toDataURL('image/png').split(',')[1];
}
