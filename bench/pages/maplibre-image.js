// The streets suite's contender: MapLibre GL JS as a maker of PNGs. This runs in the browser.
import { Map as MapLibreMap } from '/bench/node_modules/maplibre-gl/dist/maplibre-gl.mjs';
import { fetchStyleForMapLibre } from './maplibre-style.js';

/** One map draws every view, so that its workers and shaders stay warm. */
let map;
let lastDataUrl;

function resizeMap({ width, height, pixelRatio }) {
  const container = document.getElementById('map');
  container.style.width = `${width}px`;
  container.style.height = `${height}px`;

  map ??= new MapLibreMap({
    container,
    pixelRatio,
    attributionControl: false,
    fadeDuration: 0,
    localIdeographFontFamily: false,
    canvasContextAttributes: { preserveDrawingBuffer: true },
  });
  if (map.getPixelRatio() !== pixelRatio) map.setPixelRatio(pixelRatio);

  const canvas = map.getCanvas();
  if (canvas.clientWidth !== width || canvas.clientHeight !== height) map.resize();
}

/** Loads a style and all that it needs anew, and makes a PNG of it. */
export async function drawFresh({ styleUrl, size, camera }) {
  const style = await fetchStyleForMapLibre(styleUrl);
  resizeMap(size);
  map.setStyle({ ...style, ...camera }, { diff: false });
  await drawAgain(camera);
}

/** Moves the map, and makes a PNG of it. */
export async function drawAgain(camera) {
  map.jumpTo(camera);
  await map.once('idle');
  lastDataUrl = map.getCanvas().toDataURL('image/png');
}

/** The last PNG in base64. It is a step of its own, so that leaving the browser is not timed. */
export function readLastPng() {
  const [, base64] = lastDataUrl.split(',');
  return base64;
}
