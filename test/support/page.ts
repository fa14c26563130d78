// The script of the tests' blank page. It runs in the browser, and puts on `window` what a test
// may use in `page.evaluate`.
import * as burinCore from 'burin';
import * as burinViewer from 'burin/viewer';
import * as scenes from './scenes.js';
import { showFile } from './show-file.js';

/**
 * Puts a viewer in a new element at the top left of the page, and waits for its picture. The two
 * become the globals `viewer` and `element`.
 */
async function show(options, { width = 600, height = 400 } = {}) {
  const element = document.createElement('div');
  document.body.append(element);
  element.style.width = `${width}px`;
  element.style.height = `${height}px`;

  const viewer = await burinViewer.MapViewer.create(element, { controls: [], ...options });
  Object.assign(window, { viewer, element });
  await viewer.idle();
}

async function waitForFrames(count) {
  for (let i = 0; i < count; i++) {
    await new Promise(requestAnimationFrame);
  }
}

Object.assign(window, {
  burin: { ...burinCore, ...burinViewer },
  loadHosts: () => import('./hosts.js'),
  scenes,
  show,
  showFile,
  frames: waitForFrames,
});
