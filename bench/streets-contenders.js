// The two contenders of the streets suite. For a view of a style folder, each gives these steps:
//   fresh(camera)   loads the style and its tiles anew, and makes a PNG
//   again(camera)   makes another PNG, with what is loaded
//   lastPng()       gives the bytes of the last one
import { RenderEngine, Sizing, standardRenderers } from '../dist/index.js';
import { loadStyle, renderImage } from '../dist/node.js';
import { openPage } from './site.js';

/** Burin's steps, which share one engine. */
export function prepareBurin({ styleFile, size }) {
  const engine = new RenderEngine(new Sizing(size), standardRenderers);
  let scene;
  let image;

  async function again(camera) {
    image = await renderImage(engine, scene, { view: camera });
  }

  async function fresh(camera) {
    scene = await loadStyle(styleFile);
    await again(camera);
  }

  return { fresh, again, lastPng: () => image.bytes };
}

/** Opens the page in which MapLibre draws the styles that `site` serves. */
export async function openMapLibrePage(browser, site) {
  const { call } = await openPage(browser, { url: site.url, moduleFile: 'maplibre-image.js' });
  return { call, site };
}

/** MapLibre's steps, in a page from `openMapLibrePage`. */
export function prepareMapLibre({ styleFile, size }, { call, site }) {
  const styleUrl = site.urlOf(styleFile);
  return {
    fresh: (camera) => call('drawFresh', { styleUrl, size, camera }),
    again: (camera) => call('drawAgain', camera),
    lastPng: async () => Buffer.from(await call('readLastPng'), 'base64'),
  };
}
