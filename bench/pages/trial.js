import { CONTENDERS } from './contenders.js';
import { STREET_CONTENDERS } from './street-contenders.js';

const FRAMES = 60;
const frame = () => new Promise(requestAnimationFrame);
/** A frame is on the screen by the time that the second after it begins. */
const presented = () => frame().then(frame);

let map;
let longestTask = 0;

export async function firstFrame(name, work, view) {
  const start = await (work === 'streets' ? STREET_CONTENDERS : CONTENDERS)[name](
    await (await fetch(`/data/${work}`)).json(),
    work === 'points',
  );
  await new Promise((done) => setTimeout(done, 300));
  new PerformanceObserver(
    (tasks) =>
      (longestTask = Math.max(longestTask, ...tasks.getEntries().map(({ duration }) => duration))),
  ).observe({ type: 'longtask' });
  const began = performance.now();
  map = await start(document.querySelector('#map'), view);
  await presented();
  return performance.now() - began;
}

/** Pans by a whole screen, so that new tiles have to be loaded and drawn. */
export const pan = (view) => move(view, (share) => [1024 * share, 0]);

/** Pans 300 px, then zooms in one level. */
export const panAndZoom = (view) =>
  move(view, (share) => [300 * Math.min(1, 2 * share), Math.max(0, 2 * share - 1)]);

/** Takes a step in each frame. The clock runs on until the last view is whole. */
async function move({ center, zoom }, placeAt) {
  const began = performance.now();
  for (let i = 1; i <= FRAMES; i++) {
    const [pannedPx, zoomed] = placeAt(i / FRAMES);
    map.jump({
      center: [center[0] + (pannedPx * 360) / 512 / 2 ** zoom, center[1]],
      zoom: zoom + zoomed,
    });
    await frame();
  }
  await map.idle();
  await presented();
  const frameMs = (performance.now() - began) / FRAMES;
  await new Promise((done) => setTimeout(done, 100));
  return { frameMs, longestTask };
}
