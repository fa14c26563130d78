// One trial of the viewer suite. This runs in a fresh page, where bench/viewer.js calls
// `timeFirstFrame`, and then `pan` or `panAndZoom`.
import { GEOJSON_CONTENDERS } from './geojson-contenders.js';
import { STREET_CONTENDERS } from './street-contenders.js';
import { letPageSettle, nextFrame, waitUntilOnScreen, watchLongTasks } from './waiting.js';

const FRAME_COUNT = 60;
const SCREEN_WIDTH_PX = 1024;
const SHORT_PAN_PX = 300;
const WORLD_PX_AT_ZOOM_0 = 512;

let map;
let readLongTasks;

/** Does a contender's untimed first step, and gives the function that starts its map. */
async function prepareContender(contenderName, workloadName) {
  const response = await fetch(`/data/${workloadName}`);
  const data = await response.json();
  if (workloadName === 'streets') return STREET_CONTENDERS[contenderName](data);

  const isPoints = workloadName === 'points';
  return GEOJSON_CONTENDERS[contenderName](data, isPoints);
}

/** Starts a contender's map, and gives the milliseconds until its whole picture is on screen. */
export async function timeFirstFrame(contenderName, workloadName, view) {
  const start = await prepareContender(contenderName, workloadName);
  await letPageSettle();
  readLongTasks = watchLongTasks();

  const startMs = performance.now();
  map = await start(document.querySelector('#map'), view);
  await waitUntilOnScreen();
  return performance.now() - startMs;
}

/**
 * Moves the view by one step in each frame. `offsetAt` is given the progress, from 0 to 1, and says
 * how far the view has gone by then. The clock runs on until the last view is whole.
 */
async function timeMovement({ center: [lon, lat], zoom }, offsetAt) {
  const startMs = performance.now();
  for (let frame = 1; frame <= FRAME_COUNT; frame++) {
    const { eastPx, zoomLevels } = offsetAt(frame / FRAME_COUNT);
    const eastDegrees = (eastPx * 360) / WORLD_PX_AT_ZOOM_0 / 2 ** zoom;
    map.jump({ center: [lon + eastDegrees, lat], zoom: zoom + zoomLevels });
    await nextFrame();
  }
  await map.idle();
  await waitUntilOnScreen();
  const frameMs = (performance.now() - startMs) / FRAME_COUNT;

  const { longestMs } = await readLongTasks();
  return { frameMs, longestTaskMs: longestMs };
}

/** Pans by a whole screen, so that new tiles have to be loaded and drawn. */
export function pan(view) {
  return timeMovement(view, (progress) => ({ eastPx: SCREEN_WIDTH_PX * progress, zoomLevels: 0 }));
}

/** Pans a short way in the first half of the frames, and zooms in one level in the second. */
export function panAndZoom(view) {
  return timeMovement(view, (progress) => ({
    eastPx: SHORT_PAN_PX * Math.min(1, 2 * progress),
    zoomLevels: Math.max(0, 2 * progress - 1),
  }));
}
