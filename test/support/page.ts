// What a test's page has on its window.
import * as burin from 'burin';
import * as viewing from 'burin/viewer';
import * as scenes from './scenes.js';

/** Puts a viewer in a new element at the top left of the page, and waits for its picture. */
async function show(options, { width = 600, height = 400 } = {}) {
  const element = document.body.appendChild(document.createElement('div'));
  Object.assign(element.style, { width: `${width}px`, height: `${height}px` });
  const viewer = await viewing.MapViewer.create(element, { controls: [], ...options });
  Object.assign(window, { viewer, element });
  await viewer.idle();
  return viewer;
}

const frames = async (count) => {
  for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
};

Object.assign(window, { burin: { ...burin, ...viewing }, scenes, show, frames });
