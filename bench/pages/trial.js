import { CONTENDERS } from './contenders.js';

const FRAMES = 60;
const frame = () => new Promise(requestAnimationFrame);
/** A frame is on the screen by the time that the second after it begins. */
const presented = () => frame().then(frame);

let map;
let longestTask = 0;

export async function firstFrame(name, work, view) {
  const start = await CONTENDERS[name](await (await fetch(`/data/${work}`)).json(), work === 'points');
  await new Promise((done) => setTimeout(done, 300));
  new PerformanceObserver((tasks) => (longestTask = Math.max(longestTask, ...tasks.getEntries().map(({ duration }) => duration)))).observe({ type: 'longtask' });
  const began = performance.now();
  map = await start(document.querySelector('#map'), view);
  await presented();
  return performance.now() - began;
}

/** Pans 300 px, then zooms in one level, a step in each frame. The clock runs on until the last view is whole. */
export async function panAndZoom({ center, zoom }) {
  const began = performance.now();
  for (let i = 1; i <= FRAMES; i++) {
    const [panned, zoomed] = [Math.min(1, (2 * i) / FRAMES), Math.max(0, (2 * i) / FRAMES - 1)];
    map.jump({ center: [center[0] + (panned * 300 * 360) / 512 / 2 ** zoom, center[1]], zoom: zoom + zoomed });
    await frame();
  }
  await map.idle();
  await presented();
  const frameMs = (performance.now() - began) / FRAMES;
  await new Promise((done) => setTimeout(done, 100));
  return { frameMs, longestTask };
}
