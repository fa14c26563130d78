// Loads a real style in a fresh page, and pans it. This runs in the browser.
import { loadBurin, loadMapLibre } from './libraries.js';
import { fetchStyleForMapLibre } from './maplibre-style.js';
import { startBurin, startMapLibre } from './maps.js';
import { letPageSettle, nextFrame, waitUntilOnScreen, watchLongTasks } from './waiting.js';

const PAN_PX = 400;
const PAN_FRAMES = 30;
const WORLD_PX_AT_ZOOM_0 = 512;

/** Each loads its library, and gives a function that shows a style as maps.js describes. */
export const BASEMAP_CONTENDERS = {
  async Burin() {
    const { loadStyle, MapViewer } = await loadBurin();
    return async (element, styleUrl, view) => {
      const scene = await loadStyle(styleUrl);
      return startBurin(MapViewer, element, { scene, view });
    };
  },
  async 'MapLibre GL JS'() {
    const maplibre = await loadMapLibre();
    return async (container, styleUrl, view) => {
      const style = await fetchStyleForMapLibre(styleUrl);
      return startMapLibre(maplibre.Map, { container, style, ...view });
    };
  },
};

async function pan(map, { center: [lon, lat], zoom }) {
  const degreesPerPx = 360 / WORLD_PX_AT_ZOOM_0 / 2 ** zoom;
  for (let frame = 1; frame <= PAN_FRAMES; frame++) {
    const eastPx = (PAN_PX * frame) / PAN_FRAMES;
    map.jump({ center: [lon + eastPx * degreesPerPx, lat], zoom });
    await nextFrame();
  }
  await map.idle();
  await waitUntilOnScreen();
}

export async function loadAndPan(contenderName, styleUrl, view) {
  const start = await BASEMAP_CONTENDERS[contenderName]();
  await letPageSettle();

  const readLoadTasks = watchLongTasks();
  const startMs = performance.now();
  const map = await start(document.querySelector('#map'), styleUrl, view);
  await waitUntilOnScreen();
  const idleMs = performance.now() - startMs;
  const { longestMs } = await readLoadTasks();

  await letPageSettle();
  const readPanTasks = watchLongTasks();
  await pan(map, view);
  const { totalMs } = await readPanTasks();
  return { idleMs, longestTaskMs: longestMs, panTasksMs: totalMs };
}
