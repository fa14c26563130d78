// Draws Burin's SVG and PDF files with other software, so that tests can compare them with its own
// pixels. This runs in the browser.

const CSS_PIXELS_PER_POINT = 96 / 72;

/** pdf.js widens any line to a whole pixel, so it draws at twice the size, which is then halved. */
const PDF_OVERSAMPLING = 2;

function createContext({ width, height }, scale) {
  const canvas = document.createElement('canvas');
  canvas.width = width * scale;
  canvas.height = height * scale;
  // This option keeps the drawing off the software GPU, which breaks thin lines up.
  return canvas.getContext('2d', { willReadFrequently: true });
}

/** Scales an image or a canvas to a size in CSS pixels, and encodes it. */
function toBase64Png(picture, size) {
  const context = createContext(size, devicePixelRatio);
  context.drawImage(picture, 0, 0, context.canvas.width, context.canvas.height);
  const [, base64] = context.canvas.toDataURL().split(',');
  return base64;
}

async function showSvg(bytes, size) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([bytes], { type: 'image/svg+xml' }));
  await image.decode();
  return { png: toBase64Png(image, size) };
}

async function openPdf(bytes) {
  const pdfjs = await import('pdfjs-dist');
  pdfjs.GlobalWorkerOptions.workerPort ??= new Worker(
    '/node_modules/pdfjs-dist/build/pdf.worker.min.mjs',
    { type: 'module' },
  );
  return pdfjs.getDocument({ data: bytes }).promise;
}

async function showPdf(bytes, size) {
  const pdf = await openPdf(bytes);
  const page = await pdf.getPage(1);

  const canvasContext = createContext(size, PDF_OVERSAMPLING * devicePixelRatio);
  const scale = PDF_OVERSAMPLING * CSS_PIXELS_PER_POINT * devicePixelRatio;
  const viewport = page.getViewport({ scale });
  await page.render({ canvasContext, viewport, background: 'transparent' }).promise;

  // In a PDF, layers are called optional content groups.
  const optionalContent = await pdf.getOptionalContentConfig();
  const groups = Object.values(optionalContent.getGroups() ?? {});
  const textContent = await page.getTextContent();
  const [, , widthPoints, heightPoints] = page.view;

  return {
    png: toBase64Png(canvasContext.canvas, size),
    text: textContent.items.map((item) => item.str),
    layers: groups.map((group) => group.name),
    size: [widthPoints, heightPoints],
  };
}

/**
 * Draws an SVG or a PDF at a `{ width, height }` in CSS pixels, and gives its `png` in base64. For
 * a PDF it also gives the `text` and the `layers` that pdf.js finds, and the page's `size`.
 */
export function showFile(base64, format, size) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return format === 'svg' ? showSvg(bytes, size) : showPdf(bytes, size);
}
