import { DOMParser } from '@xmldom/xmldom';
import { Layer, PointFeature, RenderEngine, Scene } from 'burin';
import { loadImage, loadStyle, renderImage } from 'burin/node';
import { expect } from 'vitest';
import { measurable, PLANE } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { glyphRange } from '../support/glyph-range.js';
import { renderers, SIZINGS } from '../support/scenes.js';

export const VECTOR_FORMATS = ['svg', 'pdf'];

/** Has the characters that XML and PDF have to escape, and letters that are not Latin. */
export const AWKWARD_TEXT = `</g>&"a" (b\\) ]]> Київ`;

export function render(scene, format, { sizing = SIZINGS.screen, ...options } = {}) {
  const engine = new RenderEngine(sizing, renderers);
  return renderImage(engine, scene, { format, ...options });
}

export async function renderSvgText(scene, options) {
  const { bytes } = await render(scene, 'svg', options);
  return Buffer.from(bytes).toString();
}

/** Renders a scene as an SVG document. The test fails if that is not well-formed XML. */
export async function renderSvgDocument(scene, options) {
  const parser = new DOMParser({
    onError(level, message) {
      if (level !== 'warning') expect.unreachable(message);
    },
  });
  return parser.parseFromString(await renderSvgText(scene, options), 'image/svg+xml');
}

/** Renders a scene as SVG, and rasterizes that file. */
export async function renderSvgPixels(scene) {
  const { bytes } = await render(scene, 'svg');
  return measurable(await loadImage(bytes));
}

export function elementsNamed(document, tagName) {
  return [...document.getElementsByTagName(tagName)];
}

/** A file's bytes as one character each, so that even a binary file can be searched. */
export function asLatin1({ bytes }) {
  return Buffer.from(bytes).toString('latin1');
}

/** A scene on a plane whose units are the pixels of the default sizing, which is 360 by 240. */
export function flatScene(...layers) {
  return new Scene(layers, { view: { bounds: [0, 0, 360, 240] } });
}

/** Four layers: two share an awkward name, one has a control character, and one has no name. */
export const NAMED_LAYERS_SCENE = flatScene(
  new Layer(
    [new PointFeature([180, 120], {}, PLANE)],
    { label: { text: AWKWARD_TEXT, maxWidth: 99, halo: { color: 'white' } } },
    { name: AWKWARD_TEXT },
  ),
  new Layer([], {}, { name: AWKWARD_TEXT }),
  new Layer([], {}, { name: 'bell\x07' }),
  new Layer([new PointFeature([180, 60], {}, PLANE)], { label: { text: 'office' } }),
);

export function loadStreetsScene() {
  return loadStyle('demo/streets.json');
}

/** A style with one label, "OOO" with a halo, whose font comes as SDF glyphs. */
export function loadSdfTextScene(options) {
  const label = {
    id: 'a',
    type: 'symbol',
    source: 'a',
    layout: { 'text-field': 'OOO', 'text-font': ['Noto Sans Regular'], 'text-size': 60 },
    paint: { 'text-halo-color': 'red', 'text-halo-width': 4 },
  };
  const style = {
    version: 8,
    center: [0, 0],
    glyphs: '{fontstack}-{range}.pbf',
    sources: { a: { type: 'geojson', data: { type: 'Point', coordinates: [0, 0] } } },
    layers: [label],
  };
  const folder = folderWith({ 'Noto Sans Regular-0-255.pbf': glyphRange('O') });
  return loadStyle(style, { base: `${folder}/`, ...options });
}

/**
 * Opens a rendered SVG or PDF in a browser's page. It gives a picture of the file as `png`, in
 * base64. For a PDF, it also gives the `text`, `layers` and `size` that pdf.js finds.
 */
export function showInBrowser(page, { bytes, width, height }, format) {
  const base64 = Buffer.from(bytes).toString('base64');
  return page.evaluate((args) => showFile(...args), [base64, format, { width, height }]);
}
