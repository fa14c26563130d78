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

/** Shows an SVG or a PDF at the top left of the page. For a PDF, it gives the text and the layers that pdf.js finds. */
async function showFile(base64, format, { width, height }) {
  document.body.replaceChildren();
  const data = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const canvas = document.body.appendChild(Object.assign(document.createElement('canvas'), { width: width * devicePixelRatio, height: height * devicePixelRatio }));
  canvas.style.width = `${width}px`;
  // This keeps the drawing off the software GPU, which breaks thin lines up.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (format === 'svg') {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(new Blob([data], { type: 'image/svg+xml' })) });
    return image.decode().then(() => context.drawImage(image, 0, 0, canvas.width, canvas.height));
  }
  const pdfjs = await import('pdfjs-dist');
  pdfjs.GlobalWorkerOptions.workerSrc = '/node_modules/pdfjs-dist/build/pdf.worker.mjs';
  const pdf = await pdfjs.getDocument({ data }).promise;
  const page = await pdf.getPage(1);
  await page.render({ canvasContext: context, viewport: page.getViewport({ scale: (96 / 72) * devicePixelRatio }), background: 'transparent' }).promise;
  const found = { text: (await page.getTextContent()).items.map(({ str }) => str), layers: Object.values((await pdf.getOptionalContentConfig()).getGroups() ?? {}).map(({ name }) => name), size: page.view.slice(2) };
  await pdf.destroy();
  return found;
}

Object.assign(window, { showFile, burin: { ...burin, ...viewing }, scenes, show, frames });
