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

/** Draws an SVG, or a PDF with pdf.js, and gives it as a PNG. For a PDF, it also gives the text and the layers that are found. */
async function showFile(base64, format, { width, height }) {
  const data = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  // This keeps the drawing off the software GPU, which breaks thin lines up.
  const contextOf = (scale) =>
    Object.assign(document.createElement('canvas'), {
      width: width * scale,
      height: height * scale,
    }).getContext('2d', { willReadFrequently: true });
  const pngOf = (picture) => {
    const context = contextOf(devicePixelRatio);
    context.drawImage(picture, 0, 0, context.canvas.width, context.canvas.height);
    return context.canvas.toDataURL().split(',')[1];
  };
  if (format === 'svg') {
    const image = Object.assign(new Image(), {
      src: URL.createObjectURL(new Blob([data], { type: 'image/svg+xml' })),
    });
    return image.decode().then(() => ({ png: pngOf(image) }));
  }
  const pdfjs = await import('pdfjs-dist');
  pdfjs.GlobalWorkerOptions.workerPort ??= new Worker(
    '/node_modules/pdfjs-dist/build/pdf.worker.min.mjs',
    { type: 'module' },
  );
  const pdf = await pdfjs.getDocument({ data }).promise;
  const page = await pdf.getPage(1);
  // pdf.js widens any line to a whole pixel, so it draws at twice the size, which is then halved.
  const canvasContext = contextOf(2 * devicePixelRatio);
  await page.render({
    canvasContext,
    viewport: page.getViewport({ scale: 2 * (96 / 72) * devicePixelRatio }),
    background: 'transparent',
  }).promise;
  const layers = Object.values((await pdf.getOptionalContentConfig()).getGroups() ?? {}).map(
    ({ name }) => name,
  );
  return {
    png: pngOf(canvasContext.canvas),
    text: (await page.getTextContent()).items.map(({ str }) => str),
    layers,
    size: page.view.slice(2),
  };
}

Object.assign(window, { showFile, burin: { ...burin, ...viewing }, scenes, show, frames });
